/** A bookmark as a browser's file has it, how it is kept, and what it is found by. */
import type { Pace } from "#base/time.ts";
import { withoutPasswords } from "#formats/passwords.ts";
import { printable } from "#formats/text.ts";
import { keyWord } from "#plugin/own-things.ts";
import { FiledList } from "#ranking/index/filed-list.ts";
import { type Fields, fieldsOf, folded } from "#ranking/match/fields.ts";
import { filed, wordsOfThing } from "#ranking/match/filing.ts";
import { hostOf, pathOf, shortAddress, siteOf } from "./address.ts";

export const KEY_PREFIX = "bookmarks:";
/** Marks the words that find a bookmark only where bookmarks or an address were asked for. */
export const WIDE_MARK = "w";

/** Scripts, saved queries and a browser's own pages mean nothing outside that browser. */
const OPENABLE = /^(?:https?|ftp|file):\/\//i;
const MAX_TITLE_LENGTH = 300;
/** A longer address could not be opened: it is far more than an argument of a program may hold. */
const MAX_URL_LENGTH = 256 * 1024;
/** Of a bookmark's folders, tags and other names, only so many of each count. */
export const MAX_LABELS = 8;
/** Far more than people keep, and what is filed in a second or two and 200 MB. */
export const MAX_BOOKMARKS = 50_000;
/** A bookmark has about 15. Filing takes some hundred bytes for each, so long titles need a limit of their own. */
const MAX_WORDS = 1_000_000;

export interface Bookmark {
  url: string;
  title: string;
  /** The innermost first, and without the browser's own, such as the toolbar. */
  folders?: string[];
  tags?: string[];
  /** What opens it when typed into Firefox's address bar. */
  keywords?: string[];
}

/** What the cache keeps. Its `url` has no password. */
export interface Entry extends Omit<Bookmark, "keywords"> {
  /** Its keywords, and the titles of further bookmarks of the same address. */
  otherNames?: string[];
  hasPassword?: boolean;
}

export type Shelf = FiledList<Entry>;

export function requireAtMost(limit: number, count: number, what: string): void {
  if (count > limit) throw new Error(`it has more than the limit of ${limit} ${what}`);
}

/** Keeps one entry for each address that can be opened. The newer ones are at the end of the file, and come first. */
export async function toShelf(bookmarks: Bookmark[], pace: Pace): Promise<Shelf> {
  requireAtMost(MAX_BOOKMARKS, bookmarks.length, "bookmarks");
  const entries = new Map<string, Entry>();
  for (const bookmark of bookmarks.toReversed()) {
    if (pace.due) await pace.pause();
    if (bookmark.url.length > MAX_URL_LENGTH || !OPENABLE.test(bookmark.url)) continue;
    const url = withoutPasswords(bookmark.url);
    const title = printable(
      (withoutPasswords(bookmark.title).trim() || shortAddress(url)).slice(0, MAX_TITLE_LENGTH),
    );
    const entry = entries.getOrInsert(url, { url, title });
    entry.folders = joined(entry.folders, bookmark.folders);
    entry.tags = joined(entry.tags, bookmark.tags);
    entry.otherNames = joined(entry.otherNames, bookmark.keywords);
    if (title !== entry.title) entry.otherNames = joined(entry.otherNames, [title]);
    if (url !== bookmark.url) entry.hasPassword = true;
  }
  let count = 0;
  const countedWordsOf = (entry: Entry): string[] => {
    const words = wordsOf(entry);
    count += words.length;
    if (count > MAX_WORDS) throw new Error(`its bookmarks have more than the limit of ${MAX_WORDS} words`);
    return words;
  };
  return FiledList.of([...entries.values()], countedWordsOf, pace);
}

function joined(labels: string[] | undefined, more: string[] | undefined): string[] | undefined {
  if (!more?.length) return labels;
  const clean = more.map((label) => withoutPasswords(label).slice(0, MAX_TITLE_LENGTH));
  return [...new Set([...(labels ?? []), ...clean])].slice(0, MAX_LABELS);
}

/** A `wide` search also goes by the folders and all of the address, which would match too much among applications. */
export function fieldsFor(
  { url, title, otherNames = [], tags, folders = [] }: Entry,
  isWide: boolean,
): Fields {
  return fieldsOf({
    names: [title, ...otherNames],
    genericNames: tags,
    keywords: [isWide ? hostOf(url) : siteOf(url)],
    categories: isWide ? [...folders, pathOf(url)] : undefined,
    strict: true,
  });
}

function wordsOf(entry: Entry): string[] {
  const { url, folders = [] } = entry;
  const ending = hostOf(url).slice(siteOf(url).length);
  return [
    keyWord(KEY_PREFIX + url),
    ...wordsOfThing(fieldsFor(entry, false)),
    ...filed(WIDE_MARK, folded([ending, pathOf(url), ...folders].join(" "))),
  ];
}
