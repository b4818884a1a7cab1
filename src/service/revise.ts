/** Fits a newly composed list to the one that is on screen, as far as the frontend allows a change. */
import type { allowedChange } from "../frontends/deliver.ts";
import type { Row } from "../plugin/row.ts";
import type { Placed } from "../ranking/list/candidate.ts";
import { Level } from "../ranking/match/levels.ts";
import type { Answer } from "./answer.ts";

export type List = Placed<Answer>[];

export function revised(
  shown: List,
  composed: List,
  change: ReturnType<typeof allowedChange>,
  limit: number,
): List {
  if (change === "any") return composed;
  const [first] = shown;
  const keepsFirst =
    first && offeredAs(first) && composed[0]?.source.role === "shares" && first.matched !== Level.fallback;
  const kept = change !== "below the first row" ? shown.map(current) : keepsFirst ? [current(first)] : [];
  const added = change === "none" ? [] : composed.filter((one) => !kept.some((other) => isSame(one, other)));
  return [...kept, ...added].slice(0, Math.max(limit, kept.length));
}

/** A plugin's process may have given a withdrawn row's id to another row, so that row does nothing any more. */
function current(placed: Placed<Answer>): Placed<Answer> {
  const { name, description, icon, window } = placed.row;
  const inert: Row = { name, description, icon, window };
  return { ...placed, row: offeredAs(placed) ?? (placed.source.plugin.builtin ? placed.row : inert) };
}

/** The row as its plugin offers it now, if it still does. */
function offeredAs({ row, source }: Placed<Answer>): Row | undefined {
  const rows: Row[] = source.everything?.() ?? source.rows;
  return rows.includes(row) ? row : rows.find((other) => isSameRow(other, row));
}

function isSame(a: Placed<Answer>, b: Placed<Answer>): boolean {
  const { target } = a.row;
  return (
    (target !== undefined && target === b.row.target) || (a.source === b.source && isSameRow(a.row, b.row))
  );
}

function isSameRow(a: Row, b: Row): boolean {
  return a.key === b.key && a.target === b.target && a.name === b.name && a.description === b.description;
}
