/** Which mounts are the user's drives and shares, much as a file manager's sidebar decides it. */
import type { Mount } from "../../disk/mounts.ts";
import { home } from "../../disk/paths.ts";

const DRIVE_FOLDERS = /^\/(?:media\/|run\/media\/|(?:var\/)?mnt(?:\/|$))/;
/** These hold the system's state or a package, wherever they are mounted. */
const INTERNAL_TYPES = /^(?:proc|sysfs|devtmpfs|devpts|cgroup2?|nsfs|overlay|squashfs|fuse\.portal)$/;

export function drivesAmong(table: Mount[]): Mount[] {
  const holdingHome = table.filter(({ path }) => `${home}/`.startsWith(path === "/" ? path : `${path}/`));
  const isDrive = ({ path, type, source }: Mount): boolean => {
    if (INTERNAL_TYPES.test(type) || holdingHome.some((mount) => mount.path === path)) return false;
    if (!path.startsWith(`${home}/`)) return DRIVE_FOLDERS.test(path) && !path.includes("/.");
    // A subvolume of the home folder's own disk is a folder like any other.
    const isSameDisk = source.startsWith("/dev/") && source === holdingHome.at(-1)?.source;
    return !isSameDisk && !path.includes("/.", home.length);
  };
  // Of several mounts on one folder, the last is the one that shows.
  return [...new Map(table.filter(isDrive).map((mount) => [mount.path, mount])).values()];
}
