/** The format of `web/config.ron`. */
import * as v from "valibot";
import { validate } from "#formats/document.ts";
import { parseRon } from "#formats/ron.ts";
import { ManifestIconSchema } from "#plugin/manifest-values.ts";

const WebRuleSchema = v.object({
  matches: v.array(v.string()),
  icon: v.optional(ManifestIconSchema),
  queries: v.array(v.object({ name: v.string(), query: v.string(), icon: v.nullish(v.string()) })),
});
export type WebRule = v.InferOutput<typeof WebRuleSchema>;

export function parseRules(text: string): WebRule[] {
  return validate(v.object({ rules: v.array(WebRuleSchema) }), parseRon(text)).rules;
}
