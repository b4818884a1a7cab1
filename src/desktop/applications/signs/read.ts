/** What the desktop's own files say about the applications that this person uses. */
import type { Pace } from "../../../base/time.ts";
import { settings, systemConfigPath, userConfigPath } from "../../../config/settings.ts";
import type { Sources } from "../../../disk/sources.ts";
import { readFavourites } from "./docks.ts";
import { DesktopFiles } from "./files.ts";
import { readUse } from "./records.ts";

/** Plain JSON, since the index keeps it. Both parts go by desktop ID. */
export interface Signs {
  favourites: string[];
  /** Above 0 for any use, and 1 for the most. */
  use: Record<string, number>;
}

export async function readSigns(sources: Sources, pace: Pace): Promise<Signs> {
  const files = new DesktopFiles(sources, pace);
  // A change to `history` must count as a change to the signs.
  for (const path of [systemConfigPath, userConfigPath]) sources.stat(path);
  return { favourites: await readFavourites(files), use: settings().history ? await readUse(files) : {} };
}
