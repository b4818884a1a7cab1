/**
 * Chromium's `Bookmarks` file: JSON in which each bookmark is an object with a `name` and a `url`.
 * It can run to many megabytes, and `JSON.parse` cannot be paused, so it is scanned in slices.
 */
import { isUtf8 } from "node:buffer";
import type { Pace } from "#base/time.ts";
import { log } from "#disk/log.ts";
import { loadBytes } from "#disk/user-files.ts";
import { endOfString } from "#formats/json.ts";
import { decodeText } from "#formats/text.ts";
import { type Bookmark, MAX_BOOKMARKS, MAX_LABELS } from "./bookmark.ts";

const MAX_FILE_BYTES = 128 * 1024 * 1024;
/** Chromium writes UTF-8. A file in another encoding takes several times its size to decode. */
const MAX_RECODED_BYTES = 16 * 1024 * 1024;
/** A longer text is a picture, or an address that could not be opened. */
const MAX_TEXT_BYTES = 1024 * 1024;
/** Far deeper than any tree of folders. */
const MAX_DEPTH = 1000;
/** The file's object, its `roots`, and each of the browser's own folders, such as the toolbar. */
const OWN_DEPTH = 3;
/** The clock is read once for this many bytes. */
const STEP_BYTES = 8192;
const [QUOTE, COLON, COMMA, OPEN, CLOSE] = Buffer.from('":,{}');

interface Frame {
  parent?: Frame;
  depth: number;
  title?: string;
  url?: string;
  /** Vivaldi and Opera keep deleted bookmarks in a folder under the key `trash`. */
  isTrash: boolean;
}

export async function readChromium(file: string, pace: Pace): Promise<Bookmark[]> {
  const stored = await loadBytes(file, MAX_FILE_BYTES);
  const isPlain = isUtf8(stored) && !stored.includes(0);
  if (!isPlain && stored.length > MAX_RECODED_BYTES)
    throw new Error(`it is not UTF-8, and larger than the limit of ${MAX_RECODED_BYTES} bytes`);
  const bytes = isPlain ? stored : Buffer.from(decodeText(stored, (note) => log.warn(file, note)));
  const scanner = new Scanner(bytes);
  while (scanner.advance()) if (pace.due) await pace.pause();
  const bookmarks: Bookmark[] = [];
  for (const frame of scanner.result()) {
    if (pace.due) await pace.pause();
    bookmarks.push({ url: frame.url ?? "", title: frame.title ?? "", folders: foldersOf(frame) });
  }
  return bookmarks;
}

/** A folder's name stands after its children, so it is known only once the scan has ended. */
function foldersOf({ parent }: Frame): string[] {
  const names: string[] = [];
  for (let at = parent; at && at.depth > OWN_DEPTH && names.length < MAX_LABELS; at = at.parent)
    names.push(at.title ?? "");
  return names;
}

class Scanner {
  private readonly bookmarks: Frame[] = [];
  /** The objects that are open. Lists need no tracking, since only objects hold what is wanted. */
  private readonly frames: Frame[] = [];
  private at = 0;
  private key = "";
  private expectsValue = false;
  private hasRoots = false;

  constructor(private readonly bytes: Buffer) {}

  /** Scans the next stretch of bytes, and tells whether there is more. */
  advance(): boolean {
    const { bytes, frames } = this;
    const stop = Math.min(bytes.length, this.at + STEP_BYTES);
    let { at } = this;
    for (; at < stop; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) at = this.string(at);
      else if (byte === COLON) this.expectsValue = true;
      else if (byte === COMMA) this.expectsValue = false;
      else if (byte === CLOSE) this.close(at);
      else if (byte === OPEN) {
        this.hasRoots ||= frames.length === 1 && this.key === "roots";
        const parent = frames.at(-1);
        const isTrash = parent?.isTrash === true || this.key === "trash";
        if (frames.push({ parent, depth: frames.length + 1, isTrash }) > MAX_DEPTH)
          throw new Error(`it is nested deeper than ${MAX_DEPTH} levels`);
        this.expectsValue = false;
      }
    }
    this.at = at;
    return at < bytes.length;
  }

  result(): Frame[] {
    if (this.frames.length > 0) throw new Error("it is cut off");
    if (!this.hasRoots) throw new Error("it is not a browser's list of bookmarks");
    return this.bookmarks;
  }

  private close(at: number): void {
    const frame = this.frames.pop();
    if (!frame) throw new Error(`it is damaged at byte ${at}`);
    this.key = "";
    // One past the limit is enough to have the file refused.
    if (frame.url !== undefined && !frame.isTrash && this.bookmarks.length <= MAX_BOOKMARKS)
      this.bookmarks.push(frame);
  }

  /** Reads a key or a value, and gives the place of its closing quote. */
  private string(start: number): number {
    const { bytes } = this;
    const end = endOfString(bytes, start);
    if (end === bytes.length) throw new Error("it is cut off");
    if (end - start > MAX_TEXT_BYTES) return end;
    const frame = this.frames.at(-1);
    if (!this.expectsValue) this.key = bytes.toString("latin1", start + 1, end);
    else if (frame && this.key === "name") frame.title = JSON.parse(bytes.toString("utf8", start, end + 1));
    else if (frame && this.key === "url") frame.url = JSON.parse(bytes.toString("utf8", start, end + 1));
    return end;
  }
}
