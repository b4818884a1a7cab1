/**
 * The pages of an SQLite database, with what its write-ahead log has committed laid over them, by
 * "Database File Format" at sqlite.org.
 *
 * `bun:sqlite` would not do. A running Firefox holds an exclusive lock, so SQLite refuses the file,
 * and with `immutable` it ignores the log, where the newest bookmarks are. What is left is to copy
 * the database at every change, and that holds the whole browsing history. SQLite's calls also
 * block the event loop, while this reads off it, and only the pages that hold a bookmark.
 */
import { type FileHandle, open } from "node:fs/promises";
import { unlessMissing } from "../base/errors.ts";
import type { Pace } from "../base/time.ts";
import { READ_WITHOUT_WAITING } from "./files.ts";
import { guarded } from "./shares.ts";

const SIGNATURE = "SQLite format 3\0";
export const FILE_HEADER_BYTES = 100;
const MIN_PAGE_BYTES = 512;
const LOG_HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;
/** With its last bit set, the log's checksums are over big-endian words. */
const LOG_MAGIC = 0x377f0682;
/** A program moves its log into the database now and then, but hardly during three reads running. */
const ATTEMPTS = 3;

export interface Pages {
  size: number;
  pace: Pace;
  /** Pages count from 1. Fills `buffer`, which has their size. */
  read(page: number, buffer: Buffer): Promise<Buffer>;
}

/** Runs `work` on the database as it stood at one moment. Nothing is locked or written. */
export function readSnapshot<T>(path: string, pace: Pace, work: (pages: Pages) => Promise<T>): Promise<T> {
  return guarded(path, async () => {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      await using file = await openRegular(path);
      await using log = await openRegular(`${path}-wal`).catch(unlessMissing);
      const before = await versionOf(file, log);
      const [outcome] = await Promise.allSettled([pagesOf(file, log, pace).then(work)]);
      if (before !== (await versionOf(file, log))) continue;
      if (outcome.status === "fulfilled") return outcome.value;
      // An offset that leads outside its page shows as a RangeError.
      throw outcome.reason instanceof RangeError ? new Error("it is damaged") : outcome.reason;
    }
    throw new Error("it kept changing while it was read");
  });
}

async function openRegular(path: string): Promise<FileHandle> {
  const file = await open(path, READ_WITHOUT_WAITING);
  if ((await file.stat()).isFile()) return file;
  await file.close();
  throw new Error("it is not a regular file");
}

/** Changes when pages that we have read may have been overwritten. New frames in the log leave it as it is. */
async function versionOf(file: FileHandle, log: FileHandle | undefined): Promise<string> {
  const { mtimeMs, size } = await file.stat();
  const header = Buffer.alloc(LOG_HEADER_BYTES);
  if (log) await fill(header, log, 0);
  return `${mtimeMs} ${size} ${header.toString("hex")}`;
}

async function fill(buffer: Buffer, file: FileHandle, position: number): Promise<boolean> {
  return (await file.read(buffer, 0, buffer.length, position)).bytesRead === buffer.length;
}

async function pagesOf(file: FileHandle, log: FileHandle | undefined, pace: Pace): Promise<Pages> {
  const header = Buffer.alloc(FILE_HEADER_BYTES);
  await fill(header, file, 0);
  if (header.toString("latin1", 0, SIGNATURE.length) !== SIGNATURE)
    throw new Error("it is not an SQLite database");
  // The largest size does not fit in the field, and is written as 1.
  const size = header.readUInt16BE(16) === 1 ? 0x10000 : header.readUInt16BE(16);
  if (size < MIN_PAGE_BYTES) throw new Error("it is damaged");
  const logged = log ? await committedFrames(log, size, pace) : undefined;
  return {
    size,
    pace,
    async read(page, buffer) {
      if (page < 1) throw new Error("it is damaged");
      const inLog = logged?.get(page);
      const isWhole = await (log && inLog ? fill(buffer, log, inLog) : fill(buffer, file, (page - 1) * size));
      if (!isWhole) throw new Error(`it is cut off before page ${page}`);
      return buffer;
    },
  };
}

/** Where the log has the latest committed content of each page. The log ends at its first unsound frame. */
async function committedFrames(log: FileHandle, pageSize: number, pace: Pace): Promise<Map<number, number>> {
  const committed = new Map<number, number>();
  const header = Buffer.alloc(LOG_HEADER_BYTES);
  const isLog = (await fill(header, log, 0)) && (header.readUInt32BE(0) & ~1) === LOG_MAGIC;
  if (!isLog || header.readUInt32BE(8) !== pageSize) return committed;
  const sum = new Checksum(header.readUInt32BE(0) === LOG_MAGIC);
  if (!sum.add(header.subarray(0, 24)).isAt(header, 24)) return committed;
  const pending = new Map<number, number>();
  const frame = Buffer.alloc(FRAME_HEADER_BYTES + pageSize);
  for (let at = LOG_HEADER_BYTES; await fill(frame, log, at); at += frame.length) {
    if (pace.due) await pace.pause();
    const isOfThisLog = frame.subarray(8, 16).equals(header.subarray(16, 24));
    if (
      !isOfThisLog ||
      !sum.add(frame.subarray(0, 8)).add(frame.subarray(FRAME_HEADER_BYTES)).isAt(frame, 16)
    )
      break;
    pending.set(frame.readUInt32BE(0), at + FRAME_HEADER_BYTES);
    const endsTransaction = frame.readUInt32BE(4) !== 0;
    if (!endsTransaction) continue;
    for (const [page, offset] of pending) committed.set(page, offset);
    pending.clear();
  }
  return committed;
}

/** The log's checksum, which starts at its header and runs on through all its frames. */
class Checksum {
  private first = 0;
  private second = 0;

  constructor(private readonly isLittleEndian: boolean) {}

  add(bytes: Buffer): this {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let { first, second } = this;
    for (let at = 0; at < bytes.length; at += 8) {
      first = (first + view.getInt32(at, this.isLittleEndian) + second) | 0;
      second = (second + view.getInt32(at + 4, this.isLittleEndian) + first) | 0;
    }
    this.first = first;
    this.second = second;
    return this;
  }

  isAt(bytes: Buffer, offset: number): boolean {
    return bytes.readInt32BE(offset) === this.first && bytes.readInt32BE(offset + 4) === this.second;
  }
}
