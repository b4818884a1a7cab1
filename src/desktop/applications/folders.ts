/** Where desktop entries are installed. */
import { dataDirectories, dataHome, home } from "../../disk/paths.ts";

/** The data folders in order of precedence, then those of package managers that a session may lack. */
export function applicationRoots(): string[] {
  const user = process.env.USER ?? process.env.LOGNAME;
  return [
    ...new Set([
      ...dataDirectories(),
      `${dataHome}/flatpak/exports/share`,
      `${home}/.local/share/flatpak/exports/share`,
      "/var/lib/flatpak/exports/share",
      "/var/lib/snapd/desktop",
      `${home}/.nix-profile/share`,
      `${home}/.local/state/nix/profile/share`,
      ...(user ? [`/etc/profiles/per-user/${user}/share`] : []),
      "/nix/var/nix/profiles/default/share",
      "/run/current-system/sw/share",
    ]),
  ];
}

export function originOf(path: string): string {
  if (path.includes("/flatpak/")) return "Flatpak";
  if (path.includes("/snapd/")) return "Snap";
  if (/\/\.?nix(-profile)?\/|^\/run\/current-system\/|^\/etc\/profiles\/per-user\//.test(path)) return "Nix";
  return path.startsWith(`${dataHome}/`) ? "Local" : "System";
}

/** Whether the entry came from somewhere else than the distribution's own packages. */
export function isAdded(path: string): boolean {
  return originOf(path) !== "System" || path.startsWith("/usr/local/");
}
