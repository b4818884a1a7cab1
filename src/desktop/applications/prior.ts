/** How likely this person wants an application: what its entry and public counts say, and what they use. */
import { currentDesktops } from "../../base/session.ts";
import { settings } from "../../config/settings.ts";
import { late } from "../../disk/live.ts";
import { configHome, dataDirectories } from "../../disk/paths.ts";
import type { TableEntry } from "../../ranking/index/table.ts";
import type { Signs } from "./signs/read.ts";

/** All the signs together are worth as much as the most popular program's public counts, and less than one pick. */
const MOST_POINTS = 60;
/** A favourite is used daily, though often from the dock. */
const FAVOURITE_POINTS = 50;

const signs = late<Signs>(
  async (sources, pace) => (await import("./signs/read.ts")).readSigns(sources, pace),
  {
    name: "signs of use",
    key: [configHome, dataDirectories(), currentDesktops()],
  },
);

export function priorOf({ key, prior }: Pick<TableEntry, "key" | "prior">): number {
  const known = signs();
  if (!known) return prior;
  const pinned = known.favourites.includes(key) ? FAVOURITE_POINTS : 0;
  const use = settings().history ? (known.use[key] ?? 0) : 0;
  return prior + pinned + use * (MOST_POINTS - pinned);
}
