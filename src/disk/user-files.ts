/** Calls on paths that the user chose. None blocks, and on a dead share each fails with `NoAnswer`. */
import type { Stats } from "node:fs";
import { open, readdir, realpath, stat } from "node:fs/promises";
import { fromBytes, onDisk } from "./file-names.ts";
import { MAX_FILE_BYTES, READ_WITHOUT_WAITING } from "./files.ts";
import { guarded } from "./shares.ts";

export interface FolderEntry {
  name: string;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** Follows links. Throws the cause if there is no status. */
export function readStatus(path: string, isNoLink?: boolean): Promise<Stats> {
  return guarded(path, () => stat(onDisk(path)), isNoLink);
}

/** As `readStatus`, where the cause does not matter. */
export function statusOf(path: string, isNoLink?: boolean): Promise<Stats | undefined> {
  return readStatus(path, isNoLink).catch(() => undefined);
}

export async function realPathOf(path: string): Promise<string> {
  return fromBytes(await guarded(path, () => realpath(onDisk(path), "latin1")));
}

/** `isNoLink` saves a call, where the parent's listing has already shown that the folder is no link. */
export function listFolder(folder: string, isNoLink?: boolean): Promise<FolderEntry[]> {
  return guarded(folder, () => readFolder(onDisk(folder)), isNoLink);
}

async function readFolder(folder: string | Buffer): Promise<FolderEntry[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes("\ufffd"))) return entries;
  const byText = new Map(entries.map((entry) => [entry.name, entry]));
  return (await readdir(folder, "buffer")).map((name) => {
    const bytes = Buffer.from(name);
    const entry = byText.get(bytes.toString());
    return {
      name: fromBytes(bytes.toString("latin1")),
      isDirectory: () => entry?.isDirectory() ?? false,
      isSymbolicLink: () => entry?.isSymbolicLink() ?? false,
    };
  });
}

/** Refuses what is not a regular file, as `readBytes` does. */
export function loadBytes(path: string, maxBytes: number = MAX_FILE_BYTES): Promise<Buffer> {
  return guarded(path, async () => {
    const file = await open(onDisk(path), READ_WITHOUT_WAITING);
    try {
      const status = await file.stat();
      if (!status.isFile()) throw new Error("it is not a regular file");
      if (status.size > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes} bytes`);
      return await file.readFile();
    } finally {
      await file.close();
    }
  });
}
