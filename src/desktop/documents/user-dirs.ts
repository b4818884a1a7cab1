/** The file `user-dirs.dirs`, which `xdg-user-dirs` writes for a shell to read. */
import { resolve } from "node:path";
import { configHome, home } from "../../disk/paths.ts";
import { Sources } from "../../disk/sources.ts";
import { expandLeadingHome } from "../../formats/exec-line.ts";
import { MAX_MISTAKES, SourceError } from "../../formats/source-error.ts";

export const USER_DIRS_FILE = `${configHome}/user-dirs.dirs`;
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

/** The paths that the file states, by their kind. */
export function statedFolders(sources: Sources): Map<string, string> | undefined {
  return sources.parse(USER_DIRS_FILE, (text) => parse(text, sources));
}

/** For a caller that cannot wait. The file's mistakes are left for `userFolders` to report. */
export function desktopFolder(sources: Sources): string | undefined {
  const stated = sources.stat(USER_DIRS_FILE) && statedFolders(new Sources());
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
      sources.report(
        USER_DIRS_FILE,
        new SourceError('expected XDG_NAME_DIR="$HOME/folder" or "/folder"', at + 1),
      );
  }
  return paths;
}
