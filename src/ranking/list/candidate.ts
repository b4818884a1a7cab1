/** What `compose` takes and gives. */
import type { Learnt } from "../history/history.ts";
import type { Fields } from "../match/fields.ts";

/**
 * A `window` stands for its application, and a `title` is the same window as found by what it shows.
 * An `action` does its work on one Enter, and a `question` asks first. A `shortcut` is an application's action.
 * A `provided` row is from a search provider. The kinds from `place` on are the user's "own things".
 */
export type Kind =
  | "application"
  | "window"
  | "shortcut"
  | "action"
  | "question"
  | "command"
  | "address"
  | "plugin"
  | "place"
  | "title"
  | "bookmark"
  | "document"
  | "provided";

export interface Candidate {
  name: string;
  /** Its English name, where `name` is translated. The settings may use either, and the Rust original's history has this one. */
  englishName?: string;
  description?: string;
  keywords?: string[];
  /** By default it is a plugin's row. */
  kind?: Kind;
  /** How likely the person wants it at all, in points. Ten points are about a factor of e, and 0 is ordinary. */
  prior?: number;
  /** What it is found by; by default its name, keywords and description. */
  fields?: Fields;
  /** The `Level` at which it matches, where its source knows that better than the matcher. */
  matched?: number;
  /** What a pick of it is remembered under. A row without a key is never recorded. */
  key?: string;
  /** The path, address or window that it opens. */
  target?: string;
  /** A window's application, whose match, prior and history it shares. */
  owner?: Candidate;
}

/**
 * - `match`: only the rows that match are shown.
 * - `sort`: every row is shown, the best match first.
 * - `keep`: every row is shown, in the source's order.
 */
export type Order = "match" | "sort" | "keep";

/** One plugin's answer. */
export interface Source {
  rows: Candidate[];
  /** All that it has, where `rows` holds only what the text could name or describe. */
  everything?(): Candidate[] | undefined;
  order: Order;
  priority: number;
  /**
   * - `leads`: its prefix was typed, and its rows come before all others.
   * - `keyword`: its keyword was typed, but that word may as well begin a name.
   * - `shares`: its rows compete with the others'.
   */
  role: "leads" | "keyword" | "shares";
  /** The text without its keyword. */
  terms?: string;
}

export interface Preferences {
  /** Desktop IDs and row names. */
  hidden: ReadonlySet<string>;
  /** The desktop ID or row name that the typed text is an alias for, in lower case. */
  alias?: string;
  /** What the history says of a row, for the typed text. */
  learnt?(key: string, name: string): Learnt | undefined;
}

export interface Match<S extends Source = Source> {
  row: S["rows"][number];
  source: S;
  /** A `Level` with its detail. */
  matched: number;
  learnt?: Learnt;
  isAliased: boolean;
}

/** A row's place in the list, with the terms that `--explain` shows. */
export interface Placed<S extends Source = Source> extends Match<S> {
  /** The first key of the order: an alias, then each leading source, then priority. */
  band: number;
  /** The second key, for what no score may outweigh, such as a habit or a whole name. */
  tier: number;
  fit: number;
  prior: number;
  history: number;
  /** The third key: the sum of those three, but no more than the row before where a source keeps its order. */
  score: number;
}
