/**
 * The cache: one private file for each store, which can be deleted at any time.
 *
 *     a checksum of the rest | a head, as JSON | the bookmarks, with their word index
 */
import { rm } from "node:fs/promises";
import { messageOf } from "#base/errors.ts";
import { writeAtomically } from "#disk/files.ts";
import { thisBuild } from "#disk/index-file.ts";
import { log } from "#disk/log.ts";
import { guarded } from "#disk/shares.ts";
import { listFolder, loadBytes, statusOf } from "#disk/user-files.ts";
import { Packed, packParts } from "#formats/packed-texts.ts";
import { FiledList } from "#ranking/index/filed-list.ts";
import type { Shelf } from "./bookmark.ts";

const VERSION = 2;
const CHECKSUM_BYTES = 4;
const MAX_COPY_BYTES = 256 * 1024 * 1024;
/** A draft this old was left by a service that was killed while writing. */
const DRAFT_LIFE_MS = 60_000;

export interface Copy {
  /** What the store's files were like. */
  state: string;
  /** Stays the same for as long as the bookmarks do, whatever else is written to those files. */
  fingerprint?: string;
  list: Shelf;
}

export async function loadCopy(folder: string, file: string): Promise<Copy | undefined> {
  try {
    const bytes = await loadBytes(`${folder}/${nameFor(file)}`, MAX_COPY_BYTES);
    const body = bytes.subarray(CHECKSUM_BYTES);
    if (Bun.hash.crc32(body) !== bytes.readUInt32LE(0)) throw new Error("it is damaged");
    const parts = new Packed(body);
    const { writer, state, fingerprint } = JSON.parse(parts.text(0));
    if (writer !== thisBuild(VERSION)) throw new Error("another build wrote it");
    return { state, fingerprint, list: new FiledList(parts.part(1)) };
  } catch (error) {
    log.debug("bookmarks", `the copy of ${file} is made anew: ${messageOf(error)}`);
    return undefined;
  }
}

export async function saveCopy(folder: string, file: string, { list, ...head }: Copy): Promise<void> {
  const body = packParts([Buffer.from(JSON.stringify({ writer: thisBuild(VERSION), ...head })), list.bytes]);
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(Bun.hash.crc32(body));
  await writeAtomically(`${folder}/${nameFor(file)}`, [checksum, body]).catch(doWithout);
}

export async function removeOtherCopies(folder: string, files: string[]): Promise<void> {
  const wanted = new Set(files.map(nameFor));
  for (const { name } of (await listFolder(folder).catch(doWithout)) ?? []) {
    const path = `${folder}/${name}`;
    const isInUse = name.endsWith(".tmp")
      ? Date.now() - ((await statusOf(path))?.mtimeMs ?? 0) < DRAFT_LIFE_MS
      : wanted.has(name);
    if (!isInUse) await guarded(path, () => rm(path, { force: true })).catch(doWithout);
  }
}

function doWithout(error: unknown): undefined {
  log.debug("bookmarks", `going on without the cache: ${messageOf(error)}`);
  return undefined;
}

function nameFor(file: string): string {
  return Bun.hash(file).toString(16);
}
