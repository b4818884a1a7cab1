/**
 * The whole order of the list, for every source. It has no clock and no I/O.
 *
 * Which rows                                                   Typed     Listed
 *   Guesses show only when nothing is named or described.      ter       Terminal, and not Writer
 *   A described row far below the best named one is left out.  cont      Contacts, and no pages of settings
 *   Of the rows that open one thing, the best stays.           trash     once
 *
 * In what order
 *   1. An alias, then a plugin whose prefix was typed, then a plugin's priority.
 *   2. A row that its source is certain of.                    ls -l     Run ls -l
 *   3. A habit: two picks running for this very text.
 *   4. A program's whole name.                                 dia       Dia, however much Discord is used
 *   5. A keyword's list, below the names that the text starts. clip      Clip Studio, the clipboard, Video Clips
 *   6. The score (`score.ts`), which adds up
 *        the fit: a name, then a purpose                       draw      LibreOffice Draw, MyPaint
 *          with files, places and the like between the two     todo      todo.txt, Calendar
 *          unless the word is a plain purpose                  browser   Firefox, Browser notes.txt
 *          or a few letters begin a kind of application        ter       Konsole, Terms.pdf
 *        the prior: how likely it is wanted at all             di        Discord, Dia
 *        the history, which carries to fewer letters           d         Discord, once picked for disc
 *   7. A window before its application, then the shorter name, then the alphabet.
 *   A source that keeps its order never has a row above its earlier ones.
 *
 * Last of all
 *   Two letters never put first what acts without asking.      su        Sudoku, Suspend
 *   Each kind of own thing has three places, unless it is top. fire      Firefox, and three of many documents
 *   The best row of each kind keeps a place on a full list.    terminal  seven windows, and Terminal
 */
import { classOf, Level, levelOf, WEAKEST_DESCRIBED } from "../match/levels.ts";
import { parseQuery, type Query } from "../match/query.ts";
import type { Kind, Match, Placed, Preferences, Source } from "./candidate.ts";
import { isHidden, matchesFor } from "./matches.ts";
import { fitOf, historyOf, isOwnThing, MAX_FEW_LETTERS, priorOf, unfinishedCost } from "./score.ts";
import { compareText } from "./top.ts";

/** Both are above any plugin's priority. */
const ALIAS_BAND = 2_000_000;
const LEADING_BAND = 1_000_000;
/** Rules 2 to 5. */
const Tier = { certain: 5, habit: 4, wholeName: 3, aboveKeyword: 2, keyword: 1, other: 0 } as const;

/** How far below the best named row one that is only described may stand. */
const MAX_DESCRIBED_GAP = 110;
/** The gap is counted from this at most, so that a popular name does not hide a plain purpose. */
const BEST_FOR_GAP = 230;
/** After so few letters, Enter is often pressed without a look at the list. */
const MAX_HASTY_LETTERS = 2;
/** In the scripts of India and East Asia, one or two characters are often the whole word. */
const SYLLABLES = /[\u0900-\u0e7f\u3040-\u9fff\uac00-\ud7af]/;
/** Of one kind, so that the many files with a common word do not fill the list. */
const MAX_OWN_THINGS = 3;

export function compose<S extends Source>(
  text: string,
  sources: S[],
  preferences: Preferences,
  limit: number,
): Placed<S>[] {
  if (text === "") return forEmptyText(sources, preferences).slice(0, limit);
  const query = parseQuery(text);
  const placed = place(matchesFor(query, sources, preferences), sources, query);
  const ordered = withoutFarDescribed(placed, query).sort(compare);
  return shortened(withSafeFirst(withoutRepeats(ordered), query), limit);
}

/** Each source's rows as they are, by priority, and then the most used applications. */
function forEmptyText<S extends Source>(sources: S[], preferences: Preferences): Placed<S>[] {
  const placed = sources.flatMap((source) =>
    source.rows.flatMap((row): Placed<S>[] => {
      const isByUse = row.kind === "application";
      const history = (isByUse && preferences.learnt?.(row.key ?? "", row.name)?.uses) || 0;
      if ((isByUse && history === 0) || isHidden(row, preferences)) return [];
      const band = isByUse ? -1 : source.priority;
      const terms = { tier: Tier.other, fit: 0, prior: 0, history, score: history };
      return [{ row, source, matched: Level.none, isAliased: false, band, ...terms }];
    }),
  );
  return placed.sort((a, b) => b.band - a.band || b.score - a.score);
}

function place<S extends Source>(matches: Match<S>[], sources: S[], query: Query): Placed<S>[] {
  const letters = query.phrase.length - 1;
  const withWindows = new Set(matches.map(({ row }) => row.owner?.key));
  const hasKeywordList = matches.some(
    ({ matched, source }) => levelOf(matched) === Level.keyword && source.role !== "leads",
  );
  const beginsKind =
    letters <= MAX_FEW_LETTERS &&
    !SYLLABLES.test(query.phrase) &&
    matches.some(({ row }) => row.kind === "application" && row.fields?.generic.includes(query.phrase));
  let before: Placed<S> | undefined;
  return matches.map((match) => {
    const { row, source, matched, learnt, isAliased } = match;
    const { key } = row.owner ?? row;
    const band = bandOf(match, sources);
    const tier = tierOf(match, query, hasKeywordList);
    const fit = fitOf(match, letters) - (beginsKind ? unfinishedCost(match, query.phrase) : 0);
    const prior = priorOf(match, key !== undefined && withWindows.has(key));
    const history = historyOf(match);
    const placed = {
      row,
      source,
      matched,
      learnt,
      isAliased,
      band,
      tier,
      fit,
      prior,
      history,
      score: fit + prior + history,
    };
    // A row that would pass the one before it ties with it instead, and the sort is stable.
    if (source.order === "keep" && before?.source === source && compareKeys(placed, before) < 0)
      Object.assign(placed, { band: before.band, tier: before.tier, score: before.score });
    before = placed;
    return placed;
  });
}

