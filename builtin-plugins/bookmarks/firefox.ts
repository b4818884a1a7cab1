/**
 * Firefox's `places.sqlite`. `moz_bookmarks` has the titles, and `moz_places` the address of every
 * page that was ever visited. Of those, only the rows that a bookmark points to are taken.
 */
import type { Pace } from "#base/time.ts";
import type { Bookmark } from "./bookmark.ts";
import { readSnapshot } from "./sqlite-pages.ts";
import { eachRow, fingerprintOf, readTables, type Table } from "./sqlite-tables.ts";

const BOOKMARK_TYPE = 1;
/** A tag is a folder in this one, with an untitled entry for each bookmark that has the tag. */
const TAGS_GUID = "tags________";

interface Mark {
  page: number;
  parent: unknown;
  title: string;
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
    if (!marksTable || !placesTable) throw new Error("it has no table of bookmarks");
    const fingerprint = await fingerprintOf(marksTable);
    if (fingerprint === known) return { fingerprint };
    const marks = await readMarks(marksTable);
    const urls = new Map<number, string>();
    const wanted = Float64Array.from(marks, ({ page }) => page).sort();
    await eachRow(placesTable, ["url"], (id, [url]) => urls.set(id, String(url)), wanted);
    return { fingerprint, bookmarks: marks.map(({ page, title }) => ({ url: urls.get(page) ?? "", title })) };
  });
}

async function readMarks(table: Table): Promise<Mark[]> {
  const marks: Mark[] = [];
  const parents = new Map<unknown, unknown>();
  let tags: number | undefined;
  await eachRow(table, ["type", "fk", "parent", "title", "guid"], (id, [type, page, parent, title, guid]) => {
    if (guid === TAGS_GUID) tags = id;
    if (type !== BOOKMARK_TYPE) parents.set(id, parent);
    else if (typeof page === "number") marks.push({ page, parent, title: String(title ?? "") });
  });
  return marks.filter(({ parent }) => tags === undefined || parents.get(parent) !== tags);
}
