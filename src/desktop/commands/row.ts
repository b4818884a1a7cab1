/** The row that runs a command. */
import { askFirst } from "../../plugin/confirm.ts";
import type { Row } from "../../plugin/row.ts";
import type { Way } from "./known.ts";
import { canLoseWork } from "./risk.ts";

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
