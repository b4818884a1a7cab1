/**
 * The index: one file in the cache folder, with everything that a first answer needs.
 *
 *     the directory's length and checksum | the directory, as JSON | the parts
 *
 * It is mapped into memory, so a start touches only the parts that it asks for. Each has a checksum:
 * one that is damaged or cut off counts as missing, and is made anew. So does all of a file that
 * another build wrote.
 */
import type { Stats } from "node:fs";
import { messageOf } from "../base/errors.ts";
import type { Pace } from "../base/time.ts";
import { parseOwnJson } from "../formats/own-json.ts";
import { mapBytes, statOf, writeAtomically } from "./files.ts";
import { log } from "./log.ts";
import { cacheDirectory } from "./paths.ts";
import { guarded } from "./shares.ts";

const VERSION = 2;
const HEAD_BYTES = 8;
const MAX_BYTES = 128 * 1024 * 1024;
/** What is mapped at first. The runtime counts a mapping as memory, and a large one starts a collection. */
const START_BYTES = 512 * 1024;
/** Copying this much takes about as long as a request may be kept waiting. */
const COPY_STEP_BYTES = 32 * 1024;
/** The files of version 1, and the drafts of services that were killed while they saved. */
const LEFTOVER = /^(?:(?:applications|plugins|scripts|settings|web)\.json|index\.\d+-\d+\.tmp)$/;

const indexPath = `${cacheDirectory}/index`;

/** The offset counts from the directory's end. */
type Place = [offset: number, length: number, checksum: number];

interface Directory {
  writer: string;
  places: Record<string, Place>;
}

/** The file as it was at the start, until `copyIndex` has taken its parts. */
let mapped: { file: Buffer; partsFrom: number; places: Directory["places"] } | undefined;
let isOpened = false;
const parts = new Map<string, Buffer>();
let isChanged = false;

export function readPart(name: string): Buffer | undefined {
  if (!isOpened) open();
  const place = mapped?.places[name];
  if (parts.has(name) || !mapped || !place) return parts.get(name);
  const [offset, length, checksum] = place;
  const from = mapped.partsFrom + offset;
  if (from + length > mapped.file.length) mapped.file = map() ?? mapped.file;
  return checked(mapped.file, [from, length, checksum]);
}

export function putPart(name: string, bytes: Buffer): void {
  parts.set(name, bytes);
  isChanged = true;
}

/**
 * Takes the parts out of the mapped file, and tells whether there was one. A mapping is only for the
 * start, because we would crash at its next use if a cleaning tool emptied the file in place.
 */
export async function copyIndex(pace: Pace): Promise<boolean> {
  if (!isOpened) open();
  for (const name of Object.keys(mapped?.places ?? {})) {
    const part = parts.has(name) ? undefined : readPart(name);
    if (!part) continue;
    const copy = Buffer.allocUnsafe(part.length);
    for (let at = 0; at < part.length; at += COPY_STEP_BYTES) {
      if (pace.due) await pace.pause();
      part.copy(copy, at, at, at + COPY_STEP_BYTES);
    }
    if (!parts.has(name)) parts.set(name, copy);
  }
  const wasMapped = mapped !== undefined;
  mapped = undefined;
  return wasMapped;
}

/** Writes the parts that were put, with the others as they were. Never fails. */
export async function saveIndex(): Promise<void> {
  if (!isChanged || !Bun.isStandaloneExecutable) return;
  isChanged = false;
  try {
    await writeAtomically(indexPath, laidOut());
    await guarded(cacheDirectory, removeLeftovers);
  } catch (error) {
    log.debug(indexPath, `going on without it: ${messageOf(error)}`);
  }
}

/** This may also remove the draft of a running service. That costs it one save, of what we have just saved. */
async function removeLeftovers(): Promise<void> {
  const { readdir, rm } = await import("node:fs/promises");
  for (const name of await readdir(cacheDirectory))
    if (LEFTOVER.test(name)) await rm(`${cacheDirectory}/${name}`, { force: true });
}

function laidOut(): Uint8Array[] {
  if (!isOpened) open();
  const all = new Map<string, Buffer>();
  for (const name of [...parts.keys(), ...Object.keys(mapped?.places ?? {})]) {
    const bytes = readPart(name);
    if (bytes) all.set(name, bytes);
  }
  // The small parts come first, where one read from the disk brings them all.
  const ordered = [...all].sort(([, a], [, b]) => a.length - b.length);
  const directory: Directory = { writer: thisBuild(VERSION), places: {} };
  let offset = 0;
  for (const [name, bytes] of ordered) {
    directory.places[name] = [offset, bytes.length, Bun.hash.crc32(bytes)];
    offset += bytes.length;
  }
  const json = Buffer.from(JSON.stringify(directory));
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(json.length, 0);
  head.writeUInt32LE(Bun.hash.crc32(json), 4);
  return [head, json, ...ordered.map(([, bytes]) => bytes)];
}

function open(): void {
  isOpened = true;
  // Run from its source, the program has no build to be known by.
  if (!Bun.isStandaloneExecutable) return;
  try {
    const file = map(START_BYTES);
    if (!file) return;
    const json = checked(file, [HEAD_BYTES, file.readUInt32LE(0), file.readUInt32LE(4)]);
    const directory = json && parseOwnJson<Directory>(json.toString());
    if (json && directory?.writer === thisBuild(VERSION))
      mapped = { file, partsFrom: HEAD_BYTES + json.length, places: directory.places };
  } catch (error) {
    log.debug(indexPath, `it is made anew: ${messageOf(error)}`);
  }
}

function map(wanted?: number): Buffer | undefined {
  try {
    return mapBytes(indexPath, MAX_BYTES, wanted);
  } catch (error) {
    log.debug(indexPath, `it is made anew: ${messageOf(error)}`);
    return undefined;
  }
}

function checked(file: Buffer, [offset, length, checksum]: Place): Buffer | undefined {
  const bytes = file.subarray(offset, offset + length);
  return bytes.length === length && Bun.hash.crc32(bytes) === checksum ? bytes : undefined;
}

/** Taken once, since an upgrade can put another build at our path while we run. */
let binary: Stats | undefined;

/** Names the writer of a cache. Another build may read the same files differently, so its caches are not used. */
export function thisBuild(formatVersion: number): string {
  binary ??= statOf(process.execPath);
  const { ino, size, mtimeMs = 0 } = binary ?? {};
  // Printing a fraction would make the runtime set up a cache of 128 kB, so the time is cut to 32 bits.
  return `${formatVersion} ${ino} ${size} ${mtimeMs | 0}`;
}
