/**
 * Firefox's `places.sqlite`. `moz_bookmarks` has the titles, folders and tags, `moz_keywords` the keywords, and
 * `moz_places` the address of every page that was ever visited. Of those, only the bookmarked ones are taken.
 */
import type { Pace } from "#base/time.ts";
import { readSnapshot } from "#disk/sqlite-pages.ts";
import { eachRow, fingerprintOf, readTables, type Table, type Value } from "#disk/sqlite-tables.ts";
import { type Bookmark, MAX_BOOKMARKS, MAX_LABELS, requireAtMost } from "./bookmark.ts";

const BOOKMARK_TYPE = 1;
/** A tag is a folder in this one, with an untitled entry for each bookmark that has the tag. */
const TAGS_GUID = "tags________";
const OWN_FOLDER_GUID = /^(?:root|menu|toolbar|tags|unfiled|mobile)_+$/;
/** Where the words go that are typed after a keyword. With none, Firefox puts nothing there. */
const PLACEHOLDER = /%s/gi;
/** Bookmarks, folders, tags and keywords together, since all are in memory before any is filed. */
const MAX_ROWS = 2 * MAX_BOOKMARKS;
/** Of their titles and addresses. */
const MAX_LETTERS = 32 * 1024 * 1024;

/** Counts against the limits, and gives the value as a text. */
type Keep = (value: Value, rows: number) => string;

interface Node {
  parent: Value;
  title: string;
}

interface Tree {
  marks: (Node & { page: number })[];
  /** The user's own, by their IDs. */
  folders: Map<Value, Node>;
  tagsRoot?: number;
}

/** Gives no bookmarks if their fingerprint is the `known` one. */
export function readFirefox(
  file: string,
  known: string | undefined,
  pace: Pace,
): Promise<{ bookmarks?: Bookmark[]; fingerprint: string }> {
  return readSnapshot(file, pace, async (pages) => {
    const tables = await readTables(pages);
    const [marksTable, placesTable] = [tables.get("moz_bookmarks"), tables.get("moz_places")];
    const keywordsTable = tables.get("moz_keywords");
    if (!marksTable || !placesTable) throw new Error("it has no table of bookmarks");
    const fingerprint = `${await fingerprintOf(marksTable)} ${keywordsTable && (await fingerprintOf(keywordsTable))}`;
    if (fingerprint === known) return { fingerprint };
    const keep = keeper();
    const tree = await readTree(marksTable, keep);
    const urls = new Map<number, string>();
    const wanted = Float64Array.from(tree.marks, ({ page }) => page).sort();
    await eachRow(placesTable, ["url"], (id, [url]) => urls.set(id, keep(url, 0)), { wanted });
    const keywords = new Map<Value, string[]>();
    if (keywordsTable)
      await eachRow(keywordsTable, ["place_id", "keyword"], (_, [page, keyword]) =>
        keywords.getOrInsert(page, []).push(keep(keyword, 1)),
      );
    return { fingerprint, bookmarks: await toBookmarks(tree, urls, keywords, pace) };
  });
}

function keeper(): Keep {
  let [allRows, letters] = [0, 0];
  return (value, rows) => {
    const text = String(value ?? "");
    allRows += rows;
    letters += text.length;
    requireAtMost(MAX_ROWS, allRows, "bookmarks, folders, tags and keywords");
    requireAtMost(MAX_LETTERS, letters, "characters in its titles and addresses");
    return text;
  };
}

async function readTree(table: Table, keep: Keep): Promise<Tree> {
  const tree: Tree = { marks: [], folders: new Map() };
  await eachRow(table, ["type", "fk", "parent", "title", "guid"], (id, [type, page, parent, name, guid]) => {
    const title = keep(name, 1);
    if (guid === TAGS_GUID) tree.tagsRoot = id;
    if (type === BOOKMARK_TYPE && typeof page === "number") tree.marks.push({ page, parent, title });
    else if (!OWN_FOLDER_GUID.test(String(guid))) tree.folders.set(id, { parent, title });
  });
  return tree;
}

async function toBookmarks(
  { marks, folders, tagsRoot }: Tree,
  urls: Map<number, string>,
  keywordsByPage: Map<Value, string[]>,
  pace: Pace,
): Promise<Bookmark[]> {
  const tagsByPage = new Map<number, string[]>();
  const bookmarks: Bookmark[] = [];
  for (const { page, parent, title } of marks) {
    if (pace.due) await pace.pause();
    const tags = tagsByPage.getOrInsert(page, []);
    const folder = folders.get(parent);
    if (folder && tagsRoot !== undefined && folder.parent === tagsRoot) {
      if (tags.length < MAX_LABELS) tags.push(folder.title);
      continue;
    }
    const names: string[] = [];
    for (let at = folder; at && names.length < MAX_LABELS; at = folders.get(at.parent)) names.push(at.title);
    const [stored = "", keywords] = [urls.get(page), keywordsByPage.get(page)?.slice(0, MAX_LABELS)];
    const url = keywords ? stored.replace(PLACEHOLDER, "") : stored;
    bookmarks.push({ url, title, folders: names, tags, keywords });
  }
  return bookmarks;
}
