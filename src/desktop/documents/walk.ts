/**
 * The order in which folders are visited. What a visit does is the caller's business.
 *
 * A walk runs in lanes that do not wait for each other, each with its shallow folders first. Every
 * root has a lane, and so has every document folder, drive and share on the way: a large or silent
 * one holds up nothing but itself.
 */
import { basename } from "node:path";
import { messageOf } from "../../base/errors.ts";
import { Pace, SHORT_SLICE_MS } from "../../base/time.ts";
import { log } from "../../disk/log.ts";
import { findShareOf } from "../../disk/share-paths.ts";
import { type FolderEntry, realPathOf } from "../../disk/user-files.ts";
import { type Plan, withSlash } from "./plan.ts";

/** This many visits keep the other threads busy. With more, a keystroke would wait behind their answers. */
const VISITS_AT_ONCE = 16;
/** A drive may have to wake up first, and its reads must not take every thread meanwhile. */
const SLOW_VISITS_AT_ONCE = 1;
/** A link is followed only from a root or its own folders, where people keep links to other disks. */
const MAX_LINK_DEPTH = 1;

export interface Place<State> {
  /** With a final slash. */
  path: string;
  depth: number;
  /** What its parent's visit handed down. */
  state: State;
  isLink?: boolean;
  /** On a share or a drive. */
  isSlow: boolean;
}

export interface Child<State> {
  name: string;
  isLink: boolean;
  state: State;
}

/** Gives the folders to visit next. */
export type Visit<State> = (place: Place<State>) => Promise<Child<State>[]>;

/** Whether a walk may go into this entry of a folder. Hidden folders and `node_modules` are for no walk. */
export function mayEnter(entry: FolderEntry, depth: number): boolean {
  if (entry.name.startsWith(".") || entry.name === "node_modules") return false;
  return entry.isDirectory() || (depth <= MAX_LINK_DEPTH && entry.isSymbolicLink());
}

export async function rootsOf<State>(plan: Plan, stateOf: (root: string) => State): Promise<Place<State>[]> {
  const placeOf = async (path: string): Promise<Place<State>> => {
    const isSlow = plan.drives.includes(path) || (await findShareOf(path)) !== undefined;
    return { path, depth: 0, state: stateOf(path), isSlow };
  };
  return Promise.all(plan.roots.map(placeOf));
}

export class Walk<State> {
  private readonly pace = new Pace(SHORT_SLICE_MS);
  /** The real paths of the trees being walked, by the path that leads to each. A link into or around one is a loop. */
  private readonly trees: Map<string, string>;
  /** Only a folder with one of these names can be where a share begins. */
  private readonly mountNames: Set<string>;
  private readonly lanes = new Map<Promise<void>, { isSlow: boolean }>();

  constructor(
    private readonly plan: Plan,
    private readonly visit: Visit<State>,
    private readonly signal: AbortSignal,
  ) {
    this.trees = new Map(plan.roots.map((root) => [root, root]));
    this.mountNames = new Set(plan.mountPoints.map((path) => basename(path)));
  }

  /** Starts a lane at this place. */
  enter(first: Place<State>): void {
    const lane: Promise<void> = this.run(first)
      .catch((error: unknown) => log.warn(first.path, messageOf(error)))
      .finally(() => this.lanes.delete(lane));
    this.lanes.set(lane, first);
  }

  /** Resolves when no lane runs, or with `near` none but those of shares and drives. */
  async idle(which: "near" | "all"): Promise<void> {
    for (const [lane, { isSlow }] of this.lanes) if (which === "all" || !isSlow) await lane;
  }

  private async run(first: Place<State>): Promise<void> {
    const { pace, signal } = this;
    if (first.isLink && first.isSlow && !(await this.leadsToNewTree(first.path))) return;
    if (first.depth === 0)
      this.trees.set(first.path, await realPathOf(first.path).then(withSlash, () => first.path));
    const width = first.isSlow ? SLOW_VISITS_AT_ONCE : VISITS_AT_ONCE;
    for (let level = [first]; level.length > 0; ) {
      const below: Place<State>[] = [];
      const waiting = level.values();
      const work = async (): Promise<void> => {
        for (const place of waiting) {
          if (pace.due) await pace.pause();
          if (signal.aborted) return;
          for (const { name, isLink, state } of await this.visit(place)) {
            const child = {
              path: `${place.path}${name}/`,
              depth: place.depth + 1,
              state,
              isLink,
              isSlow: first.isSlow,
            };
            if (this.plan.roots.includes(child.path)) continue;
            if (isLink || this.mountNames.has(name) || this.plan.documentFolders.includes(child.path))
              await this.branch(child);
            else below.push(child);
          }
        }
      };
      await Promise.all(Array.from({ length: Math.min(width, level.length) }, work));
      level = below;
    }
  }

  private async branch(place: Place<State>): Promise<void> {
    const isSlow = place.isSlow || (await findShareOf(place.path)) !== undefined;
    // Most links lead to a file or back into the walk, and need no lane. A slow one finds that out in its own.
    if (!place.isLink || isSlow || (await this.leadsToNewTree(place.path))) this.enter({ ...place, isSlow });
  }

  private async leadsToNewTree(link: string): Promise<boolean> {
    // `link/.` exists only for a folder, so a link to a file fails as a dangling one does.
    const target = await realPathOf(`${link}.`).then(withSlash, () => undefined);
    if (!target) return false;
    this.trees.delete(link);
    const known = [...this.plan.roots, ...this.trees.values()];
    if (known.some((tree) => target.startsWith(tree) || tree.startsWith(target))) return false;
    this.trees.set(link, target);
    return true;
  }
}
