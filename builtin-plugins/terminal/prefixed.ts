/** The list behind a prefix: the typed command, then earlier commands and the programs that start so. */

import type { Way } from "#desktop/commands/known.ts";
import { commandRow, ICON, WHERE } from "#desktop/commands/row.ts";
import { activeHistory } from "#plugin/learnt-order.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import type { Pick } from "#ranking/history/history.ts";
import { compareText } from "#ranking/list/top.ts";
import { isInstalled, namesStarting } from "./installed.ts";
import { bothWays, isCommandKey } from "./rows.ts";

/** `>` leaves the way to the command. */
const WAYS: Record<string, Way | undefined> = { ":": "background", "t:": "terminal", "run ": "terminal" };

export async function rowsBehind(prefix: string, query: string, { limit }: SearchContext): Promise<Row[]> {
  const rest = query.slice(prefix.length);
  const typed = rest.trim();
  const lead = query.slice(0, query.length - rest.trimStart().length);
  const way = WAYS[prefix];
  const programs = /^\S+$/.test(typed) ? await namesStarting(typed) : [];
  const startingSo = programs
    .sort((a, b) => a.length - b.length || compareText(a, b))
    .values()
    .filter(isInstalled);
  const earlier = earlierPicks(typed);
  const suggested = [...earlier.map(({ name }) => name), ...startingSo.take(limit)];
  const commands = [...new Set([typed, ...suggested])].filter(Boolean);
  if (commands.length === 0) {
    const where = way ? WHERE[way] : "in the background, or in a terminal if it needs one";
    return [{ name: "Type a command", description: `It runs ${where}`, icon: ICON }];
  }
  // Tab on the typed command takes the first suggestion that continues it.
  const continuation = commands.find((command) => command !== typed && command.startsWith(typed));
  const picked = earlier.map(({ key }) => key);
  return commands.slice(0, limit).flatMap((command) => {
    // Behind a prefix, only a command that was suggested can be run by accident.
    const isMeant = command === typed;
    const rows = way
      ? [commandRow(command, way, isMeant)]
      : bothWays(command, picked, isMeant).slice(0, isMeant ? 2 : 1);
    return rows.map((row) => ({
      ...row,
      complete: () => lead + (isMeant ? (continuation ?? command) : command),
    }));
  });
}

/** The latest first, and those that start with the text before those that only hold it. */
function earlierPicks(typed: string): Pick[] {
  return [...(activeHistory()?.picks.values() ?? [])]
    .filter(({ key, name }) => isCommandKey(key) && name.includes(typed))
    .reverse()
    .sort((a, b) => Number(b.name.startsWith(typed)) - Number(a.name.startsWith(typed)));
}
