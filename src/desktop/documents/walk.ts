/**
 * One walk of the roots, kept for the keystrokes that follow. It runs in lanes that do not wait for
 * each other, each with its shallow folders first. Every root has a lane, and so has every document
 * folder, drive and share on the way: a large or silent one holds up nothing but itself.
 */
import { basename } from "node:path";
import { messageOf } from "../../base/errors.ts";
import { Pace, SHORT_SLICE_MS } from "../../base/time.ts";
import { log } from "../../disk/log.ts";
import { findShareOf } from "../../disk/share-paths.ts";
import { type FolderEntry, listFolder, realPathOf } from "../../disk/user-files.ts";
import { foldLetters } from "../../text/fold.ts";
import { excluding, type Filter, isSkipped, withGitignore } from "./filters.ts";

export const MAX_ENTRIES = 1_000_000;
/** This many reads keep the other threads busy. With more, a keystroke would wait behind their answers. */
const READS_AHEAD = 16;
/** A drive may have to wake up first, and its reads must not take every thread meanwhile. */
const SLOW_READS_AHEAD = 1;
/** A link is followed only from a root or its own folders, where people keep links to other disks. */
const MAX_LINK_DEPTH = 1;

/** Every path in it has a final slash. */
export interface Plan {
  roots: string[];
  exclude: string[];
  documentFolders: string[];
  /** The roots that are walked only because they are mounted drives. */
  drives: string[];
  mountPoints: string[];
}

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

interface Place extends Pick<Folder, "path" | "foldedPath" | "depth"> {
  filters: Filter[];
  isLink?: boolean;
}

interface Lane {
  /** On a share or a drive. */
  isSlow: boolean;
  holdsDocuments: boolean;
  isDone?: boolean;
  queue: (Place | undefined)[];
  folders: Folder[];
}

export class Walk {
  finishedAt?: number;
  /** Whether all but the shares and drives has been walked. */
  isNearDone = false;
  entries = 0;
  private stopped = false;
  private readonly near = Promise.withResolvers<void>();
  private readonly all = Promise.withResolvers<void>();
  private readonly lanes: Lane[] = [];
  private readonly pace = new Pace(SHORT_SLICE_MS);
  /** The real paths of the trees being walked. A link into or around one of them is a loop. */
  private readonly trees: string[];
  /** Only a folder with one of these names can be where a share begins. */
  private readonly mountNames: Set<string>;
  private sorted?: { entries: number; folders: Folder[] };

  constructor(readonly plan: Plan) {
    this.trees = [...plan.roots];
    this.mountNames = new Set(plan.mountPoints.map((path) => basename(path)));
    this.begin().catch((error: unknown) => this.fail(error));
  }

  get nearDone(): Promise<void> {
    return this.near.promise;
  }

  get finished(): Promise<void> {
    return this.all.promise;
  }

  stop(): void {
    this.stopped = true;
  }

  /** The folders walked so far. */
  shallowFirst(): Folder[] {
    if (this.sorted?.entries !== this.entries) {
      const folders = foldersOf(this.lanes).sort((a, b) => a.depth - b.depth);
      this.sorted = { entries: this.entries, folders };
    }
    return this.sorted.folders;
  }

  /** The same in two groups: what lies in the user's document folders, and the rest. */
  documentsFirst(): Folder[][] {
    return [true, false].map((holds) =>
      foldersOf(this.lanes.filter((lane) => lane.holdsDocuments === holds)),
    );
  }

  private async begin(): Promise<void> {
    const { roots, exclude, drives } = this.plan;
    const areSlow = await Promise.all(
      roots.map(async (path) => drives.includes(path) || (await findShareOf(path)) !== undefined),
    );
    for (const [at, path] of roots.entries()) {
      const place = { path, foldedPath: "", depth: 0, filters: excluding(path, exclude) };
      this.startLane(place, { isSlow: areSlow[at] === true, holdsDocuments: false });
    }
    this.review();
  }

