/** `web/config.ron`: reading it, writing the default one, and checking the installed ones. */
import * as v from "valibot";
import { locateSetting } from "../../src/config/locate.ts";
import { settings } from "../../src/config/settings.ts";
import { validate } from "../../src/formats/document.ts";
import { parseRon, ronString } from "../../src/formats/ron.ts";
import { errorsFrom, type Finding } from "../../src/plugin/finding.ts";
import { ManifestIconSchema } from "../../src/plugin/manifest-values.ts";
import { Sources } from "../../src/system/sources.ts";
import { byKeyword, defaultRules, readRules } from "./rules.ts";

const WebRuleSchema = v.object({
  matches: v.array(v.string()),
  icon: v.optional(ManifestIconSchema),
  queries: v.array(v.object({ name: v.string(), query: v.string(), icon: v.nullish(v.string()) })),
});
export type WebRule = v.InferOutput<typeof WebRuleSchema>;

export function parseRules(text: string): WebRule[] {
  return validate(v.object({ rules: v.array(WebRuleSchema) }), parseRon(text)).rules;
}

export function defaultRuleFile(): string {
  const rules = defaultRules().map(({ matches, queries }) => {
    const sites = queries.map(({ name, query }) => `(name: ${ronString(name)}, query: ${ronString(query)})`);
    return `        (\n            matches: [${matches.map(ronString).join(", ")}],\n            queries: [${sites.join(", ")}],\n        ),\n`;
  });
  return `(\n    rules: [\n${rules.join("")}    ],\n)\n`;
}

export function diagnose(): Finding[] {
  const sources = new Sources();
  const rules = byKeyword(readRules(sources));
  const findings = errorsFrom(sources.problems, "correct the file; until then none of its web rules apply");
  const { fallback } = settings().web;
  if (fallback && !rules.get(fallback.toLowerCase())?.queries.length) {
    const message = `no web rule has the keyword "${fallback}"`;
    findings.push({
      level: "error",
      ...locateSetting(["web", "fallback"]),
      message,
      remedy: 'name a keyword such as "ddg"',
    });
  }
  return findings;
}
