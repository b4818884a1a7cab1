/** The two ways of running a command, in the order that the user prefers. */

import { usualWay } from "#desktop/commands/known.ts";
import { commandRow, KEY_PREFIX } from "#desktop/commands/row.ts";
import { activeHistory } from "#plugin/learnt-order.ts";
import type { Row } from "#plugin/row.ts";

/** Whether this is the history's key of a command, in either of its ways. */
export function isCommandKey(key: string): boolean {
  return [KEY_PREFIX, "in_terminal:", "in_background:"].some((prefix) => key.startsWith(prefix));
}

/** The usual way is first, unless the other one was picked last. `picked` holds keys from the history. */
export function bothWays(command: string, picked: string[], isMeant: boolean): [Row, Row] {
  const way = usualWay(command);
  const otherWay = way === "terminal" ? "background" : "terminal";
  const otherKey = `in_${otherWay}:${command}`;
  const [usual, other] = [
    commandRow(command, way, isMeant),
    commandRow(command, otherWay, isMeant, otherKey),
  ];
  if (!picked.includes(otherKey)) return [usual, other];
  const latest = [...(activeHistory()?.picks.keys() ?? [])].findLast(
    (key) => key === usual.key || key === otherKey,
  );
  return latest === otherKey ? [other, usual] : [usual, other];
}
