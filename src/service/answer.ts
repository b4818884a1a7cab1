/** What one plugin has given for one search. */
import { GRACE_MS, PATIENCE_MS } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import type { Placed, Source } from "../ranking/list/candidate.ts";
import type { Asked } from "./route.ts";

export interface Answer extends Source, Asked {
  rows: Row[];
  /** How long the first Update waits for it. */
  waitMs: number;
  /** How long it took, once it has finished. */
  tookMs?: number;
  failed?: boolean;
}

export type List = Placed<Answer>[];

export function emptyAnswer({ plugin, claim }: Asked, query: string): Answer {
  const role = claim === "lead" || claim === "alone" ? "leads" : claim === "keyword" ? "keyword" : "shares";
  return {
    plugin,
    claim,
    rows: [],
    everything: plugin.everything,
    order: plugin.order,
    priority: plugin.priority,
    role,
    terms: plugin.terms?.(query),
    waitMs: plugin.waitMs ?? (role === "shares" ? GRACE_MS : PATIENCE_MS),
  };
}

export function isFinished({ tookMs }: Answer): boolean {
  return tookMs !== undefined;
}

/** A search provider is the one kind of plugin that the first list does not wait for at all. */
export function isProvider({ waitMs }: Answer): boolean {
  return waitMs === 0;
}
