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
import { areTopsCurrent, Sweep } from "./sweep.ts";

const FORMAT_VERSION = 1;
const BUILD = thisBuild(FORMAT_VERSION);
/**
 * How long after the opening a search may still wait for the index and its sweep. It waits that long only
 * where the index is small or missing, since the sweep then has either little to do or all to find.
 */
const MAX_WAIT_MS = 400;
const MAX_SMALL_FOLDERS = 300;
/** The same for a larger index, from when it was loaded. People take longer to type, so only a pasted text waits. */
const LARGE_WAIT_MS = 150;
/** Such a text is nearly always for an application. With a larger index it waits only for what was just saved. */
const MAX_SHORT_LENGTH = 4;
/** The sweep begins after this long, even if one of the three folders lies on a silent share. */
const TOPS_WAIT_MS = 30;
/** For a frontend that never sends "Close": a sweep is repeated after this many times its own length, within these bounds. */
const REPEAT = { factor: 50, leastMs: 1500, mostMs: 60_000 };

/** It stays in memory between the openings of one process. */
let kept: { key: string; loading: Promise<DocumentIndex> } | undefined;

/** A point in the opening that a search can wait for. */
class Step {
  isReached = false;
  private readonly reached = Promise.withResolvers<void>();
  readonly promise: Promise<void> = this.reached.promise;

  reach(): void {
    this.isReached = true;
    this.reached.resolve();
  }
}

export class Opening {
  /** Once it is loaded. */
  index?: DocumentIndex;
  readonly number = openingNumber();
  private deadline = performance.now() + MAX_WAIT_MS;
  private readonly controller = new AbortController();
  private readonly loaded = new Step();
  private readonly topsDone = new Step();
  private readonly nearDone = new Step();
  private repeatAt = Number.POSITIVE_INFINITY;

  constructor(readonly settings: Settings) {
    void this.sweep();
  }

  /** Nothing where a search for this text need not wait. */
  readyFor(text: string): Promise<unknown> | undefined {
    if (Date.now() > this.repeatAt) void this.sweep();
    const left = (): number => Math.max(0, this.deadline - performance.now());
    const step = text.length > MAX_SHORT_LENGTH ? this.nearDone : this.topsDone;
    if (step.isReached || left() === 0) return undefined;
    return within(left(), this.loaded.promise).then(() => within(left(), step.promise));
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
      const isLarge = folders > MAX_SMALL_FOLDERS;
      if (isLarge) this.deadline = Math.min(this.deadline, performance.now() + LARGE_WAIT_MS);
      this.loaded.reach();
      if (isLarge && (await within(TOPS_WAIT_MS, areTopsCurrent(this.index, plan)))) this.topsDone.reach();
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
    for (const step of [this.loaded, this.topsDone, this.nearDone]) step.reach();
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
