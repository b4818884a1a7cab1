/** The rows that run a command. */
import { askFirst } from "#plugin/confirm.ts";
import { activeHistory } from "#plugin/learnt-order.ts";
import type { Row } from "#plugin/row.ts";
import { canLoseWork, usualWay, type Way } from "./programs.ts";

export const KEY_PREFIX = "terminal:";
export const ICON = { Name: "system-run" };
export const WHERE: Record<Way, string> = { terminal: "in a terminal", background: "in the background" };

/** Unless it `isMeant`, a command that can lose work asks first. */
export function commandRow(
  command: string,
  way: Way,
  isMeant: boolean,
  key: string = KEY_PREFIX + command,
): Row {
  const row = {
    kind: "command" as const,
    name: command,
    description: `Run ${WHERE[way]}`,
    icon: ICON,
    key,
    activate: async () => (await import("./run.ts")).run(command, way),
  };
  if (isMeant || !canLoseWork(command)) return row;
  const confirming = { ...row, description: `${row.description} now. This may lose work` };
  return { ...row, activate: () => askFirst(confirming) };
}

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
