/** The web rules of every plugin folder, over the defaults. */
import { derived, live } from "#disk/live.ts";
import { launcherDirectories } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";
import { ronString } from "#formats/ron-string.ts";
import { DEFAULT_SITES } from "./defaults.ts";
import type { WebRule } from "./rule-file.ts";

function defaultRules(): WebRule[] {
  return Array.from(
    Map.groupBy(DEFAULT_SITES, ([keywords]) => keywords),
    ([keywords, sites]) => ({
      matches: keywords.split(" "),
      queries: sites.map(([, name, query]) => ({ name, query })),
    }),
  );
}

export function defaultRuleFile(): string {
  const rules = defaultRules().map(({ matches, queries }) => {
    const sites = queries.map(({ name, query }) => `(name: ${ronString(name)}, query: ${ronString(query)})`);
    return `        (\n            matches: [${matches.map(ronString).join(", ")}],\n            queries: [${sites.join(", ")}],\n        ),\n`;
  });
  return `(\n    rules: [\n${rules.join("")}    ],\n)\n`;
}

/** A file's rules, or "defaults" for a file as `install` wrote it, which need not be parsed or stored. */
type RuleFile = WebRule[] | "defaults";

export function readRuleFiles(sources: Sources): RuleFile[] {
  const parse = (text: string): RuleFile =>
    text === defaultRuleFile()
      ? "defaults"
      : (require("./rule-file.ts") as typeof import("./rule-file.ts")).parseRules(text);
  return launcherDirectories
    .map((folder) => sources.parse(`${folder}/plugins/web/config.ron`, parse))
    .filter((file) => file !== undefined);
}

/** The first rule for a keyword wins. */
export function byKeyword(files: RuleFile[]): Map<string, WebRule> {
  const found = new Map<string, WebRule>();
  for (const file of files.includes("defaults") ? files : [...files, "defaults" as const]) {
    for (const rule of file === "defaults" ? defaultRules() : file)
      for (const keyword of rule.matches) found.getOrInsert(keyword.toLowerCase(), rule);
  }
  return found;
}

const ruleFiles = live(readRuleFiles, { name: "web", key: launcherDirectories });
const lookUp = derived(byKeyword);

export function webRules(): Map<string, WebRule> {
  return lookUp(ruleFiles());
}
