import { Pace } from "#base/time.ts";
import { printable } from "#formats/text.ts";
import { problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { whileTyping } from "#plugin/while-typing.ts";
import { foldLetters } from "#text/fold.ts";
import { advice, readHistory } from "./history.ts";
import { type Clip, MAX_SEARCHED_LENGTH } from "./manager.ts";

const KEYWORD = "clip ";
const ICON = { Name: "edit-paste" };
const MAX_SHOWN_LENGTH = 100;
/** What is shown in front of a match that lies far into the text. */
const LEAD_IN_LENGTH = 20;

const history = whileTyping(readHistory);
const folded = new WeakMap<Clip, string>();

export async function search(query: string, { limit, signal }: SearchContext): Promise<Row[]> {
  const found = await history.get(query);
  if (!found) return [problemRow("No clipboard manager is running", advice())];
  const { manager, clips, failure } = found;
  if (failure) return [problemRow(`Cannot read the history of ${manager}`, failure)];
  if (clips.length === 0)
    return [{ name: "The clipboard history is empty", description: `From ${manager}`, icon: ICON }];
  const words = foldLetters(query.slice(KEYWORD.length)).split(/\s+/).filter(Boolean);
  const rows: Row[] = [];
  const pace = new Pace();
  for (const clip of clips) {
    if (pace.due) await pace.pause();
    if (rows.length === limit || signal.aborted) break;
    const text = folded.get(clip) ?? foldLetters(clip.text.slice(0, MAX_SEARCHED_LENGTH));
    folded.set(clip, text);
    if (/\S/.test(text) && words.every((word) => text.includes(word))) rows.push(toRow(clip, words[0]));
  }
  return rows;
}

export function rest(): void {
  history.forget();
}

/** The row has no key, so a pick is not recorded, and no description, so Pop Shell's copy key takes the text. */
function toRow(clip: Clip, word: string = ""): Row {
  const text = clip.text.slice(0, MAX_SEARCHED_LENGTH).trim();
  const line = printable(text.replace(/\s+/g, (space) => (space.includes("\n") ? " ⏎ " : " ")));
  const at = foldLetters(line).indexOf(word);
  const from =
    at + word.length > MAX_SHOWN_LENGTH ? Math.max(0, Math.min(at, line.length) - LEAD_IN_LENGTH) : 0;
  const to = from + MAX_SHOWN_LENGTH;
  // The cut may go through a character of two code units.
  const shown = line.slice(from, to).replace(/\p{Surrogate}/gu, "");
  return {
    name: `${from > 0 ? "…" : ""}${shown}${to < line.length ? "…" : ""}`,
    icon: ICON,
    activate: () => clip.copy().then(() => "close"),
  };
}
