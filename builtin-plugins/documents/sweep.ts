/**
 * Brings the index up to date, once in each opening, with what is likeliest to have changed first.
 *
 *   1. A walk goes through the index's own tree. It reads the folders that are new, and checks the stamps
 *      of those near the top and in Documents, Desktop and Downloads.
 *   2. The stamps of all the others are checked, and a changed one is walked again.
 *
 * An opening may end at any point. New folders never wait behind the check of known ones, and that check
 * starts at a different place each time, so short openings get to every folder in the end.
 */
import { messageOf } from "#base/errors.ts";
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import type { Plan } from "#desktop/documents/plan.ts";
import { type Child, type Place, rootsOf, Walk } from "#desktop/documents/walk.ts";
import { log } from "#disk/log.ts";
import { NoAnswer } from "#disk/shares.ts";
import { isCurrent, stampOf } from "#disk/stamps.ts";
import { statusOf } from "#disk/user-files.ts";
import type { DocumentIndex } from "./document-index.ts";
import { noteGarbage } from "./garbage.ts";
import { basisOf, type Head, type Listing, RECENT, type Surroundings, surroundingsBelow } from "./listing.ts";
import { FolderReader } from "./read-folder.ts";
import { readRecent } from "./recent-files.ts";

/** The walk checks this many stamps itself, and no more. */
const MAX_EARLY_CHECKS = 2000;
/** Folders up to this deep are checked by the walk, wherever they lie. */
const MAX_EARLY_DEPTH = 1;
const CHECKS_AT_ONCE = 16;
/** Each read holds a whole folder in memory, and asks for many times at once. */
const READS_AT_ONCE = 3;
/** A visit leaves this share of the garbage that reading a file does. */
const VISIT_GARBAGE = 0.25;

type Folder = Place<Surroundings>;

export class Sweep {
  /** Resolves when all that is not on a share or a drive can be found. */
  readonly nearDone: Promise<void>;
  readonly finished: Promise<void>;
  private readonly pace = new Pace(SHORT_SLICE_MS);
  private readonly reader: FolderReader;
  private readonly walk: Walk<Surroundings>;
  private readonly reached = new Set([RECENT]);
  private readonly unchecked: Folder[] = [];
  private readonly changed = new Set<string>();
  private readonly reads = Array.from({ length: READS_AT_ONCE }, () => Promise.resolve());
  private earlyChecks = 0;

  constructor(
    private readonly index: DocumentIndex,
    private readonly plan: Plan,
    countsUse: boolean,
    private readonly signal: AbortSignal,
  ) {
    this.reader = new FolderReader(plan, this.pace);
    this.walk = new Walk(plan, (folder) => this.visit(folder), signal);
    this.nearDone = this.sweepNear(countsUse);
    this.finished = this.nearDone.then(() => this.sweepFar());
  }

  private async sweepNear(countsUse: boolean): Promise<void> {
    const recent = this.checkRecent(countsUse);
    for (const root of await rootsOf<Surroundings>(this.plan, () => ({}))) this.walk.enter(root);
    await this.walk.idle("near");
    await this.index.seal();
    await this.check(
      this.unchecked.filter(({ isSlow }) => !isSlow),
      CHECKS_AT_ONCE,
    );
    await this.walk.idle("near");
    await recent;
    await this.index.seal();
  }

  private async sweepFar(): Promise<void> {
    await this.walk.idle("all");
    await this.check(
      this.unchecked.filter(({ isSlow }) => isSlow),
      1,
    );
    await this.walk.idle("all");
    for (const path of await this.index.paths()) {
      if (this.pace.due) await this.pace.pause();
      if (this.signal.aborted) return;
      if (!this.reached.has(path)) await this.index.remove(path);
    }
    await this.index.tidy(this.signal);
  }

  private async visit(folder: Folder): Promise<Child<Surroundings>[]> {
    const { path, state } = folder;
    this.reached.add(path);
    noteGarbage(VISIT_GARBAGE);
    let head = await this.index.head(path);
    if (head?.basis !== basisOf(state) || this.changed.delete(path))
      head = await this.readInTurn(folder, head);
    else if (!this.isCheckedEarly(folder)) this.unchecked.push(folder);
    else if (!(await holds(head))) head = await this.readInTurn(folder, head);
    if (!head) return [];
    const known = head;
    const child = (name: string, isLink: boolean): Child<Surroundings> => ({
      name,
      isLink,
      state: surroundingsBelow(state, known, name),
    });
    return [
      ...head.folders.map((name) => child(name, false)),
      ...head.links.map((name) => child(name, true)),
    ];
  }

