import { Sources } from "../disk/sources.ts";
import type { KeyPath } from "../formats/document.ts";
import { lineOf } from "../formats/toml.ts";
import { systemConfigPath, userConfigPath } from "./settings.ts";

/** The file and line that a setting's value comes from. */
export function locateSetting(path: KeyPath): { file: string; line: number } {
  const sources = new Sources();
  const sets = new RegExp(String.raw`^[^#\n]*\b${RegExp.escape(String(path.at(-1)))}["']?\s*=`, "m");
  for (const file of [userConfigPath, systemConfigPath]) {
    const line = sources.parse(file, (text) => sets.test(text) && lineOf(text, path));
    if (line) return { file, line };
  }
  return { file: userConfigPath, line: 1 };
}
