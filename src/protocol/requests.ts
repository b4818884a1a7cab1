import * as v from "valibot";
import { bareWord, IdSchema } from "./values.ts";

export const RequestSchema = v.union([
  v.object({ Search: v.string() }),
  v.object({ Activate: IdSchema }),
  v.object({ ActivateContext: v.object({ id: IdSchema, context: IdSchema }) }),
  v.object({ Complete: IdSchema }),
  v.object({ Context: IdSchema }),
  v.object({ Quit: IdSchema }),
  bareWord("Interrupt"),
  bareWord("Exit"),
  bareWord("Close"),
]);
/** From a frontend to the service, and (all but `"Close"`) from the service to a plugin. */
export type Request = v.InferOutput<typeof RequestSchema>;
