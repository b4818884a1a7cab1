/** What the user's settings and history say about the order for one text. */
import type { Settings } from "../config/schema.ts";
import { settings } from "../config/settings.ts";
import { derived } from "../disk/live.ts";
import { historyToRankBy } from "../ranking/history/file.ts";
import { type History, nowSeconds, textKey } from "../ranking/history/history.ts";
import type { Preferences } from "../ranking/list/candidate.ts";

export interface Wishes extends Preferences {
  /** The keys or names of the rows that the alias or the history may put on the list, though they do not match. */
  favoured(): string[];
}

const lookups = derived(({ hidden, aliases }: Settings) => ({
  // Some editors save an accent apart from its letter; desktop entries do not.
  hidden: new Set(hidden.flatMap((name) => [name, name.normalize()])),
  aliases: new Map(
    Object.entries(aliases).map(([alias, target]) => [
      alias.normalize().toLowerCase(),
      target.normalize().toLowerCase(),
    ]),
  ),
}));

export function preferencesFor(query: string): Wishes {
  const current = settings();
  const { hidden, aliases } = lookups(current);
  const alias = aliases.get(query.trim().toLowerCase());
  const [text, now] = [query && textKey(query), nowSeconds()];
  let favoured: string[] | undefined;
  let loaded: History | undefined;
  const history = (): History | undefined => {
    if (current.history) loaded ??= historyToRankBy();
    return loaded;
  };
  return {
    hidden,
    alias,
    learnt: (key, name) => history()?.learnt(key, name, text, now),
    favoured() {
      const claiming = (): string[] => (text && history()?.claiming(text)) || [];
      favoured ??= alias === undefined ? claiming() : [alias, `${alias}.desktop`, ...claiming()];
      return favoured;
    },
  };
}
