/**
 * qutebrowser's two lists, with one entry on each line and comments after `#`.
 *
 *     bookmarks/urls    https://example.com/ The title, if it has one
 *     quickmarks        the name example.com
 */
import type { Pace } from "#base/time.ts";
import { log } from "#disk/log.ts";
import { loadBytes } from "#disk/user-files.ts";
import { decodeText } from "#formats/text.ts";
import { type Bookmark, MAX_BOOKMARKS } from "./bookmark.ts";

const MAX_FILE_BYTES = 16 * 1024 * 1024;
/** `localhost:8080` has none, but `qute://help` and `javascript:f()` do. */
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i;

/** Gives no bookmarks if their fingerprint is the `known` one. */
export async function readQutebrowser(
  file: string,
  known: string | undefined,
  pace: Pace,
): Promise<{ bookmarks?: Bookmark[]; fingerprint: string }> {
  const bytes = await loadBytes(file, MAX_FILE_BYTES);
  const fingerprint = Bun.hash(bytes).toString(16);
  if (fingerprint === known) return { fingerprint };
  const text = decodeText(bytes, (note) => log.warn(file, note));
  const parse = file.endsWith("/quickmarks") ? quickmark : bookmark;
  const bookmarks: Bookmark[] = [];
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    if (pace.due) await pace.pause();
    const trimmed = line.trim();
    if (trimmed !== "" && !trimmed.startsWith("#") && bookmarks.push(parse(trimmed)) > MAX_BOOKMARKS) break;
  }
  return { fingerprint, bookmarks };
}

function bookmark(line: string): Bookmark {
  const [url = ""] = line.split(/\s/, 1);
  return { url, title: line.slice(url.length) };
}

/** Its address is as the user typed it, and qutebrowser takes one with no scheme for `http` or a path. */
function quickmark(line: string): Bookmark {
  const at = Math.max(line.lastIndexOf(" "), line.lastIndexOf("\t"));
  const [title, typed] = [line.slice(0, at + 1), line.slice(at + 1)];
  if (at < 0) return { url: "", title };
  if (typed.startsWith("/")) return { url: Bun.pathToFileURL(typed).href, title };
  return { url: SCHEME.test(typed) ? typed : `http://${typed}`, title };
}
