import type { Settings } from "../config/schema.ts";
import { settings } from "../config/settings.ts";
import { derived } from "../disk/live.ts";
import type { Preferences } from "../ranking/rank.ts";

const lookups = derived(({ hidden, aliases }: Settings) => ({
  // Some editors save an accent apart from its letter; desktop entries do not.
  hidden: new Set(hidden.flatMap((name) => [name, name.normalize()])),
  aliases: new Map(
    Object.entries(aliases).map(([alias, target]) => [alias.normalize().toLowerCase(), target.normalize()]),
  ),
}));

/** Loaded on first need: the empty query, which opens most frontends, does without it. */
export function historyFile(): typeof import("../ranking/history/file.ts") {
  return require("../ranking/history/file.ts");
}

/** What the user's settings and history say about the order for this text. */
export function preferencesFor(query: string, needsHistory: boolean): Preferences {
  const current = settings();
  const { hidden, aliases } = lookups(current);
  const history = current.history && needsHistory ? historyFile().historyToRankBy() : undefined;
  return { hidden, history, alias: aliases.get(query.trim().toLowerCase()) };
}
