/**
 * Lived-in homes, each made from a folder of tables: `machine.txt`, `files.tsv`, `bookmarks.tsv`,
 * `recent.tsv` and `windows.tsv`. `home-judge.ts` asks their `queries.tsv`.
 */
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { firefoxProfile } from "./browsers.ts";
import { busService, startBus } from "./desktops.ts";
import { writeRecentList } from "./full-home.ts";
import { installMachine } from "./machine.ts";
import { CONFIG, ROOT, SHARED } from "./sandbox.ts";

export const HOMES = {
  office: `${SHARED}/homes/office`,
  developer: `${ROOT}/bench/homes/developer`,
  student: `${ROOT}/bench/homes/student`,
  engineer: `${ROOT}/bench/homes/engineer`,
  biologist: `${ROOT}/bench/homes/biologist`,
  creative: `${ROOT}/bench/homes/creative`,
};

const DAY_MS = 86_400_000;
/** An age of no days still lies this far back. */
const LEAST_AGE_MS = 3_600_000;
const USUAL_TEXTS = { "CACHEDIR.TAG": "Signature: 8a477f597d28d172789f06886806bc55\n" };

export function readTable(folder, name) {
  const lines = readFileSync(`${folder}/${name}.tsv`, "utf8").split("\n").slice(1);
  return lines.filter(Boolean).map((line) => line.split("\t"));
}

export const daysAgo = (days) => new Date(Date.now() - LEAST_AGE_MS - days * DAY_MS);

export async function buildHome(folder) {
  const box = installMachine(1, { desktop: "pop:GNOME", machine: `${folder}/machine.txt` });
  box.write(CONFIG, "[web]\nfavicons = false\n");
  const bookmarks = readTable(folder, "bookmarks");
  if (box.has(`${box.root}/share/applications/firefox.desktop`)) firefoxBookmarks(box, bookmarks);
  else chromiumBookmarks(box, bookmarks);
  const recent = readTable(folder, "recent").map(([path, age]) => [box.path(path), daysAgo(Number(age))]);
  writeRecentList(box, recent);
  const junk = writeFiles(box, readTable(folder, "files"));
  const windows = readTable(folder, "windows");
  await startBus(box);
  const open = windows.map(([title, id], at) => [[1, at], title, entryOf(box, id).Name, `${id}.desktop`]);
  await busService(box, "shell", open);
  return { box, junk, bookmarks, windows };
}

/** The keys of an installed desktop entry's main group. */
export function entryOf(box, id) {
  const main = box.read(`${box.root}/share/applications/${id}.desktop`).split(/^\[(?!Desktop Entry)/m)[0];
  return Object.fromEntries([...main.matchAll(/^([\w-]+) *= *(.*?)\s*$/gm)].map(([, ...pair]) => pair));
}

/**
 * A line is a path, an age in days, `own` or `junk`, and a text. Braces expand as in a shell, a final
 * `/` makes a folder, and an age such as `700..20` is spread over the expansion. A folder is as old
 * as the newest thing in it. Gives the paths of the junk.
 */
function writeFiles(box, lines) {
  const folderAges = new Map();
  const junk = new Set();
  for (const [pattern, ages = "0", whose, text] of lines) {
    const names = expandBraces(pattern);
    const [first, last = first] = String(ages).split("..").map(Number);
    for (const [at, name] of names.entries()) {
      const age = first + ((last - first) * at) / Math.max(1, names.length - 1);
      const path = box.path(name);
      const folder = name.endsWith("/") ? path : dirname(path);
      if (!folderAges.has(folder)) mkdirSync(folder, { recursive: true });
      for (let above = folder; above.startsWith(box.home); above = dirname(above))
        folderAges.set(above, Math.min(age, folderAges.get(above) ?? age));
      if (whose === "junk") junk.add(path);
      if (folder === path) continue;
      const usual = USUAL_TEXTS[name.split("/").at(-1)] ?? "";
      writeFileSync(path, text?.replaceAll("\\n", "\n").replaceAll("//~", `//${box.home}`) ?? usual);
      utimesSync(path, daysAgo(age), daysAgo(age));
    }
  }
  for (const [folder, age] of folderAges) utimesSync(folder, daysAgo(age), daysAgo(age));
  return junk;
}

/** `Bun.$.braces` has no ranges. */
function expandBraces(pattern) {
  const [, before, inside, after] = /^([^{]*)\{([^{}]*)\}(.*)$/.exec(pattern) ?? [];
  if (inside === undefined) return [pattern];
  const [, from, to] = /^(\d+)\.\.(\d+)$/.exec(inside) ?? [];
  const count = (_, at) => String(Number(from) + at).padStart(from.length, "0");
  const choices = from ? Array.from({ length: to - from + 1 }, count) : inside.split(",");
  const ends = expandBraces(after);
  return choices.flatMap((choice) => ends.map((end) => before + choice + end));
}

function firefoxBookmarks(box, bookmarks) {
  const { db, visit, checkpoint } = firefoxProfile(box, ".mozilla/firefox/abc.default");
  const rootOf = (guid) => db.query("SELECT id FROM moz_bookmarks WHERE guid = ?").get(guid).id;
  const insert = db.query("INSERT INTO moz_bookmarks (type, fk, parent, title) VALUES (?, ?, ?, ?)");
  for (const [name, marks] of Map.groupBy(bookmarks, ([folder]) => folder)) {
    const parent =
      name === "Toolbar"
        ? rootOf("toolbar_____")
        : insert.run(2, null, rootOf("menu________"), name).lastInsertRowid;
    for (const [, title, url] of marks) insert.run(1, visit(title, url), parent, title);
  }
  checkpoint();
}

function chromiumBookmarks(box, bookmarks) {
  const folder = (name, children) => ({ name, type: "folder", children });
  const link = ([, name, url]) => ({ name, type: "url", url });
  const { Toolbar = [], ...others } = Object.groupBy(bookmarks, ([name]) => name);
  const folders = Object.entries(others).map(([name, marks]) => folder(name, marks.map(link)));
  const roots = { bookmark_bar: folder("Bookmarks bar", Toolbar.map(link)), other: folder("Other", folders) };
  box.write(".config/google-chrome/Default/Bookmarks", JSON.stringify({ roots, version: 1 }));
}
