/** The kernel's table of mounted file systems. Reading it never touches any of them. */
import { closeSync, openSync, readSync } from "node:fs";
import { fromBytes } from "./file-names.ts";

const TABLE = "/proc/self/mounts";
const STEP_BYTES = 4096;

export interface Mount {
  /** The device, or the server and its folder. */
  source: string;
  path: string;
  type: string;
  options: string;
}

export function mounts(): Mount[] {
  try {
    return parseMounts(readTable());
  } catch {
    // Without /proc, every path counts as local.
    return [];
  }
}

/** As `mounts`, off the event loop. */
export async function readMounts(): Promise<Mount[]> {
  const { readFile } = await import("node:fs/promises");
  return readFile(TABLE, "latin1").then(parseMounts, () => []);
}

/** `readFileSync` would take 256 kB of fresh memory for a file of unknown size, and a millisecond with it. */
function readTable(): string {
  const file = openSync(TABLE, "r");
  const buffer = Buffer.allocUnsafe(STEP_BYTES);
  let table = "";
  try {
    for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer))
      table += buffer.toString("latin1", 0, length);
  } finally {
    closeSync(file);
  }
  return table;
}

function parseMounts(table: string): Mount[] {
  const found: Mount[] = [];
  for (const line of table.split("\n")) {
    const [source = "", path, type = "", options = ""] = line.split(" ");
    if (path) found.push({ source: unescaped(source), path: unescaped(path), type, options });
  }
  return found;
}

/** The table writes a space, tab, newline or backslash as three octal digits. */
function unescaped(field: string): string {
  if (!field.includes("\\") && Buffer.byteLength(field) === field.length) return field;
  return fromBytes(
    field.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(Number.parseInt(octal, 8))),
  );
}
