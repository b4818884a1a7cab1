/** Merges the plugins' lists into the one that is shown. The order is total and repeatable. */

import type { Candidate } from "./candidate.ts";
import { type Fields, fieldsOf } from "./fields.ts";
import { type History, nowSeconds, textKey } from "./history.ts";
import { invitesLooseMatches, Level, match, matchLoosely, parseQuery, type Query } from "./matcher.ts";
import { everyRow, type Table } from "./table.ts";
import { compareText, Top } from "./top.ts";

/**
 * - `match`: the plugin gives all that it has, and only what matches is shown.
 * - `sort`: every row is shown, the best match first.
 * - `keep`: every row is shown, in the plugin's order.
 */
export type Order = "match" | "sort" | "keep";

export interface List {
  rows: Candidate[];
  /** Further rows, of which only those that match are shown. */
  table?: Table;
  order: Order;
  /** Outranks the score. */
  priority: number;
  /** Whether its rows come before those of every list that does not lead. */
  leads: boolean;
  /** The query without the plugin's keyword. */
  terms?: string;
}

export interface Preferences {
  history?: History;
  /** Desktop IDs and row names. */
  hidden: ReadonlySet<string>;
  /** The desktop ID or row name that the typed text is an alias for. */
  alias?: string;
}

export interface Ranked<L extends List = List> {
  row: L["rows"][number];
  list: L;
  /** The first key of the order: an alias, then each leading list, then priority. */
  band: number;
  matched: number;
  /** `matched`, lifted by history. */
  score: number;
  /** Breaks a tie; empty where the plugin's own order should. */
  tieName: string;
  /** Where the row came in, over all lists. */
  arrival: number;
}

export const ALIAS_BAND = Number.MAX_SAFE_INTEGER;
const LEADING_BAND = 1_000_000;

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
  for (const list of lists) if (list.table) shortlist.offerMatches(list, list.table, query);
  const found = shortlist.best.items.filter(({ row }) => !row.lastResort).length;
  if (found === 0 || (found < limit && invitesLooseMatches(query))) {
    const shown = new Set(shortlist.best.items.map(({ row }) => row));
    visit((row, list, terms) => {
      if (list.order !== "match" || row.score !== undefined || shown.has(row)) return undefined;
      return accepted(row, matchLoosely(terms ?? query, fieldsFor(row)), preferences);
    });
    for (const list of lists) if (list.table) shortlist.offerLooseMatches(list, list.table, query, shown);
  }
  const proper = shortlist.best.items.filter(({ row }) => !row.lastResort);
  return restoreKeptOrder(proper.length > 0 ? proper : shortlist.best.items, preferences);
}

function bandOf({ leads, priority }: List): number {
  return leads ? LEADING_BAND : priority;
}

function accepted(row: Candidate, score: number, { alias }: Preferences): number | undefined {
  return score > 0 || isAliased(row, alias) ? score : undefined;
}

function isAliased({ key, name, englishName }: Candidate, alias: string | undefined): boolean {
  return (
    alias !== undefined &&
    (key === alias || name === alias || englishName === alias || key === `${alias}.desktop`)
  );
}

function isHidden({ key, name, englishName }: Candidate, { hidden }: Preferences): boolean {
  return hidden.size > 0 && [key, name, englishName].some((text) => text !== undefined && hidden.has(text));
}

function fieldsFor(row: Candidate): Fields {
  row.fields ??= fieldsOf({ names: [row.name], keywords: row.keywords, comments: [row.description ?? ""] });
  return row.fields;
}

export function compareRanked(a: Ranked, b: Ranked): number {
  return (
    b.band - a.band ||
    b.score - a.score ||
    // A power action is the last thing that one letter should put under Enter.
    Number(a.row.fields?.strict === true) - Number(b.row.fields?.strict === true) ||
    a.tieName.length - b.tieName.length ||
    compareText(a.tieName.toLowerCase(), b.tieName.toLowerCase()) ||
    compareText(a.tieName, b.tieName) ||
    compareText(tieKey(a), tieKey(b)) ||
    Number(b.row.above !== undefined) - Number(a.row.above !== undefined) ||
    a.arrival - b.arrival
  );
}