  private isCheckedEarly({ path, depth, isSlow }: Folder): boolean {
    if (isSlow) return false;
    const isLikely =
      depth <= MAX_EARLY_DEPTH || this.plan.documentFolders.some((top) => path.startsWith(top));
    return isLikely && this.earlyChecks++ < MAX_EARLY_CHECKS;
  }

  private async check(folders: Folder[], width: number): Promise<void> {
    const start = Math.floor(Math.random() * folders.length);
    const waiting = [...folders.slice(start), ...folders.slice(0, start)].values();
    const work = async (): Promise<void> => {
      for (const folder of waiting) {
        if (this.pace.due) await this.pace.pause();
        if (this.signal.aborted) return;
        const head = await this.index.head(folder.path);
        if (!head || (await holds(head))) continue;
        this.changed.add(folder.path);
        this.walk.enter(folder);
      }
    };
    await Promise.all(Array.from({ length: width }, work));
  }

  /** A share has its own lane, and takes no turn from the local folders. */
  private readInTurn(folder: Folder, old: Head | undefined): Promise<Head | undefined> {
    if (folder.isSlow || this.plan.documentFolders.includes(folder.path)) return this.read(folder, old);
    const reading = (this.reads.shift() ?? Promise.resolve()).then(() => this.read(folder, old));
    // A failure is the visit's to report.
    const passTurn = (): void => {};
    this.reads.push(reading.then(passTurn, passTurn));
    return reading;
  }

  private async read(folder: Folder, old: Head | undefined): Promise<Head | undefined> {
    const { path } = folder;
    if (this.signal.aborted || (!old && this.index.isFull)) return old;
    let listing: Listing;
    try {
      listing = await this.reader.read(folder);
    } catch (error) {
      log.debug("documents", `skipped: ${messageOf(error)}`);
      if (error instanceof NoAnswer) return old;
      // It is tried again when its stamp changes, as it does with its permissions.
      const stamps = [stampOf(path, await statusOf(path))];
      listing = {
        path,
        head: { stamps, basis: basisOf(folder.state), adds: {}, folders: [], links: [] },
        things: [],
      };
    }
    const kept = new Set([...listing.head.folders, ...listing.head.links]);
    for (const name of old ? [...old.folders, ...old.links] : [])
      if (!kept.has(name)) await this.removeTree(`${path}${name}/`);
    await this.index.put(listing);
    // What was saved a moment ago does not wait for the rest of the walk.
    if (this.plan.documentFolders.includes(path)) await this.index.seal();
    return listing.head;
  }

  private async removeTree(path: string): Promise<void> {
    if (this.pace.due) await this.pace.pause();
    if (this.plan.roots.includes(path)) return;
    const head = await this.index.head(path);
    await this.index.remove(path);
    for (const name of head ? [...head.folders, ...head.links] : []) await this.removeTree(`${path}${name}/`);
  }

  private async checkRecent(countsUse: boolean): Promise<void> {
    const head = await this.index.head(RECENT);
    if (head?.basis === basisOf(countsUse) && (await holds(head))) return;
    await this.index.put(await readRecent(this.plan.exclude, countsUse, this.pace));
  }
}

/** Whether nothing was saved straight into Documents, Desktop or Downloads. That is far quicker to tell than a sweep. */
export async function areTopsCurrent(index: DocumentIndex, { documentFolders }: Plan): Promise<boolean> {
  const isSame = async (path: string): Promise<boolean> => {
    const head = await index.head(path);
    return head ? holds(head) : (await statusOf(path)) === undefined;
  };
  return (await Promise.all(documentFolders.map(isSame))).every(Boolean);
}

async function holds({ stamps }: Head): Promise<boolean> {
  for (const stamp of stamps) if (!isCurrent(stamp, await statusOf(stamp[0]))) return false;
  return true;
}
