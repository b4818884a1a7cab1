import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Writes a file into a scratch or staging folder, with the folders that lead to it. */
export function put(path: string, content: string | Uint8Array, mode: number = 0o644): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
}
