/** `plugin.ron`: a long-running process that speaks the protocol. */
import * as v from "valibot";
import { validate } from "../formats/document.ts";
import { parseRon } from "../formats/ron.ts";
import { ManifestIconSchema, RegexSchema } from "./manifest-values.ts";

const Flag = v.nullish(v.boolean(), false);

export const ProcessManifestSchema = v.object({
  name: v.string(),
  description: v.string(),
  bin: v.nullish(v.object({ path: v.string(), args: v.nullish(v.array(v.string()), []) })),
  icon: ManifestIconSchema,
  history: Flag,
  long_lived: Flag,
  query: v.nullish(
    v.object({
      regex: v.nullish(RegexSchema),
      isolate: Flag,
      isolate_with: v.nullish(RegexSchema),
      no_sort: Flag,
      persistent: Flag,
      history: Flag,
      priority: v.nullish(v.picklist(["High", "Default", "Low"]), "Default"),
      help: v.nullish(v.string()),
    }),
    {},
  ),
});
export type ProcessManifest = v.InferOutput<typeof ProcessManifestSchema>;

export function parseProcessManifest(text: string): ProcessManifest {
  return validate(ProcessManifestSchema, parseRon(text));
}
