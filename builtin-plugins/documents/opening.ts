/** The index through one opening of the launcher: loading it, sweeping it, and how long a search waits for that. */

import { messageOf } from "#base/errors.ts";
import { within } from "#base/time.ts";
import type { Settings } from "#config/schema.ts";
import { planFor } from "#desktop/documents/plan.ts";
import { thisBuild } from "#disk/index-file.ts";
import { log } from "#disk/log.ts";
import { home } from "#disk/paths.ts";
import { inBackground } from "#process/background.ts";
import { DocumentIndex } from "./document-index.ts";
import { Store } from "./store.ts";
import { Sweep } from "./sweep.ts";

const FORMAT_VERSION = 1;
/**
 * How long after the opening a search still waits for the sweep. People take longer than that to type,
 * so it is only a pasted text that waits. A short one is nearly always for an application.
 */
const WAIT_MS = { shortText: 15, longText: 150, noIndex: 400 };
const MAX_SHORT_LENGTH = 4;
/** The index is read within this time, unless the cache lies on a slow share. */
const LOAD_WAIT_MS = 400;
/** For a frontend that never sends "Close": a sweep is repeated after this many times its own length, within these bounds. */
const REPEAT = { factor: 50, leastMs: 1500, mostMs: 60_000 };

/** It stays in memory between the openings of one process. */
let kept: { key: string; loading: Promise<DocumentIndex> } | undefined;

export class Opening {
  /** Once it is loaded. */
  index?: DocumentIndex;
  /** Resolves when the sweep has been everywhere. */
  finished: Promise<void>;
  private readonly started = performance.now();
  private readonly controller = new AbortController();
  private readonly loaded = Promise.withResolvers<void>();
  private readonly nearDone = Promise.withResolvers<void>();
  private isNearDone = false;
  private isFirst = false;
  private repeatAt = Number.POSITIVE_INFINITY;

  constructor(readonly settings: Settings) {
    this.finished = this.sweep();
  }

  /** Nothing where a search for this text need not wait. */
  readyFor(text: string): Promise<unknown> | undefined {
    if (Date.now() > this.repeatAt) this.finished = this.sweep();
    if (this.isNearDone || this.left(WAIT_MS.noIndex) === 0) return undefined;
    const usual = text.length > MAX_SHORT_LENGTH ? WAIT_MS.longText : WAIT_MS.shortText;
    return within(this.left(LOAD_WAIT_MS), this.loaded.promise).then(() => {
      const left = this.left(this.isFirst ? WAIT_MS.noIndex : usual);
      return left > 0 ? within(left, this.nearDone.promise) : undefined;
    });
  }

  /** Keeps what has been read so far. */
  end(): void {
    this.controller.abort();
    if (this.index) inBackground("documents", this.index.seal());
  }

  private left(waitMs: number): number {
    return Math.max(0, this.started + waitMs - performance.now());
  }

  private async sweep(): Promise<void> {
    const { find, history } = this.settings;
    const since = Date.now();
    this.repeatAt = Number.POSITIVE_INFINITY;
    try {
      const plan = await planFor(find);
      this.index = await indexFor(JSON.stringify([thisBuild(FORMAT_VERSION), home, find, plan.userFolders]));
      this.isFirst = this.index.segments.length === 0;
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
