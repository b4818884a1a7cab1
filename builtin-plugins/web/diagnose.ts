import { locateSetting } from "#config/locate.ts";
import { settings } from "#config/settings.ts";
import { Sources } from "#disk/sources.ts";
import { errorsFrom, type Finding } from "#plugin/finding.ts";
import { byKeyword, readRuleFiles } from "./rules.ts";

export function diagnose(): Finding[] {
  const sources = new Sources();
  const rules = byKeyword(readRuleFiles(sources));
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
