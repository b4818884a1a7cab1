/** The web rules of every plugin folder, over the defaults. */
import { live } from "#disk/live.ts";
import { launcherDirectories } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";
import { DEFAULT_SITES } from "./defaults.ts";
import type { WebRule } from "./rule-file.ts";

export function defaultRules(): WebRule[] {
  return Array.from(
    Map.groupBy(DEFAULT_SITES, ([keywords]) => keywords),
    ([keywords, sites]) => ({
      matches: keywords.split(" "),
      queries: sites.map(([, name, query]) => ({ name, query })),
    }),
  );
}

export function readRules(sources: Sources): WebRule[] {
  const parse = (text: string): WebRule[] =>
    (require("./rule-file.ts") as typeof import("./rule-file.ts")).parseRules(text);
  const installed = launcherDirectories.flatMap(
    (folder) => sources.parse(`${folder}/plugins/web/config.ron`, parse) ?? [],
  );
  return [...installed, ...defaultRules()];
}

export const webRules: () => WebRule[] = live(readRules, { name: "web", key: launcherDirectories });

/** The first rule for a keyword wins. */
export function byKeyword(rules: WebRule[]): Map<string, WebRule> {
  const found = new Map<string, WebRule>();
  for (const rule of rules.toReversed())
    for (const keyword of rule.matches) found.set(keyword.toLowerCase(), rule);
  return found;
}
