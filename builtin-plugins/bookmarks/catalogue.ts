/** The bookmarks of every profile, as they are now. */
import { rm } from "node:fs/promises";
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import { statOf } from "#disk/files.ts";
import { type Getter, live } from "#disk/live.ts";
import { cacheDirectory } from "#disk/paths.ts";
import { shareOf } from "#disk/share-paths.ts";
import { guarded } from "#disk/shares.ts";
import type { Problem } from "#disk/sources.ts";
import type { Shelf } from "./bookmark.ts";
import { findStores, type Store } from "./stores.ts";

const CACHE_FOLDER = `${cacheDirectory}/bookmarks`;

export interface Catalogue {
  shelves: { store: Store; list: Shelf }[];
  problems: Problem[];
}

export const catalogue: Getter<Catalogue | Promise<Catalogue>> = live(async (sources) => {
  const pace = new Pace(SHORT_SLICE_MS);
  await pace.pause();
  const stores = await findStores(sources, pace);
  const { problems } = sources;
  // With no stores there is nothing to do, unless the cache still holds the copies of a profile that is gone.
  if (stores.length === 0 && (shareOf(CACHE_FOLDER) !== undefined || !statOf(CACHE_FOLDER)))
    return { shelves: [], problems };
  const { readShelves } = await import("./shelves.ts");
  return {
    shelves: await readShelves(stores, { sources, pace, folder: CACHE_FOLDER, onRenewed: catalogue.forget }),
    problems,
  };
});

export function discard(): Promise<void> {
  catalogue.forget();
  return guarded(CACHE_FOLDER, () => rm(CACHE_FOLDER, { recursive: true, force: true }));
}
