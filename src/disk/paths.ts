/** Where things live, by the XDG Base Directory specification. */
import { join, resolve } from "node:path";
import {
  xdgCache,
  xdgConfig,
  xdgConfigDirectories,
  xdgData,
  xdgDataDirectories,
  xdgRuntime,
  xdgState,
} from "xdg-basedir";
import { statOf } from "./files.ts";

/** The specification says to ignore a relative path, but `xdg-basedir` passes it on. */
function isAbsolute(path: string | undefined): path is string {
  return path?.startsWith("/") === true;
}

function baseDirectory(path: string | undefined, fallback: string): string {
  return isAbsolute(path) ? resolve(path) : join(home, fallback);
}

const statedHome = process.env.HOME || (require("node:os") as typeof import("node:os")).homedir();
export const home = isAbsolute(statedHome) ? resolve(statedHome) : "/nonexistent";

export const dataHome = baseDirectory(xdgData, ".local/share");
export const configHome = baseDirectory(xdgConfig, ".config");
export const cacheDirectory = join(baseDirectory(xdgCache, ".cache"), "pop-launcher");
export const stateDirectory = join(baseDirectory(xdgState, ".local/state"), "pop-launcher");
/** `$XDG_RUNTIME_DIR`, which has no default. */
export const runtimeDirectory = isAbsolute(xdgRuntime) ? resolve(xdgRuntime) : undefined;

/** `$XDG_DATA_HOME`, then `$XDG_DATA_DIRS`. */
export function dataDirectories(): string[] {
  const stated = absoluteOnes(xdgDataDirectories).filter((path) => path !== dataHome);
  return [...new Set([dataHome, ...(stated.length > 0 ? stated : ["/usr/local/share", "/usr/share"])])];
}

/** `$XDG_CONFIG_HOME`, then `$XDG_CONFIG_DIRS`. */
export function configDirectories(): string[] {
  return [...new Set([configHome, ...absoluteOnes(xdgConfigDirectories)])];
}

function absoluteOnes(paths: readonly string[]): string[] {
  return paths.filter(isAbsolute).map((path) => resolve(path));
}

/** `<prefix>/lib/pop-launcher` for a binary in `<prefix>/bin`, if one owner installed both. */
function besideExecutable(): string[] {
  if (!process.execPath.endsWith("/bin/pop-launcher")) return [];
  const folder = resolve(process.execPath, "../../lib/pop-launcher");
  return statOf(folder)?.uid === statOf(process.execPath)?.uid ? [folder] : [];
}

/** The folders that hold `plugins/` and `scripts/`. An earlier one wins. */
export const launcherDirectories = [
  ...new Set([
    `${dataHome}/pop-launcher`,
    join(home, ".local/share/pop-launcher"),
    "/etc/pop-launcher",
    ...besideExecutable(),
    "/usr/lib/pop-launcher",
  ]),
];

/** The folders of `$PATH`, without those that depend on the working directory. */
export function programDirectories(): string[] {
  return [...new Set((process.env.PATH ?? "/usr/local/bin:/usr/bin:/bin").split(":"))].filter(isAbsolute);
}

export function expandHome(path: string): string {
  return path === "~" || path.startsWith("~/") ? home + path.slice(1) : path;
}

export function abbreviateHome(path: string): string {
  return path === home || path.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}
