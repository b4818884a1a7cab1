/**
 * The clipboard applet for COSMIC, from cosmic-utils. Its SQLite database has a row in `ClipboardEntries` for each
 * entry, with the time at which it was last copied, and a row in `ClipboardContents` for each of its MIME types.
 */
import { basename, dirname } from "node:path";
import { Pace } from "#base/time.ts";
import { copy } from "#desktop/clipboard.ts";
import { cacheDirectory, home } from "#disk/paths.ts";
import { readSnapshot } from "#disk/sqlite-pages.ts";
import { eachRow, readTables, type Table, type Value } from "#disk/sqlite-tables.ts";
import { listFolder, statusOf } from "#disk/user-files.ts";
import { ownProcesses } from "#process/table.ts";
import {
  type Clip,
  MAX_CLIPS,
  MAX_HISTORY_BYTES,
  MAX_SEARCHED_BYTES,
  naming,
  type Store,
} from "./manager.ts";

const PROGRAM = "cosmic-ext-applet-clipboard-manager";
const FOLDERS = [
  dirname(cacheDirectory),
  ...["cosmic_utils", "wiiznokes"].map((owner) => `${home}/.var/app/io.github.${owner}.${PROGRAM}/cache`),
].map((cache) => `${cache}/${PROGRAM}`);
const DATABASE = /-db-\d+\.sqlite$/;

/** The best type first. Those before `IMAGE` are plain text. */
const TYPES = [
  /^(?:text\/plain;charset=utf-8|UTF8_STRING)$/i,
  /^(?:text\/plain|STRING$|TEXT$)/,
  /^image\/png$/,
  /^image\//,
  /^text\//,
];
const IMAGE = 2;
/** Password managers offer this type beside what no history should show. */
const SECRET_TYPE = "x-kde-passwordManagerHint";

/** The best of an entry's types. */
interface Content {
  row: number;
  entry: Value;
  type: string;
  rank: number;
  text: string;
}

export async function findCosmicApplet(): Promise<Store | undefined> {
  let newest: { file: string; changedMs: number } | undefined;
  for (const folder of FOLDERS) {
    for (const { name } of (await statusOf(folder))?.isDirectory() ? await listFolder(folder) : []) {
      if (!DATABASE.test(name)) continue;
      const file = `${folder}/${name}`;
      const statuses = await Promise.all([file, `${file}-wal`].map((path) => statusOf(path)));
      const changedMs = Math.max(...statuses.map((status) => status?.mtimeMs ?? 0));
      if (changedMs > (newest?.changedMs ?? 0)) newest = { file, changedMs };
    }
  }
  if (!newest) return undefined;
  const { file, changedMs } = newest;
  const applets = await ownProcesses(PROGRAM);
  return {
    name: "COSMIC's clipboard applet",
    isWatched: applets.some(({ argv }) => basename(argv[0] ?? "") === PROGRAM),
    changedMs,
    read: () => withTables(file, (entries, contents) => readClips(file, entries, contents)),
  };
}

function withTables<T>(file: string, work: (entries: Table, contents: Table) => Promise<T>): Promise<T> {
  return readSnapshot(file, new Pace(), async (pages) => {
    const tables = await readTables(pages);
    const [entries, contents] = [tables.get("ClipboardEntries"), tables.get("ClipboardContents")];
    if (!entries || !contents) throw new Error("it is from a version of the applet that we cannot read");
    return work(entries, contents);
  }).catch(naming(file));
}

async function readClips(file: string, entries: Table, contents: Table): Promise<Clip[]> {
  const times = new Map<Value, number>();
  await eachRow(entries, ["creation"], (id, [time]) => {
    if (times.set(id, Number(time)).size > MAX_CLIPS)
      throw new Error(`it has more than the limit of ${MAX_CLIPS} entries`);
  });
  const best = new Map<Value, Content>();
  let letters = 0;
  const visit = (row: number, [entry, mime, bytes]: Value[]): void => {
    const type = String(mime);
    if (type === SECRET_TYPE) times.delete(entry);
    const [rank, before] = [TYPES.findIndex((pattern) => pattern.test(type)), best.get(entry)];
    if (rank < 0 || rank >= (before?.rank ?? TYPES.length) || !times.has(entry) || !String(bytes ?? ""))
      return;
    const text = type.startsWith("image/") ? `[Image] ${type.slice("image/".length)}` : String(bytes);
    best.set(entry, { row, entry, type, rank, text });
    letters += text.length - (before?.text.length ?? 0);
    if (letters > MAX_HISTORY_BYTES)
      throw new Error(`it has more than the limit of ${MAX_HISTORY_BYTES} bytes of text`);
  };
  await eachRow(contents, ["id", "mime", "content"], visit, { cutAt: MAX_SEARCHED_BYTES });
  return [...best.values()]
    .filter(({ entry }) => times.has(entry))
    .sort((a, b) => (times.get(b.entry) ?? 0) - (times.get(a.entry) ?? 0))
    .map((content) => ({ text: content.text, copy: () => copyWhole(file, content) }));
}

async function copyWhole(file: string, { row, entry, type, rank }: Content): Promise<void> {
  let whole: Value;
  // A deleted row's number can be given to another.
  const visit = (_row: number, [id, mime, bytes]: Value[]): void => {
    if (id === entry && mime === type) whole = bytes;
  };
  const choice = { wanted: Float64Array.of(row), maxRowBytes: MAX_HISTORY_BYTES };
  await withTables(file, (_, contents) => eachRow(contents, ["id", "mime", "content"], visit, choice));
  if (whole === undefined || typeof whole === "number")
    throw new Error(
      `The applet no longer has this entry, or it is larger than the limit of ${MAX_HISTORY_BYTES} bytes`,
    );
  await copy(whole, rank < IMAGE ? undefined : type);
}
