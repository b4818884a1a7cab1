/**
 * The rows that stand below the applications: what is found with no prefix, and the list of a
 * keyword that was typed alone.
 */
import { nowSeconds, textKey } from "../ranking/history.ts";
import { BELOW_PURPOSES, LEVEL_STEP, Level, levelOf } from "../ranking/matcher.ts";
import { compareRanked, type Preferences, type Ranked, rank } from "../ranking/rank.ts";
import type { Answer } from "./answer.ts";

/** What each plugin may take of a list in which something else matches. */
const MAX_ROWS_EACH = 3;
/** How much of a level the rows' own scores are spread over. History needs the rest. */
const SPREAD = LEVEL_STEP / 4;

export interface Ranking {
  query: string;
  limit: number;
  preferences: Preferences;
}

/** The list with these answers' rows in their places. A keyword always keeps one. */
export function withMinorRows(list: Ranked<Answer>[], answers: Answer[], ranking: Ranking): Ranked<Answer>[] {
  const proper = list.filter(({ row }) => !row.lastResort);
  const minor = minorRows(proper, answers, ranking);
  if (minor.length === 0) return list;
  const merged = [...proper, ...minor].sort(compareRanked).slice(0, ranking.limit);
  const keyword = minor.find((ranked) => ranked.list.claim === "keyword");
  return !keyword || merged.includes(keyword) || merged.length < 2 ? merged : merged.with(-1, keyword);
}

/** The calculator is asked `tax 2024` too, so only its answer shows that the text was a sum and no name. */
export function takesMinorRows(shown: Ranked<Answer>[]): boolean {
  return !shown.some(({ list }) => list.claim === "lead");
}

/** The rows that these answers may add to `shown`, the best first. */
export function minorRows(shown: Ranked<Answer>[], answers: Answer[], ranking: Ranking): Ranked<Answer>[] {
  if (!takesMinorRows(shown)) return [];
  const isContested = shown.some(
    ({ row, list, matched }) =>
      list.claim !== "extra" && !row.lastResort && levelOf(matched) !== Level.partial,
  );
  const targets = new Set(shown.map(({ row }) => row.target));
  const isNew = ({ row: { target } }: Ranked<Answer>): boolean =>
    target === undefined || (!targets.has(target) && Boolean(targets.add(target)));
  const share = ({ claim }: Answer): number =>
    !isContested
      ? ranking.limit
      : Math.max(MAX_ROWS_EACH, claim === "keyword" ? ranking.limit - shown.length : 0);
  return answers
    .flatMap((answer) => lowered(answer, ranking).values().filter(isNew).take(share(answer)).toArray())
    .sort(compareRanked);
}

/** An answer's best rows, moved down the matcher's scale. Picks for this text still lift a row. */
function lowered(answer: Answer, { query, limit, preferences }: Ranking): Ranked<Answer>[] {
  if (answer.rows.length === 0) return [];
  const keeps = answer.order === "keep";
  const { history } = preferences;
  return rank(query, [answer], limit, preferences).map((ranked, at) => {
    const { key, name } = ranked.row;
    const matched = levelOf(BELOW_PURPOSES) + SPREAD * (keeps ? 1 : ranked.matched / Level.exact);
    const learns = history && key !== undefined && !keeps;
    const score = learns ? history.lift(matched, key, name, textKey(query), nowSeconds()) : matched;
    return { ...ranked, matched, score, tieName: keeps ? "" : ranked.tieName, arrival: at };
  });
}
