/** Reads each store no more often than it changes. What was read is kept in memory and in the cache. */
import type { Pace } from "#base/time.ts";
import { type NameList, packNames } from "#desktop/documents/name-list.ts";
import type { Sources } from "#disk/sources.ts";
import { stampOf } from "#disk/stamps.ts";
import { inBackground } from "#process/background.ts";
import { hostWords } from "./address.ts";
import { type Bookmark, toEntries } from "./bookmark.ts";
import { type Copy, loadCopy, removeOtherCopies, saveCopy } from "./copies.ts";
import type { Store } from "./stores.ts";

interface Reading {
  sources: Sources;
  pace: Pace;
  /** Where the copies are cached. */
  folder: string;
}

const copies = new Map<string, Copy>();

/** A store that cannot be read is reported and left out. */
export async function readShelves(
  stores: Store[],
  reading: Reading,
): Promise<{ store: Store; list: NameList }[]> {
  const shelves: { store: Store; list: NameList }[] = [];
  for (const store of stores) {
    try {
      shelves.push({ store, list: await listOf(store, reading) });
    } catch (error) {
      reading.sources.report(store.file, error);
    }
  }
  const files = shelves.map(({ store }) => store.file);
  for (const file of copies.keys()) if (!files.includes(file)) copies.delete(file);
  inBackground("bookmarks", removeOtherCopies(reading.folder, files));
  return shelves;
}

async function listOf({ file, family }: Store, { sources, pace, folder }: Reading): Promise<NameList> {
  const watched = family === "firefox" ? [file, `${file}-wal`] : [file];
  const states = watched.map((path) => stampOf(path, sources.stat(path))[1]);
  const state = states.join(" ");
  const remembered = copies.get(file);
  const old = remembered ?? (await loadCopy(folder, file));
  // A negative state marks a file so young that it may change again unnoticed.
  if (old?.state === state && states.every((each) => each >= 0)) {
    copies.set(file, old);
    return old.list;
  }
  const { bookmarks, fingerprint }: { bookmarks?: Bookmark[]; fingerprint?: string } =
    family === "firefox"
      ? await (await import("./firefox.ts")).readFirefox(file, old?.fingerprint, pace)
      : { bookmarks: await (await import("./chromium.ts")).readChromium(file, pace) };
  const list =
    old && !bookmarks
      ? old.list
      : await packNames(await toEntries(bookmarks ?? [], pace), ([url]) => hostWords(url), pace);
  const copy: Copy = { state, fingerprint, list };
  copies.set(file, copy);
  // Firefox changes its files at every page that is visited, which is not worth a write each time.
  if (list !== remembered?.list) inBackground("bookmarks", saveCopy(folder, file, copy));
  return list;
}
