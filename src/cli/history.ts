/** `history` and `history clear`. */
import { settings } from "../config/settings.ts";
import { printable } from "../formats/text.ts";
import { clearHistory, historyPath, readHistory } from "../ranking/history/file.ts";
import { History } from "../ranking/history/history.ts";
import { heading, table } from "./print.ts";

export function printHistory(): void {
  const history = readHistory();
  if (!(history instanceof History)) throw new Error(`${historyPath}: ${history.message}`);
  const rows = [...history.picks.values()]
    .reverse()
    .map(({ name, count, last, texts, key }) =>
      [
        name,
        String(count),
        new Date(last * 1000).toJSON()?.slice(0, 10) ?? "",
        texts.map(([text]) => text).join(", "),
        key,
      ].map(printable),
    );
  const titles = heading("NAME", "PICKS", "LAST", "TYPED", "KEY");
  console.log(rows.length > 0 ? table([titles, ...rows]) : "Nothing has been picked yet.");
  const inherited = Object.keys(history.inherited?.uses ?? {}).length;
  if (inherited > 0)
    console.log(`The use of ${inherited} rows is taken over from the Rust original, which kept no names.`);
  if (!settings().history)
    console.log("History is turned off in the settings: it is neither used nor added to.");
}

export async function forgetHistory(): Promise<void> {
  await clearHistory();
  console.log("The history is cleared.");
}
