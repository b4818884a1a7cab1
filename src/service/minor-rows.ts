/**
 * The rows that take only a few places of a list: what is found with no prefix, the list of a keyword
 * that was typed alone, and the applications whose name begins with a keyword.
 */
import { nowSeconds, textKey } from "../ranking/history/history.ts";
import {
  BELOW_PURPOSES,
  isNamedOutright,
  LEVEL_STEP,
  Level,
  levelOf,
  NAMED_OUTRIGHT,
  parseQuery,
} from "../ranking/match/matcher.ts";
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

/** The list with these answers' rows in their places. */
export function withMinorRows(list: Ranked<Answer>[], answers: Answer[], ranking: Ranking): Ranked<Answer>[] {
  const { limit } = ranking;
  const proper = list.filter(({ row }) => !row.lastResort);
  const minor = minorRows(proper, answers, ranking).slice(0, limit);
  if (minor.length === 0) return list;
  const merged = [...proper, ...minor].sort(compareRanked);
  // However many applications handle documents, `documents` still shows the folder of that name.
  const kept = answers.flatMap((answer) => minor.find((one) => one.list === answer && keepsPlace(one)) ?? []);
  for (let at = merged.length - 1; at > 0 && merged.length > limit; at--)
    if (!merged[at]?.row.keepsPlace && !kept.some((one) => one === merged[at])) merged.splice(at, 1);
  return merged.slice(0, limit);
}

/** The few rows that stand above a keyword's list, because the whole text is their name or their purpose. */
export function namedRows(answers: Answer[], { query, preferences }: Ranking): Ranked<Answer>[] {
  return rank(query, answers, MAX_ROWS_EACH, preferences).filter(
    ({ row, matched }) => row.score === undefined && matched >= Level.otherName,
  );
}

/** A keyword's row, and a row that the text names outright, stay even on a full list. */
function keepsPlace({ list, matched }: Ranked<Answer>): boolean {
  return list.claim === "keyword" || matched >= levelOf(BELOW_PURPOSES) + SPREAD;
}

/** Rows can only be appended, so those that merely fill the list leave room for the ones still to come. */
export function leavingRoom(list: Ranked<Answer>[], limit: number): Ranked<Answer>[] {
  const isFiller = (ranked: Ranked<Answer>, at: number): boolean =>
    (ranked.list.claim === "extra" || isGuess(ranked)) &&
    countOf(ranked.list, list.slice(0, at)) >= MAX_ROWS_EACH;
  return list.filter((ranked, at) => at < limit - MAX_ROWS_EACH || !isFiller(ranked, at));
}

/** The calculator is asked `tax 2024` too, so only its answer shows that the text was a sum and no name. */
export function takesMinorRows(shown: Ranked<Answer>[]): boolean {
  return !shown.some(({ list }) => list.claim === "lead");
}

/** The rows that these answers may add to `shown`: the best three of each, and then the rest. */
export function minorRows(shown: Ranked<Answer>[], answers: Answer[], ranking: Ranking): Ranked<Answer>[] {
  if (!takesMinorRows(shown)) return [];
  const isContested = shown.some((one) => one.list.claim !== "extra" && !one.row.lastResort && !isGuess(one));
  const seen = new Set(shown.map(identityOf));
  const isNew = (one: Ranked<Answer>): boolean =>
    !seen.has(identityOf(one)) && Boolean(seen.add(identityOf(one)));
  const [best, rest]: [Ranked<Answer>[], Ranked<Answer>[]] = [[], []];
  for (const answer of answers) {
    const due = Math.max(0, MAX_ROWS_EACH - countOf(answer, shown));
    const room = answer.claim === "keyword" ? ranking.limit - shown.length : 0;
    const share = isContested ? Math.max(due, room) : ranking.limit;
    const rows = lowered(answer, ranking).values().filter(isNew).take(share).toArray();
    best.push(...rows.slice(0, due));
    rest.push(...rows.slice(due));
  }
  return [...best.sort(compareRanked), ...rest.sort(compareRanked)];
}

/** Two rows that open the same thing count as one. */
export function identityOf({ row }: Ranked<Answer>): unknown {
  return row.target ?? row;
}

/** Whether it matches only some of the typed words. */
export function isGuess({ matched, row }: Ranked<Answer>): boolean {
  return row.score === undefined && levelOf(matched) === Level.partial;
}

function countOf(answer: Answer, rows: Ranked<Answer>[]): number {
  return rows.filter(({ list }) => list === answer).length;
}

/** An answer's best rows, moved down the matcher's scale. Picks for this text still lift a row. */
function lowered(answer: Answer, { query, limit, preferences }: Ranking): Ranked<Answer>[] {
  if (answer.rows.length === 0) return [];
  const keeps = answer.order === "keep";
  const { history } = preferences;
  const parsed = parseQuery(query);
  return rank(query, [answer], limit, preferences).map((ranked, at) => {
    const { key, name } = ranked.row;
    const level =
      !keeps && isNamedOutright(parsed, ranked.matched) ? NAMED_OUTRIGHT : levelOf(BELOW_PURPOSES);
    const matched = level + SPREAD * (keeps ? 1 : ranked.matched / Level.exact);
    const learns = history && key !== undefined && !keeps;
    const score = learns ? history.lift(matched, key, name, textKey(query), nowSeconds()) : matched;
    return { ...ranked, matched, score, tieName: keeps ? "" : ranked.tieName, arrival: at };
  });
}
