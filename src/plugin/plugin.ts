/** The one interface behind which the service sees every kind of plugin. */

import type { Icon } from "../protocol/values.ts";
import type { Order } from "../ranking/rank.ts";
import type { Table } from "../ranking/table.ts";
import type { Awaitable, Outcome } from "./item.ts";
import type { Row } from "./row.ts";

/**
 * - `share`: ranked among the others, and not waited for long.
 * - `extra`: a few rows below the applications, never waited for. Rows that are returned at once are
 *   ranked, and the rows of a promise are appended to the list.
 * - `lead`: the user typed its keyword. It is waited for, and its rows come first.
 * - `alone`: as `lead`, and nobody else is asked.
 */
export type Claim = "none" | "share" | "extra" | "lead" | "alone";

export const Priority = { Low: 0, Default: 500, High: 1000 } as const;

/** How long the first Update waits for a plugin that shares the list, and for one that leads it. */
export const GRACE_MS = 50;
export const PATIENCE_MS = 500;

export interface About {
  /** Its folder's name, and its name in the `disabled` setting. */
  id: string;
  name: string;
  description: string;
  icon?: Icon;
  /** What `?` fills in. */
  help?: string;
}

export interface Plugin extends About {
  builtin?: boolean;
  order: Order;
  priority: number;
  /** How long the first Update waits for it, if not as long as its claim says. */
  waitMs?: number;
  /** Its list runs to `--max-files` rows, unless the frontend set `--max-search`. */
  longList?: boolean;
  /** Its keyword also begins names and purposes, such as `emoji picker`, and those applications still show. */
  hasEverydayKeyword?: boolean;
  /** Cheap, and answered from the manifest: asking must not load or start the plugin. */
  claim(query: string): Claim;
  /** The query without the plugin's keyword, if it has one, for matching its rows. */
  terms?(query: string): string | undefined;
  search(query: string, context: SearchContext): Awaitable<Row[]>;
  /** The launcher has opened, and the user has not typed yet: load what a keystroke will need. */
  warm?(): Awaitable<void>;
  /** The launcher was hidden: let go of what only an open launcher needs. */
  rest?(): void;
  /** The service is ending, or the plugin is gone. */
  stop?(): void;
}

export interface SearchContext {
  /** Aborts when nobody wants the answer any more. */
  signal: AbortSignal;
  /** The most rows that will be shown. */
  limit: number;
  /** The rows so far. They are shown if the wait for the plugin runs out. */
  publish(rows: Row[]): void;
  /** Further rows, of which only those that match are made. */
  offerTable(table: Table<Row>): void;
  /** Resolves when the first list has gone out. */
  shown: Promise<void>;
  /** Waits for a pause in typing, and tells whether rows are still wanted and have room in the list. */
  paused(): Promise<boolean>;
  /** For an outcome that arrives outside an action's return. */
  respond(outcome: Outcome): void;
  /** Every plugin that is on. */
  plugins: readonly About[];
}
