/** The local files of the recent list, as one more listing of the index. */
import type { Pace } from "#base/time.ts";
import { excluding, isSkipped } from "#desktop/documents/filters.ts";
import { RECENT_FILE, recentList } from "#desktop/documents/recent-list.ts";
import { home } from "#disk/paths.ts";
import { stampOf } from "#disk/stamps.ts";
import { statusOf } from "#disk/user-files.ts";
import { isJunkPath } from "./junk.ts";
import { basisOf, type Listing, RECENT, type Thing } from "./listing.ts";
import { standingOfFile, standingOfRecent } from "./prior.ts";

/** As many as GTK keeps. */
const MAX_RECENT_FILES = 1000;

/** Without `countsUse` the files can still be found, which matters for those outside the roots, but are not raised. */
export async function readRecent(exclude: string[], countsUse: boolean, pace: Pace): Promise<Listing> {
  const stamps = [stampOf(RECENT_FILE, await statusOf(RECENT_FILE))];
  const isExcluded = excluderFor(exclude);
  const things: Thing[] = [];
  const use = (name: string, used: number): Omit<Thing, "name" | "isInBackup"> =>
    countsUse
      ? { time: Math.floor(used / 1000), standing: standingOfRecent(name) }
      : { time: 0, standing: standingOfFile(name, 0, {}) };
  for (const { name, path, used } of (await recentList()).bookmarks) {
    if (pace.due) await pace.pause();
    if (things.length >= MAX_RECENT_FILES) break;
    if (path === undefined || isJunkPath(path) || isExcluded(path)) continue;
    things.push({ name: path, ...use(name, used), isInBackup: false });
  }
  return {
    path: RECENT,
    head: { stamps, basis: basisOf(countsUse), adds: {}, folders: [], links: [] },
    things,
  };
}

/** For paths that no sweep has come across. */
export function excluderFor(exclude: string[]): (path: string) => boolean {
  const [inHome, elsewhere] = [excluding(`${home}/`, exclude), excluding("/", exclude)];
  return (path) => {
    const filters = path.startsWith(`${home}/`) ? inHome : elsewhere;
    return path !== filters[0]?.base && isSkipped(filters, path, false);
  };
}
