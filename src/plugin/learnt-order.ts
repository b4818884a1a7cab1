/** For a built-in that orders its own rows, and still wants the user's picks to count. */
import { settings } from "../config/settings.ts";
import { currentHistory } from "../ranking/history/file.ts";
import { type History, nowSeconds, textKey } from "../ranking/history/history.ts";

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
      return history && pick ? history.lift(score, key, pick.name, typed, now) : score;
    },
  };
}
