/** The user's own folders, from `user-dirs.dirs`, which `xdg-user-dirs` writes for a shell to read. */
import { resolve } from "node:path";
import { live } from "../../disk/live.ts";
import { configHome, home } from "../../disk/paths.ts";
import { type Problem, Sources } from "../../disk/sources.ts";
import { expandLeadingHome } from "../../formats/exec-line.ts";
import { MAX_MISTAKES, SourceError } from "../../formats/source-error.ts";
import { isReachable } from "./reachable.ts";

const FILE = `${configHome}/user-dirs.dirs`;
const ASSIGNMENT =
  /^(?:export\s+)?XDG_(\w+)_DIR\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^\s"']+))\s*(?:#.*)?$/;

/** A folder that the file does not name is looked for under this name. */
export const ENGLISH_NAMES: Record<string, string> = {
  DESKTOP: "Desktop",
  DOCUMENTS: "Documents",
  DOWNLOAD: "Downloads",
  MUSIC: "Music",
  PICTURES: "Pictures",
  PUBLICSHARE: "Public",
  TEMPLATES: "Templates",
  VIDEOS: "Videos",
};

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
  const stated = (await isReachable(sources, FILE)) && sources.parse(FILE, (text) => parse(text, sources));
  const folders = [...new Map([...usual, ...(stated || [])])].map(([kind, path]) => ({ kind, path }));
  // Pointing a folder at the home folder is how it is turned off.
  return { folders: folders.filter(({ path }) => path !== home), problems: sources.problems };
});

/** For a caller that cannot wait. The file's mistakes are left for `userFolders` to report. */
export function desktopFolder(sources: Sources): string | undefined {
  const aside = new Sources();
  const stated = sources.stat(FILE) && aside.parse(FILE, (text) => parse(text, aside));
  const path = stated?.get("DESKTOP") ?? `${home}/${ENGLISH_NAMES.DESKTOP}`;
  return path === home ? undefined : path;
}

function parse(text: string, sources: Sources): Map<string, string> {
  const paths = new Map<string, string>();
  for (const [at, line] of text.split("\n").entries()) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    const [, kind, double, single, bare] = ASSIGNMENT.exec(line.trim()) ?? [];
    const path = expandLeadingHome(double ?? single ?? bare ?? "", home).replace(/\\([$`"\\])/g, "$1");
    if (kind && path.startsWith("/")) paths.set(kind, resolve(path));
    else if (sources.problems.length < MAX_MISTAKES)
      sources.report(FILE, new SourceError('expected XDG_NAME_DIR="$HOME/folder" or "/folder"', at + 1));
  }
  return paths;
}
