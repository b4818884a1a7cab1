/** The one interface behind which the service sees every kind of plugin. */

import type { Icon } from "../protocol/values.ts";
import type { Order } from "../ranking/list/candidate.ts";
import type { Awaitable, Outcome } from "./item.ts";
import type { Row } from "./row.ts";

/**
 * - `share`: ranked among the others.
 * - `extra`: the same, but not asked once another plugin's keyword has taken the text.
 * - `lead`: the user typed its prefix. It is waited for, and its rows come first.
 * - `alone`: as `lead`, and nobody else is asked.
 * - `keyword`: as `alone`, but the word also begins names, such as Clip Studio, and those stand above its rows.
 */
export type Claim = "none" | "share" | "extra" | "lead" | "alone" | "keyword";

export const Priority = { Low: 0, Default: 500, High: 1000 } as const;

/** How long the first Update waits for a plugin that shares the list, and for one that leads it. */
export const GRACE_MS = 50;
export const PATIENCE_MS = 500;
/** The least wait, where the frontend cannot take rows that come later. */
export const LONG_GRACE_MS = 300;
/** What the log says of a plugin that missed that wait. `doctor` looks for it there. */
export const TOO_SLOW = "too slow to be heard";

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
  /** It answers a row's functions later, through `respond`, and knows only the rows of its latest list. */
  isProcess?: boolean;
  order: Order;
  priority: number;
  /** How long the first Update waits for it, if not as long as its claim says. With 0, its rows are appended. */
  waitMs?: number;
  /** Its list runs to `--max-files` rows, unless the frontend set `--max-search`. */
  longList?: boolean;
  /** Cheap, and answered from the manifest: asking must not load or start the plugin. */
  claim(query: string): Claim;
  /** The query without the plugin's keyword, if it has one, for matching its rows. */
  terms?(query: string): string | undefined;
  search(query: string, context: SearchContext): Awaitable<Row[]>;
  /** All its rows, for guesses, where `search` gives only those that the text could name or describe. */
  everything?(): Row[] | undefined;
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
  /** The keys and names that an alias or the history wants for this text. Such a row is offered even if it does not match. */
  favoured(): string[];
  /** Those of the rows that would be shown, the best first. */
  best(rows: Row[]): Row[];
  /** Resolves when the first list has gone out. */
  shown: Promise<void>;
  /** Waits for a pause in typing, and tells whether rows are still wanted and have room in the list. */
  paused(): Promise<boolean>;
  /** For an outcome that arrives outside an action's return. */
  respond(outcome: Outcome): void;
  /** Every plugin that is on. */
  plugins: readonly About[];
}
