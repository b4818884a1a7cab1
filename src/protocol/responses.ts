import * as v from "valibot";
import { bareWord, DesktopEntrySchema, IconSchema, IdSchema, WindowIdSchema } from "./values.ts";

const SearchResultSchema = v.object({
  id: IdSchema,
  name: v.string(),
  description: v.string(),
  icon: v.optional(IconSchema),
  category_icon: v.optional(IconSchema),
  window: v.optional(WindowIdSchema),
});
/** One row of an Update. Its `id` is its position. */
export type SearchResult = v.InferOutput<typeof SearchResultSchema>;

const ContextOptionSchema = v.object({ id: IdSchema, name: v.string() });
export type ContextOption = v.InferOutput<typeof ContextOptionSchema>;

export const ResponseSchema = v.union([
  v.object({ Update: v.array(SearchResultSchema) }),
  v.object({ Fill: v.string() }),
  v.object({ Context: v.object({ id: IdSchema, options: v.array(ContextOptionSchema) }) }),
  v.object({ DesktopEntry: DesktopEntrySchema }),
  bareWord("Close"),
]);
/** From the service to a frontend. */
export type Response = v.InferOutput<typeof ResponseSchema>;
