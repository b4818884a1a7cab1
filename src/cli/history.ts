/** `history`, `history forget` and `history clear`. */

import { settings } from "../config/settings.ts";
import { withoutPasswords } from "../formats/passwords.ts";
import { printable } from "../formats/text.ts";
import {
  cleanHistory,
  clearHistory,
  forgetPicks,
  historyPath,
  readHistory,
} from "../ranking/history/file.ts";
import { History } from "../ranking/history/history.ts";
import { heading, table } from "./print.ts";

function storedHistory(): History {
  const history = readHistory();
  if (!(history instanceof History)) throw new Error(`${historyPath}: ${history.message}`);
  return history;
}

export async function printHistory(): Promise<void> {
  const history = storedHistory();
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
  await cleanHistory();
}

export async function forgetRow(given: string): Promise<void> {
  const text = withoutPasswords(given);
  const picks = [...storedHistory().picks.values()];
  const wanted = text.toLowerCase();
  const byKey = picks.filter(({ key }) => key === text || key === `${text}.desktop`);
  const [pick, ...others] =
    byKey.length > 0 ? byKey : picks.filter(({ name }) => name.toLowerCase() === wanted);
  if (!pick)
    throw new Error(`nothing called "${text}" has been learnt; \`pop-launcher history\` lists what has`);
  if (others.length > 0) {
    const keys = [pick, ...others].map(({ key }) => key).join(", ");
    throw new Error(`several rows are called "${text}"; give one of their keys: ${keys}`);
  }
  await forgetPicks([pick.key]);
  console.log(`${printable(pick.name)} is forgotten.`);
}

export async function forgetHistory(): Promise<void> {
  await clearHistory();
  console.log("The history is cleared.");
}
