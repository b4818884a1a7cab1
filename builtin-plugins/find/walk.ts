/** One walk of the roots, shallow folders first, kept for the keystrokes that follow. */
import { resolve } from "node:path";
import { messageOf } from "#base/errors.ts";
import { Pace } from "#base/time.ts";
import type { Settings } from "#config/schema.ts";
import { log } from "#disk/log.ts";
import { expandHome, home } from "#disk/paths.ts";
import { type FolderEntry, listFolder, realPathOf } from "#disk/user-files.ts";
import { foldLetters } from "#text/fold.ts";
import { excluding, type Filter, isSkipped, withGitignore } from "./filters.ts";

export const MAX_ENTRIES = 1_000_000;
/** Reads run on other threads. This many keep them busy while we work through the answers. */
const READS_AHEAD = 64;
/** A link is followed only from a root or its own folders, where people keep links to other disks. */
const MAX_LINK_DEPTH = 1;

/** A folder's names as two long strings, which are far smaller and quicker to search than lists. */
export interface Folder {
  /** With a final slash. */
  path: string;
  /** The path below its root, folded. */
  foldedPath: string;
  /** `/first/second/` */
  names: string;
  foldedNames: string;
}

interface Place {
  path: string;
  foldedPath: string;
  depth: number;
  filters: Filter[];
}

export class Walk {
  readonly folders: Folder[] = [];
  readonly finished: Promise<void>;
  finishedAt?: number;
  entries = 0;
  private stopped = false;
  private readonly queue: (Place | undefined)[] = [];
  /** The real paths of the trees being walked. A link into or around one of them is a loop. */
  private readonly trees: string[] = [];

  private readonly roots: Set<string>;

  constructor(readonly settings: Settings["find"]) {
    this.roots = new Set(settings.roots.map((root) => withSlash(resolve(home, expandHome(root)))));
    this.finished = this.run().finally(() => {
      this.finishedAt = Date.now();
    });
  }

  /** A typed path without the root that it lies in, since paths are matched from there. */
  belowRoot(word: string): string {
    const path = expandHome(word);
    const root = [...this.roots].sort((a, b) => b.length - a.length).find((each) => path.startsWith(each));
    return root ? path.slice(root.length) : word;
  }

  stop(): void {
    this.stopped = true;
  }

  private async run(): Promise<void> {
    for (const path of this.roots) {
      this.trees.push(withSlash(await realPathOf(path).catch(() => path)));
      this.queue.push({ path, foldedPath: "", depth: 0, filters: excluding(path, this.settings.exclude) });
    }
    const pace = new Pace();
    const reads = new Map<Place, Promise<FolderEntry[]>>();
    for (let at = 0, ahead = 0; !this.stopped && this.entries < MAX_ENTRIES; at++) {
      for (; ahead < Math.min(at + READS_AHEAD, this.queue.length); ahead++) {
        const next = this.queue[ahead];
        if (next) reads.set(next, read(next.path));
      }
      const place = this.queue[at];
      if (!place) break;
      this.queue[at] = undefined;
      await this.visit(place, (await reads.get(place)) ?? [], pace);
      reads.delete(place);
    }
    this.queue.length = 0;
  }

  private async visit(place: Place, entries: FolderEntry[], pace: Pace): Promise<void> {
    const { path, foldedPath, depth } = place;
    const hasGitignore = entries.some(({ name }) => name === ".gitignore");
    const filters = hasGitignore ? withGitignore(place.filters, path, depth === 0) : place.filters;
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
      const mayLeadOn = !hidden && depth <= MAX_LINK_DEPTH && entry.isSymbolicLink();
      if (!isFolder && !(mayLeadOn && (await this.leadsToNewTree(path + name)))) continue;
      const child = `${path}${name}/`;
      if (!this.roots.has(child))
        this.queue.push({
          path: child,
          foldedPath: `${foldedPath}/${foldName(name)}`,
          depth: depth + 1,
          filters,
        });
    }
    if (names.length === 0) return;
    this.entries += names.length;
    const joined = `/${names.join("/")}/`;
    const ascii = Buffer.byteLength(joined) === joined.length;
    const foldedNames = ascii ? foldLetters(joined) : `/${names.map(foldName).join("/")}/`;
    this.folders.push({ path, foldedPath, names: joined, foldedNames });
  }

  private async leadsToNewTree(link: string): Promise<boolean> {
    // With the slash, a link to a file fails as a dangling one does.
    const target = await realPathOf(`${link}/.`).then(withSlash, () => undefined);
    if (!target || this.trees.some((tree) => target.startsWith(tree) || tree.startsWith(target)))
      return false;
    this.trees.push(target);
    return true;
  }
}

function read(folder: string): Promise<FolderEntry[]> {
  return listFolder(folder).catch((error: unknown) => {
    log.debug("find", `skipped: ${messageOf(error)}`);
    return [];
  });
}

/** Some letters, such as `℅`, fold to a slash, which must stay the separator alone. */
function foldName(name: string): string {
  return foldLetters(name).replaceAll("/", " ");
}

function withSlash(path: string): string {
  return path.endsWith("/") ? path : `${path}/`;
}
