/** Collects the best rows of a search. */

import { nowSeconds, textKey } from "./history/history.ts";
import type { Candidate } from "./list/candidate.ts";
import { Top } from "./list/top.ts";
import { match } from "./match/close.ts";
import { LEVEL_STEP, Level } from "./match/levels.ts";
import type { Query } from "./match/query.ts";
import {
  ALIAS_BAND,
  compareRanked,
  isAliased,
  isHidden,
  LEADING_BAND,
  type List,
  type Preferences,
  type Ranked,
} from "./order.ts";
import type { Label, Table } from "./table.ts";

export type Matcher = typeof match;

/** The rows of a table that have been matched. Every search uses it again, so that typing leaves no garbage. */
let seen = new Uint8Array();

/** The best rows so far, with the user's preferences applied. */
export class Shortlist<L extends List> {
  readonly best: Top<Ranked<L>>;
  /** The rows that ask to keep their place, whether or not they are among the best. */
  readonly kept: Ranked<L>[] = [];
  private readonly now = nowSeconds();
  private readonly typed: string;

  constructor(
    private readonly text: string,
    private readonly limit: number,
    private readonly preferences: Preferences,
  ) {
    this.typed = textKey(text);
    this.best = new Top<Ranked<L>>(limit, compareRanked);
  }

  offer(
    row: Candidate,
    list: L,
    listBand: number,
    matched: number | undefined,
    arrival: number,
    isLabel: boolean = false,
  ): void {
    if (matched === undefined || isHidden(row, this.preferences)) return;
    const { history, alias } = this.preferences;
    const subject: Candidate = row.above ?? row;
    const { key, name, englishName = name } = subject;
    const learns = history && key !== undefined && (row.score === undefined || row.above);
    const score = learns ? history.lift(matched, key, englishName, this.typed, this.now) : matched;
    const band = isAliased(subject, alias) ? ALIAS_BAND : listBand;
    const byName = row.above !== undefined || (row.score === undefined && matched > 0);
    const worst = this.best.items[this.limit - 1];
    if (worst?.band === band && worst.score > score && !row.keepsPlace) return;
    const ranked = { row, list, band, matched, score, tieName: byName ? name : "", arrival, isLabel };
    this.best.offer(ranked);
    if (row.keepsPlace) this.kept.push(ranked);
  }

  /** Takes the table's rows from the likeliest on, and stops where no further one could get in. */
  offerMatches(list: L, table: Table, query: Query, matcher: Matcher = match, weakest: number = 0): void {
    const { fields } = table;
    seen = seen.length < fields.size ? new Uint8Array(fields.size) : seen.fill(0);
    const offerOnce = (at: number): void => {
      if (seen[at]) return;
      seen[at] = 1;
      const matched = matcher(query, fields.get(at));
      if (matched >= weakest) this.offerAt(list, table, at, matched);
    };
    const { alias, history } = this.preferences;
    for (const at of alias === undefined ? [] : [alias, `${alias}.desktop`].flatMap(table.called)) {
      const row = fields.label(at);
      if (seen[at] || !isAliased(row, alias)) continue;
      seen[at] = 1;
      this.offerLabel(row, list, match(query, fields.get(at)), at);
    }
    for (const at of fields.foremost(query)) offerOnce(at);
    // A row that was picked for this text passes better matches, so it is not left to the levels.
    for (const key of history?.pickedFor(this.typed) ?? []) for (const at of table.called(key)) offerOnce(at);
    if (this.isFullAbove(list, Level.nameStart)) return;
    const ceilings = fields.ceilings(query);
    for (let level = Level.nameStart; level >= Math.max(weakest, Level.comment); level -= LEVEL_STEP) {
      if (this.isFullAbove(list, Math.min(level + LEVEL_STEP, Level.nameStart))) return;
      const step = level / LEVEL_STEP;
      for (let at = ceilings.indexOf(step); at >= 0; at = ceilings.indexOf(step, at + 1)) offerOnce(at);
    }
  }

  /** The best rows for another form of the text. Each one's `arrival` is its place in the table. */
  bestFor(list: L, table: Table, form: Query, matcher: Matcher, weakest: number): Ranked<L>[] {
    const other = new Shortlist<L>(this.text, this.limit, { ...this.preferences, alias: undefined });
    other.offerMatches(list, table, form, matcher, weakest);
    return other.best.items;
  }

  isFullAbove(list: L, score: number): boolean {
    const worst = this.best.items[this.limit - 1];
    return worst !== undefined && (worst.band - bandOf(list) || worst.score - score) >= 0;
  }

  offerAt(list: L, table: Table, at: number, matched: number): void {
    if (matched === 0 || this.isFullAbove(list, Number.POSITIVE_INFINITY)) return;
    // A row may be in the list already, by its alias or by a closer match.
    for (const ranked of this.best.items)
      if (ranked.arrival === at && ranked.list === list && ranked.isLabel) return;
    this.offerLabel(table.fields.label(at), list, matched, at);
  }

  /** Only now are the rows of a table made, since most of those that get in are pushed out again. */
  finish(): Ranked<L>[] {
    return this.best.items.map((ranked) => {
      const { list, arrival, isLabel } = ranked;
      return isLabel && list.table ? { ...ranked, row: list.table.row(arrival), isLabel: false } : ranked;
    });
  }

  private offerLabel(label: Label, list: L, matched: number, at: number): void {
    this.offer(label, list, bandOf(list), matched, at, true);
  }

  /** For the empty query: each list as it is, then the most used of the lists that need a match. */
  unsorted(lists: L[]): Ranked<L>[] {
    let arrival = 0;
    const offer = (row: Candidate, list: L, at: number, isLabel: boolean): void => {
      const byUse = list.order === "match";
      const { key = "", name, englishName = name } = row;
      const score = byUse ? (this.preferences.history?.uses(key, englishName, this.now) ?? 0) : 0;
      if ((byUse && score === 0) || isHidden(row, this.preferences)) return;
      const band = byUse ? -1 : list.priority;
      this.best.offer({
        row,
        list,
        band,
        matched: 0,
        score,
        tieName: byUse ? name : "",
        arrival: at,
        isLabel,
      });
    };
    for (const list of lists) {
      for (const row of list.rows) offer(row, list, arrival++, false);
      const fields = list.table?.fields;
      for (let at = 0; fields && at < fields.size; at++) offer(fields.label(at), list, at, true);
    }
    return this.finish();
  }
}

function bandOf({ leads, priority }: List): number {
  return leads ? LEADING_BAND : priority;
}
