/** Browser profiles for tests and benchmarks. A bookmark is given as `[title, url]`. */
import { Database } from "bun:sqlite";
import { mkdirSync } from "node:fs";
import { onCleanUp } from "./sandbox.ts";

const ROOTS = ["root________", "menu________", "toolbar_____", "tags________"];
const [MENU, TAGS] = [2, 4];

/** Stays open and locked as a running Firefox keeps it, with all that is added in the write-ahead log. */
export function firefoxProfile(box, folder, bookmarks = [], { pageSize = 32768, encoding = "UTF-8" } = {}) {
  mkdirSync(box.path(folder), { recursive: true });
  const file = box.path(`${folder}/places.sqlite`);
  const db = new Database(file);
  onCleanUp(() => db.close());
  db.run(`PRAGMA page_size = ${pageSize}; PRAGMA encoding = '${encoding}'; PRAGMA locking_mode = EXCLUSIVE;
    PRAGMA journal_mode = WAL; PRAGMA wal_autocheckpoint = 0; PRAGMA synchronous = OFF;
    CREATE TABLE moz_places (id INTEGER PRIMARY KEY, url LONGVARCHAR, title LONGVARCHAR, frecency INTEGER DEFAULT -1);
    CREATE TABLE moz_bookmarks (id INTEGER PRIMARY KEY, type INTEGER, fk INTEGER DEFAULT NULL, parent INTEGER,
      position DECIMAL(10, 0), title LONGVARCHAR, dateAdded INTEGER, guid TEXT);
    CREATE TABLE moz_keywords (id INTEGER PRIMARY KEY AUTOINCREMENT, keyword TEXT UNIQUE, place_id INTEGER, post_data TEXT)`);
  const insert = (sql, ...values) => db.query(sql).run(...values).lastInsertRowid;
  const mark = (type, page, parent, title, guid = null) =>
    insert(
      "INSERT INTO moz_bookmarks (type, fk, parent, title, dateAdded, guid) VALUES (?, ?, ?, ?, ?, ?)",
      ...[type, page, parent, title, Date.now() * 1000, guid],
    );
  const visit = (title, url) => insert("INSERT INTO moz_places (url, title) VALUES (?, ?)", url, title);
  const add = (title, url, parent = MENU) => {
    const page = visit("The page's own title", url);
    mark(1, page, parent, title);
    return page;
  };
  const tag = (page, name) => mark(1, page, mark(2, null, TAGS, name), null);
  const addFolder = (name, parent = MENU) => mark(2, null, parent, name);
  const keyword = (page, word) =>
    insert("INSERT INTO moz_keywords (keyword, place_id) VALUES (?, ?)", word, page);
  const checkpoint = () => db.run("PRAGMA wal_checkpoint(RESTART)");
  db.transaction(() => {
    for (const guid of ROOTS) mark(2, null, 1, guid, guid);
    for (const [title, url] of bookmarks) add(title, url);
  })();
  checkpoint();
  return { file, db, add, visit, tag, addFolder, keyword, checkpoint };
}

export function chromiumBookmarks(bookmarks, otherRoots = {}) {
  const node = ([name, url], id) => ({
    date_added: "13380000000000000",
    date_last_used: "0",
    guid: crypto.randomUUID(),
    id: String(id),
    meta_info: { power_bookmark_meta: "" },
    name,
    type: "url",
    url,
  });
  const folder = (name, children) => ({ children, name, type: "folder" });
  const others = Object.entries(otherRoots).map(([key, marks]) => [key, folder(key, marks.map(node))]);
  const bar = folder("Bookmarks bar", [folder("Folder", bookmarks.map(node))]);
  return JSON.stringify({ roots: { bookmark_bar: bar, ...Object.fromEntries(others) }, version: 1 }, null, 3);
}

export function chromiumProfile(box, folder, bookmarks, otherRoots = {}) {
  return box.write(`${folder}/Bookmarks`, chromiumBookmarks(bookmarks, otherRoots), 0o600);
}
