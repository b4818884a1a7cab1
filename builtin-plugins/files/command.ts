/** A typed path to a program is also a command. */
import { usualWay } from "#desktop/commands/known.ts";
import { commandRow } from "#desktop/commands/row.ts";
import { quoteWord } from "#formats/shell-words.ts";
import type { Row } from "#plugin/row.ts";

/** The usual way of running it, and the other. Like any row of a path, they are not learnt. */
export function commandRows(typed: string, path: string): Row[] {
  const command = quoteWord(path);
  const ways = ["background", "terminal"] as const;
  return (usualWay(command) === ways[0] ? ways : ways.toReversed()).map((way) => ({
    ...commandRow(command, way, false),
    name: typed,
    key: undefined,
  }));
}
