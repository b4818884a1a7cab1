/** Merges the plugins' lists into the one that is shown. The order is total and repeatable. */

import { isAscii } from "../text/fold.ts";
import { withKeptPlaces } from "./kept-places.ts";
import type { Candidate } from "./list/candidate.ts";
import { match } from "./match/close.ts";
import { type Fields, fieldsOf } from "./match/fields.ts";
import { Level } from "./match/levels.ts";
import { matchLoosely } from "./match/matcher.ts";
import { parseQuery, type Query, SURE_TYPO_LENGTH } from "./match/query.ts";
import { accepted, isHidden, LEADING_BAND, type List, type Preferences, type Ranked } from "./order.ts";
import { Shortlist } from "./shortlist.ts";
import type { Table } from "./table.ts";

export { ALIAS_BAND, compareRanked, type List, type Order, type Preferences, type Ranked } from "./order.ts";

export function rank<L extends List>(
  text: string,
  lists: L[],
  limit: number,
  preferences: Preferences,
): Ranked<L>[] {
  const shortlist = new Shortlist<L>(text, limit, preferences);
  if (text === "") return shortlist.unsorted(lists);
  const query = parseQuery(text);
  const visit = (score: (row: Candidate, list: L, terms: Query | undefined) => number | undefined): void => {
    let arrival = 0;
    for (const [index, list] of lists.entries()) {
      const band = list.leads ? LEADING_BAND - index : list.priority;
      const terms = list.terms === undefined ? undefined : parseQuery(list.terms);
      // In a list that keeps its order, no row can earn a better place than the one before it.
      let ceiling = Number.POSITIVE_INFINITY;
      for (const row of list.rows) {
        const earned = score(row, list, terms);
        if (earned !== undefined && list.order === "keep") ceiling = Math.min(ceiling, earned);
        shortlist.offer(row, list, band, earned && Math.min(ceiling, earned), arrival++);
      }
    }
  };
  visit((row, list, terms) => {
    if (row.score !== undefined) return row.score;
    if (list.order === "match") return accepted(row, match(terms ?? query, fieldsFor(row)), preferences);
    if (list.order === "keep" && list.leads) return 0;
    const fields = fieldsFor(row);
    const score = Math.max(match(query, fields), terms ? match(terms, fields) : 0);
    return score || matchLoosely(terms ?? query, fields);
  });
  const visitTables = (offer: (list: L, table: Table, terms: Query) => void): void => {
    for (const list of lists)
      if (list.table) offer(list, list.table, list.terms === undefined ? query : parseQuery(list.terms));
  };
  const proper = (): Ranked<L>[] => shortlist.best.items.filter(({ row }) => !row.lastResort);
  visitTables((...each) => shortlist.offerMatches(...each));
  if (wantsLooseMatches(query, proper(), limit)) {
    const shown = new Set(shortlist.best.items.map(({ row }) => row));
    visit((row, list, terms) => {
      if (list.order !== "match" || row.score !== undefined || shown.has(row)) return undefined;
      return accepted(row, matchLoosely(terms ?? query, fieldsFor(row)), preferences);
    });
    visitTables((...each) => looseSearch().offerLooseMatches(shortlist, ...each));
  }
  if (proper().length > 0) {
    const found = shortlist.finish().filter(({ row }) => !row.lastResort);
    return restoreKeptOrder(withKeptPlaces(found, shortlist.kept), preferences);
  }
  // These are guesses, so a last resort stays on the list below them.
  if (query.words.length > 1) visitTables((...each) => looseSearch().offerPartialMatches(shortlist, ...each));
  return restoreKeptOrder(shortlist.finish(), preferences);
}

function looseSearch(): typeof import("./loose-search.ts") {
  return require("./loose-search.ts");
}

/** No typo is sought once a row matches well. Beside weak matches it needs a long word: `fire` is not Files. */
function wantsLooseMatches({ words, typed }: Query, found: Ranked[], limit: number): boolean {
  if (found.length === 0) return true;
  const isPlain = found.some(({ row, matched }) => row.score === undefined && matched >= Level.purposeStart);
  if (isPlain || found.length >= limit) return false;
  return !isAscii(typed) || words.some((word) => word.text.length >= SURE_TYPO_LENGTH);
}

function fieldsFor(row: Candidate): Fields {
  row.fields ??= fieldsOf({ names: [row.name], keywords: row.keywords, comments: [row.description ?? ""] });
  return row.fields;
}

/** A list that keeps its order gets the places that its rows' scores earned, and fills them in its own order. */
function restoreKeptOrder<L extends List>(ranked: Ranked<L>[], preferences: Preferences): Ranked<L>[] {
  const remaining = new Map<L, Iterator<Candidate, undefined>>();
  return ranked.map((entry) => {
    const { list } = entry;
    if (list.order !== "keep") return entry;
    const rows = remaining.get(list) ?? list.rows.values().filter((row) => !isHidden(row, preferences));
    remaining.set(list, rows);
    return { ...entry, row: rows.next().value ?? entry.row };
  });
}
