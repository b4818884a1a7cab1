/** Every name below some roots, junk included. They are listed when `find` asks, and kept for the keystrokes that follow. */
import { messageOf } from "#base/errors.ts";
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import type { Settings } from "#config/schema.ts";
import { settings } from "#config/settings.ts";
import {
  excluding,
  type Filter,
  hasGitignore,
  isSkipped,
  withGitignore,
} from "#desktop/documents/filters.ts";
import { planFor } from "#desktop/documents/plan.ts";
import { type Child, mayEnter, type Place, rootsOf, Walk } from "#desktop/documents/walk.ts";
import { log } from "#disk/log.ts";
import { type FolderEntry, listFolder } from "#disk/user-files.ts";
import { foldLetters } from "#text/fold.ts";

export const MAX_NAMES = 1_000_000;
/** For a frontend that never sends "Close". */
const MAX_AGE_MS = 30_000;
/** Fewer names hold too little memory to be worth a collection of their own. */
const MIN_COLLECTED_NAMES = 10_000;
/** The reads that were under way at "Close" hold on to the names for a moment. */
const COLLECT_DELAY_MS = 100;

/** A folder's names as two long strings, which are far smaller and quicker to search than lists. */
export interface Folder {
  /** With a final slash. */
  path: string;
  /** The path below its root, folded. */
  foldedPath: string;
  depth: number;
  /** `/first/second/` */
  names: string;
  foldedNames: string;
}

interface Above {
  foldedPath: string;
  filters: Filter[];
}

export class Names {
  count = 0;
  /** Whether all but the shares and drives has been listed. */
  isNearDone = false;
  finishedAt?: number;
  readonly nearDone: Promise<void>;
  readonly finished: Promise<void>;
  private readonly folders: Folder[] = [];
  private readonly controller = new AbortController();
  private readonly pace = new Pace(SHORT_SLICE_MS);
  private sorted: Folder[] = [];

  constructor(
    readonly find: Settings["find"],
    readonly folder?: string,
  ) {
    const walking = this.begin();
    this.nearDone = walking.then(async (walk) => {
      await walk.idle("near");
      this.isNearDone = true;
    });
    this.finished = this.nearDone.then(async () => {
      await (await walking).idle("all");
      this.finishedAt = Date.now();
    });
  }

  stop(): void {
    this.controller.abort();
  }

  /** The folders listed so far. */
  shallowFirst(): Folder[] {
    if (this.sorted.length < this.folders.length)
      this.sorted = this.folders.toSorted((a, b) => a.depth - b.depth);
    return this.sorted;
  }

  private async begin(): Promise<Walk<Above>> {
    const plan = await planFor(this.find, this.folder);
    const walk = new Walk<Above>(plan, (place) => this.visit(place), this.controller.signal);
    const roots = await rootsOf(plan, (root) => ({ foldedPath: "", filters: excluding(root, plan.exclude) }));
    for (const root of roots) walk.enter(root);
    return walk;
  }

  private async visit({ path, depth, state, isLink, isSlow }: Place<Above>): Promise<Child<Above>[]> {
    const { pace } = this;
    const entries = await listFolder(path, depth > 0 && !isLink).catch(skipped);
    const filters = hasGitignore(entries)
      ? await withGitignore(state.filters, path, { isRoot: depth === 0, isSlow })
      : state.filters;
    const [names, children]: [string[], Child<Above>[]] = [[], []];
    if (pace.due) await pace.pause();
    for (const entry of entries) {
      const { name } = entry;
      const [isFolder, isEntered] = [entry.isDirectory(), mayEnter(entry, depth)];
      if (isFolder && !isEntered) continue;
      if (filters.length > 0 && pace.due) await pace.pause();
      if (filters.length > 0 && isSkipped(filters, path + name, isFolder)) continue;
      names.push(name);
      if (!isEntered) continue;
      const foldedPath = `${state.foldedPath}/${foldName(name)}`;
      children.push({ name, isLink: !isFolder, state: { foldedPath, filters } });
    }
    if (names.length > 0) this.keep({ path, foldedPath: state.foldedPath, depth }, names);
    return children;
  }

  private keep(place: Pick<Folder, "path" | "foldedPath" | "depth">, names: string[]): void {
    const joined = `/${names.join("/")}/`;
    const isAscii = Buffer.byteLength(joined) === joined.length;
    const foldedNames = isAscii ? foldLetters(joined) : `/${names.map(foldName).join("/")}/`;
    this.folders.push({ ...place, names: joined, foldedNames });
    this.count += names.length;
    if (this.count >= MAX_NAMES) this.stop();
  }
}

/** The names below the roots, and those below the one folder that was typed last. */
const kept = new Map<"roots" | "typed", Names>();

/** Starts to list them, unless fresh ones are at hand. */
export function currentNames(folder?: string): Names {
  const { find } = settings();
  const slot = folder === undefined ? "roots" : "typed";
  const old = kept.get(slot);
  const age = Date.now() - (old?.finishedAt ?? Date.now());
  if (old?.find === find && old.folder === folder && age <= MAX_AGE_MS) return old;
  old?.stop();
  const names = new Names(find, folder);
  kept.set(slot, names);
  return names;
}

/** Stops the listing, and gives its memory back. */
export function dropNames(): void {
  let count = 0;
  for (const names of kept.values()) {
    names.stop();
    count += names.count;
  }
  kept.clear();
  if (count >= MIN_COLLECTED_NAMES) setTimeout(() => Bun.gc(true), COLLECT_DELAY_MS).unref();
}

function skipped(error: unknown): FolderEntry[] {
  log.debug("find", `skipped: ${messageOf(error)}`);
  return [];
}

/** Some letters, such as `℅`, fold to a slash, which must stay the separator alone. */
function foldName(name: string): string {
  return foldLetters(name).replaceAll("/", " ");
}
