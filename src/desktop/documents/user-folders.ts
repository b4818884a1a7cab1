/** The user's own folders, such as Documents and Music. */
import { live } from "../../disk/live.ts";
import { home } from "../../disk/paths.ts";
import type { Problem } from "../../disk/sources.ts";
import { isReachable } from "./reachable.ts";
import { ENGLISH_NAMES, statedFolders, USER_DIRS_FILE } from "./user-dirs.ts";

export interface UserFolder {
  /** `MUSIC` for `XDG_MUSIC_DIR`. */
  kind: string;
  path: string;
}

interface UserFolders {
  /** They need not exist. */
  folders: UserFolder[];
  problems: Problem[];
}

export const userFolders: () => UserFolders | Promise<UserFolders> = live(async (sources) => {
  const usual = Object.entries(ENGLISH_NAMES).map(([kind, name]) => [kind, `${home}/${name}`] as const);
  const stated = (await isReachable(sources, USER_DIRS_FILE)) && statedFolders(sources);
  const folders = [...new Map([...usual, ...(stated || [])])].map(([kind, path]) => ({ kind, path }));
  // Pointing a folder at the home folder is how it is turned off.
  return { folders: folders.filter(({ path }) => path !== home), problems: sources.problems };
});
