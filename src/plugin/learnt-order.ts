/** For a built-in that orders its own rows, and still wants the user's picks to count. */
import { settings } from "../config/settings.ts";
import { currentHistory } from "../ranking/history/file.ts";
import { type History, nowSeconds, textKey } from "../ranking/history/history.ts";
import { Level } from "../ranking/match/levels.ts";

/** Any use adds less than a level of the matcher, and half of that after `halfAt` uses. */
const USE = { most: 50, halfAt: 3 };
/** For a row that was picked for a longer text. */
const CLAIM = 15;

export interface Learnt {
  has(key: string): boolean;
  /** A score on the matcher's scale, with the picks of this key counted in. */
  lift(score: number, key: string): number;
}

/** The history, unless the settings turn it off. */
export function activeHistory(): History | undefined {
  return settings().history ? currentHistory() : undefined;
}

export function learntFor(query: string): Learnt {
  const history = activeHistory();
  const [typed, now] = [textKey(query), nowSeconds()];
  return {
    has: (key) => history?.picks.has(key) === true,
    lift(score, key) {
      const pick = history?.picks.get(key);
      const learnt = pick && history?.learnt(key, pick.name, typed, now);
      if (!learnt) return score;
      const { uses, claim, forText, isHabit } = learnt;
      const popular = score + (claim > 0 ? CLAIM : 0) + (USE.most * uses) / (uses + USE.halfAt);
      // A habit passes every other row, and one pick for this text all but an exact name.
      return (
        forText + (isHabit ? Level.certain : forText > 0 ? Math.max(popular, Level.exact - CLAIM) : popular)
      );
    },
  };
}