function tieKey({ row, tieName }: Ranked): string {
  return tieName && ((row.above ?? row).key ?? "");
}

/** A list that keeps its order earns places by score, and fills them from its top. */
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

/** The best rows so far, with the user's preferences applied. */
class Shortlist<L extends List> {
  readonly best: Top<Ranked<L>>;
  private readonly now = nowSeconds();
  private readonly typed: string;

  constructor(
    text: string,
    private readonly limit: number,
    private readonly preferences: Preferences,
  ) {
    this.typed = textKey(text);
    this.best = new Top<Ranked<L>>(limit, compareRanked);
  }

  offer(row: Candidate, list: L, listBand: number, matched: number | undefined, arrival: number): void {
    if (matched === undefined || isHidden(row, this.preferences)) return;
    const { history, alias } = this.preferences;
    const subject: Candidate = row.above ?? row;
    const { key, name, englishName = name } = subject;
    const learns = history && key !== undefined && (row.score === undefined || row.above);
    const score = learns ? history.lift(matched, key, englishName, this.typed, this.now) : matched;
    const band = isAliased(subject, alias) ? ALIAS_BAND : listBand;
    const byName = row.above !== undefined || (row.score === undefined && matched > 0);
    this.best.offer({ row, list, band, matched, score, tieName: byName ? name : "", arrival });
  }

  /** Where names that start with the text fill the list, only a picked or aliased row can still get in. */
  offerMatches(list: L, table: Table, query: Query): void {
    const terms = list.terms === undefined ? query : parseQuery(list.terms);
    const seen = new Set<number>();
    const offerAll = (places: Iterable<number>, always: boolean = false): void => {
      for (const at of places) {
        if (seen.has(at)) continue;
        const score = match(terms, table.fields.get(at));
        if (score === 0 && !always) continue;
        seen.add(at);
        this.offer(table.row(at), list, bandOf(list), accepted(table.row(at), score, this.preferences), at);
      }
    };
    const { alias, history } = this.preferences;
    if (alias !== undefined) offerAll([alias, `${alias}.desktop`].flatMap(table.called), true);
    offerAll(table.fields.startingWith(terms.phrase));
    const isFull = (this.best.items[this.limit - 1]?.matched ?? 0) >= Level.nameStart;
    offerAll(
      isFull
        ? (history?.pickedFor(this.typed) ?? []).flatMap(table.called)
        : table.fields.candidates(terms, false),
    );
  }

  offerLooseMatches(list: L, table: Table, query: Query, shown: Set<Candidate>): void {
    const terms = list.terms === undefined ? query : parseQuery(list.terms);
    for (const at of table.fields.candidates(terms, true)) {
      const score = matchLoosely(terms, table.fields.get(at));
      if (score > 0 && !shown.has(table.row(at))) this.offer(table.row(at), list, bandOf(list), score, at);
    }
  }

  /** For the empty query: each list as it is, then the most used of the lists that need a match. */
  unsorted(lists: L[]): Ranked<L>[] {
    let arrival = 0;
    for (const list of lists) {
      const { rows, table } = list;
      for (const row of table ? [...rows, ...everyRow(table.fields.size).map(table.row)] : rows) {
        const byUse = list.order === "match";
        const score = byUse
          ? (this.preferences.history?.uses(row.key ?? "", row.englishName ?? row.name, this.now) ?? 0)
          : 0;
        if ((byUse && score === 0) || isHidden(row, this.preferences)) continue;
        const band = byUse ? -1 : list.priority;
        this.best.offer({
          row,
          list,
          band,
          matched: 0,
          score,
          tieName: byUse ? row.name : "",
          arrival: arrival++,
        });
      }
    }
    return this.best.items;
  }
}