function bandOf({ source, isAliased }: Match, sources: Source[]): number {
  if (isAliased) return ALIAS_BAND;
  return source.role === "leads" ? LEADING_BAND - sources.indexOf(source) : source.priority;
}

function tierOf({ row, matched, learnt }: Match, { words, phrase }: Query, hasKeywordList: boolean): number {
  const level = levelOf(matched);
  if (level === Level.certain) return Tier.certain;
  if (level === Level.keyword) return Tier.keyword;
  if (learnt?.isHabit) return Tier.habit;
  if (level === Level.exact && !isOwnThing(row.kind)) return Tier.wholeName;
  if (!hasKeywordList || (isOwnThing(row.kind) && !learnt?.forText)) return Tier.other;
  // `emoji picker` begins with a keyword, and is the purpose of an application all the same.
  const outranksKeyword =
    level >= Level.nameStart ||
    (level === Level.meant && words.length > 1) ||
    (row.owner ?? row).fields?.names.some((name) => name.startsWith(phrase));
  return outranksKeyword ? Tier.aboveKeyword : Tier.other;
}

function compareKeys(a: Placed, b: Placed): number {
  return b.band - a.band || b.tier - a.tier || b.score - a.score;
}

/** Rows that this takes for equal stay in the order of their sources. */
function compare(a: Placed, b: Placed): number {
  const byKeys = compareKeys(a, b);
  if (byKeys !== 0) return byKeys;
  const [first, second] = [tieName(a), tieName(b)];
  return (
    first.length - second.length ||
    compareText(first.toLowerCase(), second.toLowerCase()) ||
    compareText(first, second) ||
    Number(b.row.owner !== undefined) - Number(a.row.owner !== undefined) ||
    (first === "" || a.row.owner ? 0 : compareText(a.row.key ?? "", b.row.key ?? ""))
  );
}

/** The name by which a tie is settled. It is empty where the source's own order should settle it. */
function tieName({ row, source, matched }: Placed): string {
  const isByName = source.order !== "keep" && row.matched === undefined && row.kind !== "title";
  return isByName && matched > 0 && matched < Level.keyword ? (row.owner ?? row).name : "";
}

/** A row whose name holds the text is kept, though the matcher took it for only described. */
function withoutFarDescribed<S extends Source>(placed: Placed<S>[], { phrase }: Query): Placed<S>[] {
  let best = Number.NEGATIVE_INFINITY;
  for (const { source, matched, fit, prior } of placed)
    if (source.order === "match" && classOf(matched) === "named") best = Math.max(best, fit + prior);
  const least = Math.min(best, BEST_FOR_GAP) - MAX_DESCRIBED_GAP;
  return placed.filter(
    ({ row, source, matched, score, isAliased }) =>
      score >= least ||
      isAliased ||
      source.order !== "match" ||
      source.role === "leads" ||
      classOf(matched) !== "described" ||
      isOwnThing(row.kind) ||
      (row.owner ?? row).fields?.names.some((name) => name.includes(phrase)),
  );
}

function withoutRepeats<S extends Source>(ordered: Placed<S>[]): Placed<S>[] {
  const seen = new Set<string>();
  return ordered.filter(
    ({ row: { target } }) => target === undefined || (!seen.has(target) && seen.add(target)),
  );
}

/**
 * On a very short text, brings up the best row that is not an action, or is one that the user is known to mean.
 * If there is none, the list stays empty until the next letter.
 */
function withSafeFirst<S extends Source>(ordered: Placed<S>[], { typed }: Query): Placed<S>[] {
  if (typed.trim().length > MAX_HASTY_LETTERS || SYLLABLES.test(typed)) return ordered;
  const at = ordered.findIndex(
    ({ row, learnt, tier, isAliased }) =>
      row.kind !== "action" || learnt || isAliased || tier >= Tier.wholeName,
  );
  const safe = ordered[at];
  return safe ? [safe, ...ordered.toSpliced(at, 1)] : [];
}

/** At most `limit` rows. The best of a kind that is past the limit takes the place of a further row of another. */
function shortened<S extends Source>(ordered: Placed<S>[], limit: number): Placed<S>[] {
  const counts = new Map<Kind, number>();
  const list: Placed<S>[] = [];
  const bestOfKinds = new Set<Placed<S>>();
  for (const placed of ordered) {
    const { row, source, matched, band } = placed;
    const kind = row.kind ?? "plugin";
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    const isRationed = isOwnThing(kind) && kind !== ordered[0]?.row.kind && source.role === "shares";
    if (isRationed && count > MAX_OWN_THINGS) continue;
    const hasRoom = list.length < limit;
    const mayDisplace = band === ordered[limit - 1]?.band && matched >= WEAKEST_DESCRIBED;
    if (count === 1 && (hasRoom || mayDisplace)) bestOfKinds.add(placed);
    if (hasRoom || bestOfKinds.has(placed)) list.push(placed);
  }
  // Room is made from the end, and the first half of the list is never touched.
  for (let at = limit - 1; at >= limit / 2 && list.length > limit; at--)
    if (!bestOfKinds.has(list[at] as Placed<S>)) list.splice(at, 1);
  return list.slice(0, limit);
}
