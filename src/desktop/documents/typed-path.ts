/**
 * Paths on their way through the search field, which holds only text. Each byte of a name that is
 * not UTF-8 comes back from it as U+FFFD.
 */
import { listFolder } from "../../disk/user-files.ts";

const UNREADABLE = "\ufffd";

let lastFilled = "";

/** Notes the path that Tab fills in, since two names can look the same in the field. */
export function noteFilled(path: string): void {
  lastFilled = path;
}

export function wasFilled(path: string): boolean {
  return path === lastFilled;
}

/** The path on disk that an absolute path from the field stands for. Throws as `listFolder` does. */
export async function pathOfTyped(typed: string): Promise<string> {
  if (!typed.includes(UNREADABLE)) return typed;
  let path = "";
  for (const name of typed.split("/").slice(1)) {
    const folder = `${path}/`;
    const entries = name.includes(UNREADABLE) ? await listFolder(folder) : [];
    const alike = entries.filter((entry) => entry.name.toWellFormed() === name);
    const meant = alike.find((entry) => lastFilled.startsWith(folder + entry.name)) ?? alike[0];
    path = folder + (meant?.name ?? name);
  }
  return path;
}
