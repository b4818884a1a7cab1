/** Finds the rows that match, in up to three rounds. A round is played only if the earlier ones found nothing. */
import { type Fields, fieldsOf } from "../match/fields.ts";
import { Level, WEAKEST_DESCRIBED, WEAKEST_GUESS } from "../match/levels.ts";
import { match, matchLoosely, matchPartly, parseQuery, type Query } from "../match/matcher.ts";
import type { Candidate, Match, Preferences, Source } from "./candidate.ts";

interface Round {
  matcher(query: Query, fields: Fields): number;
  /** The weakest match that counts. */
  weakest: number;
}

const PLAIN: Round = { matcher: match, weakest: WEAKEST_DESCRIBED };
const GUESSES: Round = {
  matcher: (query, fields) => match(query, fields) || matchLoosely(query, fields),
  weakest: WEAKEST_GUESS,
};
const LAST_RESORTS: Round = { matcher: matchPartly, weakest: Level.fallback };

export function matchesFor<S extends Source>(
  query: Query,
  sources: S[],
  preferences: Preferences,
): Match<S>[] {
  let matches: Match<S>[] = [];
  // `kill firefox` is no slip for Firefox, even if nothing of that name runs.
  const hasKeyword = sources.some(({ role }) => role === "keyword");
  for (const round of hasKeyword ? [PLAIN] : [PLAIN, GUESSES, LAST_RESORTS]) {
    matches = sources.flatMap((source) => matchesIn(source, query, round, preferences));
    if (matches.some((found) => endsRounds(found, round))) break;
  }
  return matches;
}

/**
 * A plugin that shows all its rows, whatever was typed, is no reason to do without guesses, though it is better than
 * a last resort. A first word that happens to be a program ends no round.
 */
function endsRounds({ matched, isAliased }: Match, round: Round): boolean {
  return isAliased || (matched !== Level.command && (round === GUESSES || matched >= round.weakest));
}

function matchesIn<S extends Source>(
  source: S,
  query: Query,
  round: Round,
  preferences: Preferences,
): Match<S>[] {
  const terms = source.terms === undefined ? undefined : parseQuery(source.terms);
  const matches: Match<S>[] = [];
  const isWide = round !== PLAIN && !query.isOneLetter;
  for (const row of isWide ? (source.everything?.() ?? source.rows) : source.rows) {
    const subject = row.owner ?? row;
    let matched = row.matched ?? matchRow(subject, source, query, terms, round);
    const mustMatch = source.order === "match" || row.matched !== undefined;
    // A row that an alias or the history puts on the list would have ended the first round.
    if (mustMatch && matched < round.weakest && round !== PLAIN) continue;
    const { key, name, englishName = name } = subject;
    const learnt =
      key === undefined || row.matched !== undefined ? undefined : preferences.learnt?.(key, englishName);
    // A text that a row was picked for has become one of its names.
    if (learnt?.claim) matched = Math.max(matched, Level.nameStart);
    const isAliased = isAlias(subject, preferences.alias);
    if ((isAliased || !mustMatch || matched >= round.weakest) && !isHidden(row, preferences))
      matches.push({ row, source, matched, learnt, isAliased });
  }
  return matches;
}

function matchRow(
  row: Candidate,
  source: Source,
  query: Query,
  terms: Query | undefined,
  round: Round,
): number {
  if (source.order === "keep" && source.role !== "shares") return Level.keyword;
  row.fields ??= fieldsOf({ names: [row.name], keywords: row.keywords, comments: [row.description ?? ""] });
  const { fields } = row;
  if (source.order === "match")
    return terms?.phrase === "" ? Level.keyword : round.matcher(terms ?? query, fields);
  return (
    Math.max(match(query, fields), terms ? match(terms, fields) : 0) || matchLoosely(terms ?? query, fields)
  );
}

function isAlias({ key, name, englishName }: Candidate, alias: string | undefined): boolean {
  if (alias === undefined) return false;
  const targets = [alias, `${alias}.desktop`];
  return [key, name, englishName].some((text) => text && targets.includes(text.toLowerCase()));
}

export function isHidden({ key, name, englishName }: Candidate, { hidden }: Preferences): boolean {
  return hidden.size > 0 && [key, name, englishName].some((text) => text !== undefined && hidden.has(text));
}
