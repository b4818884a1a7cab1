/** What the settings make `find` and `documents` cover. */
import { resolve } from "node:path";
import type { Settings } from "../../config/schema.ts";
import { readMounts } from "../../disk/mounts.ts";
import { expandHome, home } from "../../disk/paths.ts";
import { drivesAmong } from "./drives.ts";
import { userFolders } from "./user-folders.ts";

const DOCUMENT_KINDS = ["DOCUMENTS", "DESKTOP", "DOWNLOAD"];

/** Every path in it has a final slash. */
export interface Plan {
  roots: string[];
  exclude: string[];
  /** Documents, Pictures and the others that the desktop names. */
  userFolders: string[];
  /** Of those, the ones that files are saved in: Documents, Desktop and Downloads. */
  documentFolders: string[];
  /** The roots that are walked only because they are mounted drives. */
  drives: string[];
  mountPoints: string[];
}

/** With `folder`, it covers that folder and not the roots. */
export async function planFor(find: Settings["find"], folder?: string): Promise<Plan> {
  const [table, { folders }] = await Promise.all([readMounts(), userFolders()]);
  const { exclude } = find;
  const slashed = ({ path }: { path: string }): string => withSlash(path);
  const documentFolders = folders.filter(({ kind }) => DOCUMENT_KINDS.includes(kind)).map(slashed);
  const known = {
    exclude,
    userFolders: folders.map(slashed),
    documentFolders,
    mountPoints: table.map(slashed),
  };
  if (folder !== undefined) return { ...known, roots: [withSlash(folder)], drives: [] };
  const stated = find.roots.map(fromHome);
  const covered = [...stated, ...exclude.map(fromHome)];
  const isNew = (path: string): boolean => !covered.some((other) => path.startsWith(other));
  // A document folder on another disk still belongs to the home folder.
  const moved = stated.includes(withSlash(home)) ? documentFolders.filter(isNew) : [];
  const drives = (find.drives ? drivesAmong(table) : []).map(slashed).filter(isNew);
  return { ...known, roots: [...new Set([...stated, ...moved, ...drives])], drives };
}

function fromHome(path: string): string {
  return withSlash(resolve(home, expandHome(path)));
}

export function withSlash(path: string): string {
  return path.endsWith("/") ? path : `${path}/`;
}
