import { locateSetting } from "#config/locate.ts";
import { settings } from "#config/settings.ts";
import { Sources } from "#disk/sources.ts";
import { ronString } from "#formats/ron.ts";
import { errorsFrom, type Finding } from "#plugin/finding.ts";
import { byKeyword, defaultRules, readRules } from "./rules.ts";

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
