/** What plugins send. The schemas forgive what public plugins are known to get wrong. */
import * as v from "valibot";
import { bareWord, DesktopEntrySchema, IconSchema, IdSchema, WindowIdSchema } from "./values.ts";

/** A field whose absence, null or wrong type is no reason to lose the row. */
function spare<Output>(schema: v.GenericSchema<unknown, Output>) {
  return v.optional(v.fallback(v.optional(schema), undefined));
}

const BareIconSchema = v.pipe(
  v.string(),
  v.transform((name) => ({ Name: name })),
);

const PluginRowSchema = v.object({
  id: IdSchema,
  name: v.string(),
  description: v.nullish(v.string(), ""),
  keywords: spare(v.array(v.string())),
  icon: spare(v.union([IconSchema, BareIconSchema])),
  exec: spare(v.string()),
  window: spare(WindowIdSchema),
});
export type PluginRow = v.InferOutput<typeof PluginRowSchema>;

export const PluginReplySchema = v.union([
  v.object({ Append: PluginRowSchema }),
  bareWord("Finished"),
  bareWord("Clear"),
  bareWord("Close"),
  bareWord("Deactivate"),
  v.object({ Fill: v.string() }),
  v.object({
    Context: v.object({
      id: spare(IdSchema),
      options: v.array(v.object({ id: spare(IdSchema), name: v.string() })),
    }),
  }),
  v.object({ DesktopEntry: DesktopEntrySchema }),
]);
/** From a plugin to the service. */
export type PluginReply = v.InferOutput<typeof PluginReplySchema>;