  private startLane(first: Place, like: Pick<Lane, "isSlow" | "holdsDocuments">): void {
    const holdsDocuments = like.holdsDocuments || this.plan.documentFolders.includes(first.path);
    const lane: Lane = { isSlow: like.isSlow, holdsDocuments, queue: [first], folders: [] };
    this.lanes.push(lane);
    this.run(lane, first)
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        lane.isDone = true;
        lane.queue = [];
        this.review();
      });
  }

  private fail(error: unknown): void {
    log.warn("find", messageOf(error));
    this.review();
  }

  private review(): void {
    this.isNearDone = this.lanes.every((lane) => lane.isDone || lane.isSlow);
    if (this.isNearDone) this.near.resolve();
    if (!this.lanes.every((lane) => lane.isDone)) return;
    this.finishedAt = Date.now();
    this.all.resolve();
  }

  private async run(lane: Lane, first: Place): Promise<void> {
    if (first.isLink && !(await this.leadsToNewTree(first.path))) return;
    if (first.depth === 0) this.trees.push(await realPathOf(first.path).then(withSlash, () => first.path));
    const { queue, isSlow } = lane;
    const reads = new Map<Place, Promise<FolderEntry[]>>();
    const readsAhead = isSlow ? SLOW_READS_AHEAD : READS_AHEAD;
    for (let at = 0, ahead = 0; !this.stopped && this.entries < MAX_ENTRIES; at++) {
      for (; ahead < Math.min(at + readsAhead, queue.length); ahead++) {
        const next = queue[ahead];
        if (next) reads.set(next, read(next.path, next !== first));
      }
      const place = queue[at];
      if (!place) break;
      queue[at] = undefined;
      await this.visit(place, (await reads.get(place)) ?? [], lane);
      reads.delete(place);
    }
  }

  private async visit(place: Place, entries: FolderEntry[], lane: Lane): Promise<void> {
    const { path, foldedPath, depth } = place;
    const { pace } = this;
    // Git does not follow a `.gitignore` that is a link either.
    const filters = entries.some((entry) => entry.name === ".gitignore" && !entry.isSymbolicLink())
      ? await withGitignore(place.filters, path, { isRoot: depth === 0, isSlow: lane.isSlow })
      : place.filters;
    const names: string[] = [];
    if (pace.due) await pace.pause();
    for (const entry of entries) {
      const { name } = entry;
      const isFolder = entry.isDirectory();
      const hidden = name.startsWith(".") || name === "node_modules";
      if (isFolder && hidden) continue;
      if (filters.length > 0 && pace.due) await pace.pause();
      if (filters.length > 0 && isSkipped(filters, path + name, isFolder)) continue;
      names.push(name);
      const isLink = !hidden && depth <= MAX_LINK_DEPTH && entry.isSymbolicLink();
      if (!isFolder && !isLink) continue;
      const child: Place = {
        path: `${path}${name}/`,
        foldedPath: `${foldedPath}/${foldName(name)}`,
        depth: depth + 1,
        filters,
        isLink,
      };
      if (this.plan.roots.includes(child.path)) continue;
      const mayBranch = isLink || this.mountNames.has(name) || this.plan.documentFolders.includes(child.path);
      if (mayBranch) await this.branch(child, lane);
      else lane.queue.push(child);
    }
    if (names.length === 0) return;
    this.entries += names.length;
    const joined = `/${names.join("/")}/`;
    const ascii = Buffer.byteLength(joined) === joined.length;
    const foldedNames = ascii ? foldLetters(joined) : `/${names.map(foldName).join("/")}/`;
    lane.folders.push({ path, foldedPath, depth, names: joined, foldedNames });
  }

  private async branch(place: Place, from: Lane): Promise<void> {
    const isShare = (await findShareOf(place.path)) !== undefined;
    // Most links lead to a file or back into the walk, and need no lane.
    if (place.isLink && !isShare && !(await this.leadsToNewTree(place.path))) return;
    const first = { ...place, isLink: place.isLink && isShare };
    this.startLane(first, { ...from, isSlow: from.isSlow || isShare });
  }

  private async leadsToNewTree(link: string): Promise<boolean> {
    // `link/.` exists only for a folder, so a link to a file fails as a dangling one does.
    const target = await realPathOf(`${link}.`).then(withSlash, () => undefined);
    if (!target || this.trees.some((tree) => target.startsWith(tree) || tree.startsWith(target)))
      return false;
    this.trees.push(target);
    return true;
  }
}

function foldersOf(lanes: Lane[]): Folder[] {
  return lanes.flatMap((lane) => lane.folders);
}

function read(folder: string, isNoLink: boolean): Promise<FolderEntry[]> {
  return listFolder(folder, isNoLink).catch((error: unknown) => {
    log.debug("find", `skipped: ${messageOf(error)}`);
    return [];
  });
}

/** Some letters, such as `℅`, fold to a slash, which must stay the separator alone. */
function foldName(name: string): string {
  return foldLetters(name).replaceAll("/", " ");
}

export function withSlash(path: string): string {
  return path.endsWith("/") ? path : `${path}/`;
}
