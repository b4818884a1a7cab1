/** The index through one opening of the launcher: loading it, sweeping it, and how long a search waits for that. */

import { messageOf } from "#base/errors.ts";
import { within } from "#base/time.ts";
import type { Settings } from "#config/schema.ts";
import { planFor } from "#desktop/documents/plan.ts";
import { thisBuild } from "#disk/index-file.ts";
import { openingNumber } from "#disk/live.ts";
import { log } from "#disk/log.ts";
import { home } from "#disk/paths.ts";
import { inBackground } from "#process/background.ts";
import { DocumentIndex } from "./document-index.ts";
import { Store } from "./store.ts";
import { Sweep } from "./sweep.ts";

const FORMAT_VERSION = 1;
const BUILD = thisBuild(FORMAT_VERSION);
/**
 * How long after the opening a search may still wait for the index and its sweep. It waits that long only
 * where the index is small or missing, since the sweep then has either little to do or all to find.
 */
const MAX_WAIT_MS = 400;
const MAX_SMALL_FOLDERS = 300;
/**
 * The same for a larger index, from when it was loaded. People take longer than that to type, so it is only a
 * pasted text that waits. A short one is nearly always for an application.
 */
const WAIT_MS = { shortText: 15, longText: 150 };
const MAX_SHORT_LENGTH = 4;
/** For a frontend that never sends "Close": a sweep is repeated after this many times its own length, within these bounds. */
const REPEAT = { factor: 50, leastMs: 1500, mostMs: 60_000 };

/** It stays in memory between the openings of one process. */
let kept: { key: string; loading: Promise<DocumentIndex> } | undefined;

export class Opening {
  /** Once it is loaded. */
  index?: DocumentIndex;
  readonly number = openingNumber();
  private readonly started = performance.now();
  private readonly controller = new AbortController();
  private readonly loaded = Promise.withResolvers<void>();
  private readonly nearDone = Promise.withResolvers<void>();
  private isNearDone = false;
  /** When an index that is not small was loaded. */
  private largeSince?: number;
  private repeatAt = Number.POSITIVE_INFINITY;

  constructor(readonly settings: Settings) {
    void this.sweep();
  }

  /** Nothing where a search for this text need not wait. */
  readyFor(text: string): Promise<unknown> | undefined {
    if (Date.now() > this.repeatAt) void this.sweep();
    const waitMs = text.length > MAX_SHORT_LENGTH ? WAIT_MS.longText : WAIT_MS.shortText;
    const left = (): number =>
      Math.min(this.started + MAX_WAIT_MS, (this.largeSince ?? Number.POSITIVE_INFINITY) + waitMs) -
      performance.now();
    if (this.isNearDone || left() <= 0) return undefined;
    return within(left(), this.loaded.promise).then(() => within(Math.max(0, left()), this.nearDone.promise));
  }

  /** Keeps what has been read so far. */
  end(): void {
    this.controller.abort();
    if (this.index) inBackground("documents", this.index.seal());
  }

  /** Never fails. */
  private async sweep(): Promise<void> {
    const { find, history } = this.settings;
    const since = Date.now();
    this.repeatAt = Number.POSITIVE_INFINITY;
    try {
      const plan = await planFor(find);
      if (this.controller.signal.aborted) return this.noteNearDone();
      this.index = await indexFor(JSON.stringify([BUILD, home, find, plan.userFolders]));
      const folders = this.index.segments.reduce(
        (sum, { folderCount, retired }) => sum + folderCount - retired.size,
        0,
      );
      if (folders > MAX_SMALL_FOLDERS) this.largeSince = performance.now();
      this.loaded.resolve();
      const sweep = new Sweep(this.index, plan, history, this.controller.signal);
      await Promise.all([sweep.nearDone.then(() => this.noteNearDone()), sweep.finished]);
    } catch (error) {
      log.warn("documents", messageOf(error));
      this.noteNearDone();
    }
    const { factor, leastMs, mostMs } = REPEAT;
    this.repeatAt = Date.now() + Math.min(mostMs, Math.max(leastMs, factor * (Date.now() - since)));
  }

  private noteNearDone(): void {
    this.isNearDone = true;
    this.loaded.resolve();
    this.nearDone.resolve();
  }
}

function indexFor(key: string): Promise<DocumentIndex> {
  if (kept?.key === key) return kept.loading;
  const store = new Store(key);
  const load = async (): Promise<DocumentIndex> => new DocumentIndex(await store.load(), store);
  kept = { key, loading: dropIndex().then(load) };
  return kept.loading;
}

/** Resolves when the index in memory writes no more. */
export async function dropIndex(): Promise<void> {
  const old = kept;
  kept = undefined;
  await (await old?.loading)?.leaveStore();
}
