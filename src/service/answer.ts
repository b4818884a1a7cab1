/** What one plugin has given for one search. */
import { GRACE_MS, PATIENCE_MS, type Plugin } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import type { List } from "../ranking/rank.ts";
import type { Table } from "../ranking/table.ts";
import type { Asked } from "./route.ts";

export interface Answer extends List, Asked {
  plugin: Plugin;
  rows: Row[];
  table?: Table<Row>;
  /** How long the first Update waits for it. */
  waitMs: number;
  /** How long it took, once it has finished. */
  tookMs?: number;
  failed?: boolean;
}

export function emptyAnswer({ plugin, claim }: Asked, query: string): Answer {
  const leads = claim === "lead" || claim === "alone";
  return {
    plugin,
    claim,
    rows: [],
    order: plugin.order,
    priority: plugin.priority,
    leads,
    terms: plugin.terms?.(query),
    waitMs: claim === "extra" ? 0 : (plugin.waitMs ?? (leads ? PATIENCE_MS : GRACE_MS)),
  };
}

export function isFinished({ tookMs }: Answer): boolean {
  return tookMs !== undefined;
}
