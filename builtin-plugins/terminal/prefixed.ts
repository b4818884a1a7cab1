/** The list behind a prefix: the typed command, then earlier commands and the programs that start so. */

import { usualWay, type Way } from "#desktop/commands/known.ts";
import { commandRow, ICON, KEY_PREFIX, WHERE } from "#desktop/commands/row.ts";
import { activeHistory } from "#plugin/learnt-order.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { compareText } from "#ranking/list/top.ts";
import { isInstalled, namesStarting } from "./installed.ts";
import { bothWays } from "./rows.ts";

/** `>` leaves the way to the command. */
const WAYS: Record<string, Way | undefined> = { ":": "background", "t:": "terminal", "run ": "terminal" };

export async function rowsBehind(
  prefix: string,
  query: string,
  { limit, favoured }: SearchContext,
): Promise<Row[]> {
  const rest = query.slice(prefix.length);
  const typed = rest.trim();
  const lead = query.slice(0, query.length - rest.trimStart().length);
  const way = WAYS[prefix];
  const programs = /^\S+$/.test(typed) ? await namesStarting(typed) : [];
  const startingSo = programs
    .sort((a, b) => a.length - b.length || compareText(a, b))
    .values()
    .filter(isInstalled);
  const commands = [...new Set([typed, ...earlierCommands(typed), ...startingSo.take(limit)])].filter(
    Boolean,
  );
  if (commands.length === 0) {
    const where = way ? WHERE[way] : "in the background, or in a terminal if it needs one";
    return [{ name: "Type a command", description: `It runs ${where}`, icon: ICON }];
  }
  // Tab on the typed command takes the first suggestion that continues it.
  const continuation = commands.find((command) => command !== typed && command.startsWith(typed));
  return commands.slice(0, limit).flatMap((command) => {
    // Behind a prefix, only a command that was suggested can be run by accident.
    const isMeant = command === typed;
    const rows =
      isMeant && !way
        ? bothWays(command, favoured(), isMeant)
        : [commandRow(command, way ?? usualWay(command), isMeant)];
    return rows.map((row) => ({
      ...row,
      complete: () => lead + (isMeant ? (continuation ?? command) : command),
    }));
  });
}

/** The latest first, and those that start with the text before those that only hold it. */
function earlierCommands(typed: string): string[] {
  const picks = [...(activeHistory()?.picks.values() ?? [])].filter(({ key }) => key.startsWith(KEY_PREFIX));
  const commands = picks
    .reverse()
    .map(({ name }) => name)
    .filter((command) => command.includes(typed));
  return commands.sort((a, b) => Number(b.startsWith(typed)) - Number(a.startsWith(typed)));
}
