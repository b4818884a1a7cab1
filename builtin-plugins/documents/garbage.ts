/**
 * Keeps memory down. Left to itself, the runtime lets 15 MB of garbage pile up while folders are read,
 * and 6 MB more than without an index while the user types. A full collection takes about 3 ms.
 */

/** About a megabyte of garbage. */
const LEAST_THINGS = 800;
/** A collection takes longer as more is kept, so the next one waits for this share of the work so far. */
const SHARE = 1 / 50;
const MOST_THINGS = 4000;

/** After so many searches. A full collection can delay a key, so fewer than one key in a hundred meets one. */
const SEARCHES = { quick: 8, full: 128 };
/** The frontend gets this long to take the answer first. */
const HEAD_START_MS = 2;

let [handled, collectedAt, searches] = [0, 0, 0];

/** To be called once the answer has gone out. */
export function noteSearch(): void {
  const isFull = ++searches % SEARCHES.full === 0;
  if (searches % SEARCHES.quick === 0) setTimeout(() => Bun.gc(isFull), HEAD_START_MS).unref();
}

/** To be called for each thing that is read or filed, in a loop that pauses. */
export function noteGarbage(things: number): void {
  handled += things;
  if (handled - collectedAt < Math.min(MOST_THINGS, Math.max(LEAST_THINGS, handled * SHARE))) return;
  collectedAt = handled;
  Bun.gc(true);
}
