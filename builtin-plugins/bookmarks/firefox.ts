/**
 * Firefox's `places.sqlite`. `moz_bookmarks` has the titles, folders and tags, `moz_keywords` the keywords, and
 * `moz_places` the address of every page that was ever visited. Of those, only the bookmarked ones are taken.
 */
import type { Pace } from "#base/time.ts";
import { readSnapshot } from "#disk/sqlite-pages.ts";
import { eachRow, fingerprintOf, readTables, type Table, type Value } from "#disk/sqlite-tables.ts";
import { type Bookmark, MAX_LABELS } from "./bookmark.ts";

const BOOKMARK_TYPE = 1;
/** A tag is a folder in this one, with an untitled entry for each bookmark that has the tag. */
const TAGS_GUID = "tags________";
const OWN_FOLDER_GUID = /^(?:root|menu|toolbar|tags|unfiled|mobile)_+$/;
/** Where the words go that are typed after a keyword. With none, Firefox puts nothing there. */
const PLACEHOLDER = /%s/gi;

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
    const tree = await readTree(marksTable);
    const urls = new Map<number, string>();
    const wanted = Float64Array.from(tree.marks, ({ page }) => page).sort();
    await eachRow(placesTable, ["url"], (id, [url]) => urls.set(id, String(url)), { wanted });
    const keywords = new Map<Value, string[]>();
    if (keywordsTable)
      await eachRow(keywordsTable, ["place_id", "keyword"], (_, [page, keyword]) =>
        keywords.getOrInsert(page, []).push(String(keyword ?? "")),
      );
    return { fingerprint, bookmarks: await toBookmarks(tree, urls, keywords, pace) };
  });
}

async function readTree(table: Table): Promise<Tree> {
  const tree: Tree = { marks: [], folders: new Map() };
  await eachRow(table, ["type", "fk", "parent", "title", "guid"], (id, [type, page, parent, name, guid]) => {
    const title = String(name ?? "");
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
