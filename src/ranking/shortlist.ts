/** Collects the best rows of a search. */
import type { Candidate } from "./candidate.ts";
import { match } from "./close.ts";
import { nowSeconds, textKey } from "./history.ts";
import { LEVEL_STEP, Level, lowered } from "./levels.ts";
import { doubtsAbout, matchMended, matchPart, partsOf, WEAKEST_RETYPED } from "./loose.ts";
import {
  ALIAS_BAND,
  accepted,
  compareRanked,
  isAliased,
  isHidden,
  LEADING_BAND,
  type List,
  type Preferences,
  type Ranked,
} from "./order.ts";
import type { Query } from "./query.ts";
import { everyRow, type Table } from "./table.ts";
import { Top } from "./top.ts";

type Matcher = typeof match;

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

  offer(row: Candidate, list: L, listBand: number, matched: number | undefined, arrival: number): void {
    if (matched === undefined || isHidden(row, this.preferences)) return;
    const { history, alias } = this.preferences;
    const subject: Candidate = row.above ?? row;
    const { key, name, englishName = name } = subject;
    const learns = history && key !== undefined && (row.score === undefined || row.above);
    const score = learns ? history.lift(matched, key, englishName, this.typed, this.now) : matched;
    const band = isAliased(subject, alias) ? ALIAS_BAND : listBand;
    const byName = row.above !== undefined || (row.score === undefined && matched > 0);
    const ranked = { row, list, band, matched, score, tieName: byName ? name : "", arrival };
    this.best.offer(ranked);
    if (row.keepsPlace) this.kept.push(ranked);
  }

  /** Takes the table's rows from the likeliest on, and stops where no further one could get in. */
  offerMatches(list: L, table: Table, query: Query, matcher: Matcher = match, weakest: number = 0): void {
    const { fields } = table;
    const seen = new Uint8Array(fields.size);
    const offerAll = (places: number[]): void => {
      for (const at of places) {
        if (seen[at]) continue;
        seen[at] = 1;
        const matched = matcher(query, fields.get(at));
        if (matched >= weakest) this.offerAt(list, table, at, matched);
      }
    };
    const { alias, history } = this.preferences;
    for (const at of alias === undefined ? [] : [alias, `${alias}.desktop`].flatMap(table.called)) {
      if (seen[at]) continue;
      seen[at] = 1;
      const row = table.row(at);
      this.offer(row, list, bandOf(list), accepted(row, match(query, fields.get(at)), this.preferences), at);
    }
    offerAll(fields.foremost(query));
    // A row that was picked for this text passes better matches, so it is not left to the levels.
    offerAll((history?.pickedFor(this.typed) ?? []).flatMap(table.called));
    if (this.isFullAbove(list, Level.nameStart)) return;
    for (const [level, places] of byCeiling(fields.ceilings(query))) {
      if (level < weakest || this.isFullAbove(list, Math.min(level + LEVEL_STEP, Level.nameStart))) return;
      offerAll(places);
    }
  }

  offerLooseMatches(list: L, table: Table, query: Query): void {
    this.offerLowered(list, table, doubtsAbout(query).retyped, match, [WEAKEST_RETYPED, Level.layout]);
    if (this.isFullAbove(list, Level.layout)) return;
    for (const at of table.fields.guessed(query))
      this.offerAt(list, table, at, matchMended(query, table.fields.get(at)));
  }

  offerPartialMatches(list: L, table: Table, query: Query): void {
    this.offerLowered(list, table, partsOf(query), matchPart, [Level.purpose, Level.partial]);
  }

  /** The best rows for other forms of the text, where they reach `weakest`, moved down to `level`. */
  private offerLowered(
    list: L,
    table: Table,
    forms: Query[],
    matcher: Matcher,
    [weakest, level]: [number, number],
  ): void {
    const found = forms.flatMap((form) => {
      const inner = new Shortlist<L>(this.text, this.limit, { ...this.preferences, alias: undefined });
      inner.offerMatches(list, table, form, matcher, weakest);
      return inner.best.items;
    });
    for (const { matched, arrival } of found.sort((a, b) => b.matched - a.matched))
      this.offerAt(list, table, arrival, lowered(matched, level));
  }

  private isFullAbove(list: L, score: number): boolean {
    const worst = this.best.items[this.limit - 1];
    return worst !== undefined && (worst.band - bandOf(list) || worst.score - score) >= 0;
  }

  /** Makes the row only if it could get in. */
  private offerAt(list: L, table: Table, at: number, matched: number): void {
    if (matched === 0 || this.isFullAbove(list, Number.POSITIVE_INFINITY)) return;
    const worst = this.best.items[this.limit - 1];
    if (worst?.band === bandOf(list)) {
      const { key, name } = table.fields.label(at);
      const score = this.preferences.history?.lift(matched, key, name, this.typed, this.now) ?? matched;
      const losesTie = name.length > worst.tieName.length && !worst.row.fields?.strict;
      if (score < worst.score || (score === worst.score && losesTie)) return;
    }
    const row = table.row(at);
    // A row may be in the list already, by its alias or by a closer match.
    if (!this.best.items.some((ranked) => ranked.row === row))
      this.offer(row, list, bandOf(list), matched, at);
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

function bandOf({ leads, priority }: List): number {
  return leads ? LEADING_BAND : priority;
}

/** The rows that could match, by the level that they could reach, the highest first. */
function byCeiling(ceilings: Uint16Array): [level: number, places: number[]][] {
  const groups = new Map<number, number[]>();
  for (let at = 0; at < ceilings.length; at++) {
    const level = ceilings[at];
    if (level) (groups.get(level) ?? groups.getOrInsert(level, [])).push(at);
  }
  return [...groups].sort(([a], [b]) => b - a);
}
