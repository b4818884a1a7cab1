/** Reads each store no more often than it changes. What was read is kept in memory and in the cache. */
import { Pace } from "#base/time.ts";
import type { Sources } from "#disk/sources.ts";
import { stampOf } from "#disk/stamps.ts";
import { withoutPasswords } from "#formats/passwords.ts";
import { inBackground } from "#process/background.ts";
import { type Bookmark, type Shelf, toShelf } from "./bookmark.ts";
import { type Copy, loadCopy, removeOtherCopies, saveCopy } from "./copies.ts";
import type { Store } from "./stores.ts";

interface Reading {
  sources: Sources;
  pace: Pace;
  /** Where the copies are cached. */
  folder: string;
  /** A store whose old copy was given out has been read anew. */
  onRenewed(): void;
}

/** Filing more bookmarks than this would hold up the list, so their old copy serves until the new one is made. */
const MAX_AWAITED = 5000;

const copies = new Map<string, Copy>();
const renewals = new Map<string, "running" | "failed">();

/** A store that cannot be read is reported and left out. */
export async function readShelves(
  stores: Store[],
  reading: Reading,
): Promise<{ store: Store; list: Shelf }[]> {
  const shelves: { store: Store; list: Shelf }[] = [];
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

async function listOf(store: Store, { sources, pace, folder, onRenewed }: Reading): Promise<Shelf> {
  const { file, family } = store;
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
  const renew = async (): Promise<Shelf> => {
    const { bookmarks, fingerprint } = await readStore(store, old?.fingerprint, pace);
    const list = old && !bookmarks ? old.list : await toShelf(bookmarks ?? [], pace);
    const copy: Copy = { state, fingerprint, list };
    copies.set(file, copy);
    // Firefox changes its files at every page that is visited, which is not worth a write each time.
    if (list !== remembered?.list) inBackground("bookmarks", saveCopy(folder, file, copy));
    return list;
  };
  // After a failure one reading waits for its own attempt, and so reports the cause.
  const hasFailed = renewals.get(file) === "failed" && renewals.delete(file);
  if (!old || old.list.index.size <= MAX_AWAITED || hasFailed) return renew();
  if (!renewals.has(file)) {
    renewals.set(file, "running");
    const renewal = renew().then(
      () => renewals.delete(file),
      () => renewals.set(file, "failed"),
    );
    inBackground("bookmarks", renewal.then(onRenewed));
  }
  return old.list;
}

/** Gives no bookmarks if their fingerprint is the `known` one. */
async function readStore(
  { file, family }: Store,
  known: string | undefined,
  pace: Pace,
): Promise<{ bookmarks?: Bookmark[]; fingerprint?: string }> {
  if (family === "firefox") return (await import("./firefox.ts")).readFirefox(file, known, pace);
  if (family === "chromium")
    return { bookmarks: await (await import("./chromium.ts")).readChromium(file, pace) };
  return (await import("./qutebrowser.ts")).readQutebrowser(file, known, pace);
}

/** No copy holds a password, so the whole address is fetched from the browser's own file when it is opened. */
export async function withPassword(url: string, store: Store): Promise<string> {
  const { bookmarks = [] } = await readStore(store, undefined, new Pace());
  return bookmarks.findLast((each) => each.url !== url && withoutPasswords(each.url) === url)?.url ?? url;
}
