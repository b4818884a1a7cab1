/** The walk that `find` and `documents` share, and what the settings make it cover. */
import { resolve } from "node:path";
import type { Settings } from "../../config/schema.ts";
import { settings } from "../../config/settings.ts";
import { readMounts } from "../../disk/mounts.ts";
import { expandHome, home } from "../../disk/paths.ts";
import { drivesAmong } from "./drives.ts";
import { userFolders } from "./user-folders.ts";
import { type Plan, Walk, withSlash } from "./walk.ts";

/** For a frontend that never sends "Close". */
const MAX_WALK_AGE_MS = 30_000;
/** A smaller walk holds too little memory to be worth a collection of its own. */
const MIN_COLLECTED_ENTRIES = 10_000;
/** The reads that were under way at "Close" hold on to the walk for a moment. */
const COLLECT_DELAY_MS = 100;
const DOCUMENT_KINDS = ["DOCUMENTS", "DESKTOP", "DOWNLOAD"];

interface Kept {
  find: Settings["find"];
  folder?: string;
  starting: Promise<Walk>;
  walk?: Walk;
}

/** The walk of the roots, and that of the one folder that was typed last. */
const kept = new Map<"roots" | "typed", Kept>();

/** Starts it unless a fresh one is at hand. With `folder`, it covers that folder and not the roots. */
export function currentWalk(folder?: string): Promise<Walk> {
  const { find } = settings();
  const slot = folder === undefined ? "roots" : "typed";
  const old = kept.get(slot);
  const age = Date.now() - (old?.walk?.finishedAt ?? Date.now());
  if (old?.find === find && old.folder === folder && age <= MAX_WALK_AGE_MS) return old.starting;
  old?.walk?.stop();
  const start = (plan: Plan): Walk => {
    next.walk = new Walk(plan);
    if (kept.get(slot) !== next) next.walk.stop();
    return next.walk;
  };
  const next: Kept = { find, folder, starting: planFor(find, folder).then(start) };
  kept.set(slot, next);
  return next.starting;
}

/** Stops the walks, and gives their memory back. */
export function dropWalks(): void {
  let entries = 0;
  for (const { walk } of kept.values()) {
    walk?.stop();
    entries += walk?.entries ?? 0;
  }
  kept.clear();
  if (entries >= MIN_COLLECTED_ENTRIES) setTimeout(() => Bun.gc(true), COLLECT_DELAY_MS).unref();
}

export async function planFor(find: Settings["find"], folder?: string): Promise<Plan> {
  const [table, { folders }] = await Promise.all([readMounts(), userFolders()]);
  const { exclude } = find;
  const mountPoints = table.map(({ path }) => withSlash(path));
  const documentFolders = folders
    .filter(({ kind }) => DOCUMENT_KINDS.includes(kind))
    .map(({ path }) => withSlash(path));
  if (folder !== undefined)
    return { roots: [withSlash(folder)], exclude, documentFolders, drives: [], mountPoints };
  const stated = find.roots.map(fromHome);
  const covered = [...stated, ...exclude.map(fromHome)];
  const isNew = (path: string): boolean => !covered.some((other) => path.startsWith(other));
  // A document folder on another disk still belongs to the home folder.
  const moved = stated.includes(withSlash(home)) ? documentFolders.filter(isNew) : [];
  const drives = (find.drives ? drivesAmong(table) : []).map(({ path }) => withSlash(path)).filter(isNew);
  const roots = [...new Set([...stated, ...moved, ...drives])];
  return { roots, exclude, documentFolders, drives, mountPoints };
}

function fromHome(path: string): string {
  return withSlash(resolve(home, expandHome(path)));
}
