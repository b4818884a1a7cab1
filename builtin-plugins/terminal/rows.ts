/** The two ways of running a command, in the order that the user prefers. */

import { usualWay } from "#desktop/commands/known.ts";
import { commandRow } from "#desktop/commands/row.ts";
import { activeHistory } from "#plugin/learnt-order.ts";
import type { Row } from "#plugin/row.ts";

/** The usual way is first, unless the other one was picked last. `favoured` holds the keys picked for this text. */
export function bothWays(command: string, favoured: string[], isMeant: boolean): [Row, Row] {
  const way = usualWay(command);
  const otherWay = way === "terminal" ? "background" : "terminal";
  const otherKey = `in_${otherWay}:${command}`;
  const [usual, other] = [
    commandRow(command, way, isMeant),
    commandRow(command, otherWay, isMeant, otherKey),
  ];
  if (!favoured.includes(otherKey)) return [usual, other];
  const latest = [...(activeHistory()?.picks.keys() ?? [])].findLast(
    (key) => key === usual.key || key === otherKey,
  );
  return latest === otherKey ? [other, usual] : [usual, other];
}
