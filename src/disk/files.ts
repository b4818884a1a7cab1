/** The one way to read a user's file, and the one way to write ours. */

import { closeSync, constants, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { decodeText } from "../formats/text.ts";
import { guarded, mayTouch, requireAnswer } from "./shares.ts";

export const MAX_FILE_BYTES = 1024 * 1024;
export const READ_WITHOUT_WAITING = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY;

/** Follows links. A path that cannot be reached, for whatever reason, has no status. */
export function statOf(path: string): Stats | undefined {
  try {
    return mayTouch(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
  } catch {
    return undefined;
  }
}

/** A caller that reads many files can lend one `buffer`: fresh memory costs more than the reading. */
export function readBytes(path: string, maxBytes: number = MAX_FILE_BYTES, buffer?: Buffer): Buffer {
  requireAnswer(path);
  return readRegularFile(path, ({ size }) => roomFor(size, maxBytes, buffer));
}

/**
 * As `readBytes`, but takes no fresh memory, and gives nothing for a missing file. Do not keep the
 * bytes: reading them crashes us once another program has shortened the file in place. With `wanted`,
 * the bytes may end after that many.
 */
export function mapBytes(path: string, maxBytes: number, wanted: number = maxBytes): Buffer | undefined {
  const status = statOf(path);
  if (!status) return undefined;
  if (!status.isFile() || status.size > maxBytes) return readBytes(path, maxBytes);
  try {
    const { buffer, byteOffset, length } = Bun.mmap(path, {
      shared: false,
      size: Math.min(wanted, status.size),
    });
    return Buffer.from(buffer, byteOffset, length);
  } catch {
    // Bun maps only a file that is not empty, and that it could also write.
    return readBytes(path, maxBytes);
  }
}

export function readStart(path: string, bytes: number): Buffer {
  requireAnswer(path);
  return readRegularFile(path, ({ size }) => Buffer.allocUnsafe(Math.min(size, bytes)));
}

export function roomFor(size: number, maxBytes: number, buffer?: Buffer): Buffer {
  if (size > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes} bytes`);
  return buffer && size <= buffer.length ? buffer.subarray(0, size) : Buffer.allocUnsafe(size);
}

/**
 * Refuses, without waiting, what is not a regular file: a pipe would block, a device never end.
 * The caller has made sure that the path is not on a dead share.
 */
export function readRegularFile(path: string, bufferFor: (status: Stats) => Buffer): Buffer {
  const file = openSync(path, READ_WITHOUT_WAITING);
  try {
    const status = fstatSync(file);
    if (!status.isFile()) throw new Error("it is not a regular file");
    const buffer = bufferFor(status);
    let length = 0;
    while (length < buffer.length) {
      const read = readSync(file, buffer, length, buffer.length - length, length);
      if (read === 0) return buffer.subarray(0, length);
      length += read;
    }
    return buffer;
  } finally {
    closeSync(file);
  }
}

export function readText(path: string, onGuess?: (note: string) => void): string {
  return decodeText(readBytes(path), onGuess);
}

export interface WriteOptions {
  /** By default only the user can read the file and the folders made for it. */
  mode?: number;
  /** Reach the disk before taking the old file's place, so that a power cut leaves one of the two. */
  durable?: boolean;
  /** The name to write under first. By default it is this process's own. */
  draft?: string;
}

/** A list is written piece by piece, which saves joining it. */
type Content = string | Uint8Array | Uint8Array[];

let drafts = 0;

/** Replaces the file in one step: a reader, or a crash, sees the old content or the new. */
export async function writeAtomically(
  path: string,
  content: Content,
  { mode = 0o600, durable, draft = `${path}.${process.pid}-${drafts++}.tmp` }: WriteOptions = {},
): Promise<void> {
  await guarded(dirname(path), () => replace(path, content, { mode, durable, draft }));
}

async function replace(
  path: string,
  content: Content,
  { mode, durable, draft }: { mode: number; durable?: boolean; draft: string },
): Promise<void> {
  const { mkdir, open, rename, rm } = await import("node:fs/promises");
  await mkdir(dirname(path), { recursive: true, mode: mode & 0o044 ? 0o755 : 0o700 });
  try {
    const file = await open(draft, "w", mode);
    try {
      await file.chmod(mode);
      for (const piece of Array.isArray(content) ? content : [content]) await file.writeFile(piece);
      if (durable) await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
