/**
 * What an Update that the user did not ask for may do to the rows on screen. It must never change what
 * Enter does, and we cannot see the highlight.
 */
import { LONG_GRACE_MS, type Plugin } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import type { Placed, Source } from "../ranking/list/candidate.ts";
import { Level } from "../ranking/match/levels.ts";
import { frontend } from "./frontend.ts";

interface Offer extends Source {
  plugin: Plugin;
  rows: Row[];
}

/** Why there is a new list: a plugin that was waited for has answered, a provider has, or files have changed. */
export type Cause = "plugin" | "provider" | "files";

/** A frontend whose highlight jumps to the first row at each Update is sent no later list, unless it shows one row. */
export function losesLateRows(): boolean {
  return frontend().highlight === "first";
}

/** The first list waits longer where late rows are lost, or could not take their place in a list that was asked for. */
export function leastWaitMs(role: Source["role"]): number {
  return losesLateRows() || (role === "leads" && frontend().hasPerson) ? LONG_GRACE_MS : 0;
}

/** Whether the list must stay as it is. `text` is as the frontend sent it. */
export function isFrozen(shown: Placed<Offer>[], text: string): boolean {
  if (doesNothing(shown)) return false;
  // In a list that is sent upside down, a further row would change the id of every other.
  return losesLateRows() ? shown.length > 1 : text === "" && frontend().reverses === "all";
}

/** The list that may follow `shown`, now that the plugins' answers compose to `composed`. */
export function revised<S extends Offer>(
  shown: Placed<S>[],
  composed: Placed<S>[],
  cause: Cause,
  { text, limit }: { text: string; limit: number },
): Placed<S>[] {
  const kept = keptOf(shown, composed[0], cause).map(refreshed);
  if (isFrozen(shown, text)) return kept;
  const added = composed.filter((one) => !kept.some((other) => isSame(one, other)));
  return [...kept, ...added].slice(0, Math.max(limit, kept.length));
}

/**
 * The rows that keep their places. For a person that is all of them. A program has no highlight, so only its first
 * row stays, and even that gives way to a correction or a plugin whose keyword was typed, or if it was a last resort.
 */
function keptOf<S extends Offer>(shown: Placed<S>[], best: Placed<S> | undefined, cause: Cause): Placed<S>[] {
  const [first] = shown;
  if (!first || doesNothing(shown)) return [];
  if (frontend().hasPerson || cause === "provider") return shown;
  const isCorrection = cause === "files" && best?.source.plugin.builtin;
  const givesWay = isCorrection || best?.source.role !== "shares" || first.matched === Level.fallback;
  return givesWay || !offeredAs(first) ? [] : [first];
}

function doesNothing(shown: Placed<Offer>[]): boolean {
  return !shown.some(({ row }) => row.activate);
}

/** A plugin's process may have given a withdrawn row's id to another row, so that row does nothing any more. */
function refreshed<S extends Offer>(placed: Placed<S>): Placed<S> {
  const { name, description, icon, window } = placed.row;
  const inert: Row = { name, description, icon, window };
  return { ...placed, row: offeredAs(placed) ?? (placed.source.plugin.isProcess ? inert : placed.row) };
}

/** The row as its plugin offers it now, if it still does. */
function offeredAs({ row, source }: Placed<Offer>): Row | undefined {
  const among = (rows: Row[] = []): Row | undefined =>
    rows.includes(row) ? row : rows.find((other) => isSameRow(other, row));
  return among(source.rows) ?? among(source.everything?.());
}

function isSame(a: Placed<Offer>, b: Placed<Offer>): boolean {
  const { target } = a.row;
  return (
    (target !== undefined && target === b.row.target) || (a.source === b.source && isSameRow(a.row, b.row))
  );
}

function isSameRow(a: Row, b: Row): boolean {
  return a.key === b.key && a.target === b.target && a.name === b.name && a.description === b.description;
}
