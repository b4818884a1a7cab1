/** The local files of the recent list, as far as the settings of `find` allow them. */
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import { settings } from "#config/settings.ts";
import { excluding, isSkipped } from "#desktop/documents/filters.ts";
import { recentList } from "#desktop/documents/recent-list.ts";
import { home } from "#disk/paths.ts";

/** The newest first. */
export async function recentPaths(accepts: (name: string) => boolean, limit: number): Promise<string[]> {
  const paths: string[] = [];
  const pace = new Pace(SHORT_SLICE_MS);
  for (const { name, path } of (await recentList()).bookmarks) {
    if (pace.due) await pace.pause();
    if (path !== undefined && accepts(name) && !isExcluded(path)) paths.push(path.replace(/(?<=.)\/+$/, ""));
    if (paths.length >= limit) break;
  }
  return paths;
}

function isExcluded(path: string): boolean {
  const root = path.startsWith(`${home}/`) ? `${home}/` : "/";
  return path !== root && isSkipped(excluding(root, settings().find.exclude), path, false);
}
