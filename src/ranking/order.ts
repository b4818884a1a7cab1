/** The lists that are merged, the user's preferences, and the order of any two rows. */

import type { History } from "./history/history.ts";
import type { Candidate } from "./list/candidate.ts";
import { compareText } from "./list/top.ts";
import type { Table } from "./table.ts";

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
  /** Where the row came in, over all lists; or its place in its list's table. */
  arrival: number;
  /** While the list is being made, a row of a table is only its key and name. */
  isLabel?: boolean;
}

export const ALIAS_BAND = Number.MAX_SAFE_INTEGER;
export const LEADING_BAND = 1_000_000;

export function accepted(row: Candidate, score: number, { alias }: Preferences): number | undefined {
  return score > 0 || isAliased(row, alias) ? score : undefined;
}

export function isAliased({ key, name, englishName }: Candidate, alias: string | undefined): boolean {
  return (
    alias !== undefined &&
    (key === alias || name === alias || englishName === alias || key === `${alias}.desktop`)
  );
}

export function isHidden({ key, name, englishName }: Candidate, { hidden }: Preferences): boolean {
  return hidden.size > 0 && [key, name, englishName].some((text) => text !== undefined && hidden.has(text));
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
