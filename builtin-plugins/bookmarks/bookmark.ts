/** A bookmark as a browser's file has it, and which of them are listed. */
import type { Pace } from "#base/time.ts";
import type { Entry } from "#desktop/documents/name-list.ts";
import { printable } from "#formats/text.ts";
import { shortAddress } from "./address.ts";

/** Scripts, saved queries and a browser's own pages mean nothing outside that browser. */
const OPENABLE = /^(?:https?|ftp|file):\/\//i;
const MAX_TITLE_LENGTH = 300;
/** The clock is read once for this many bookmarks. */
const BATCH = 64;

export interface Bookmark {
  url: string;
  title: string;
}

/** Keeps the bookmarks that can be opened, in reverse order: the newer ones are at the end of the file. */
export async function toEntries(bookmarks: Bookmark[], pace: Pace): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (let at = bookmarks.length - 1; at >= 0; at--) {
    if (at % BATCH === 0 && pace.due) await pace.pause();
    const { url = "", title = "" } = bookmarks[at] ?? {};
    if (!OPENABLE.test(url)) continue;
    const name = printable((title.trim() || shortAddress(url)).slice(0, MAX_TITLE_LENGTH));
    entries.push([url, name]);
  }
  return entries;
}
