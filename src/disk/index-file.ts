/**
 * The index: one file in the cache folder, with everything that a first answer needs.
 *
 *     the directory's length and checksum | the directory, as JSON | the parts
 *
 * A start reads only the parts that it asks for. Each has a checksum, so a part that is damaged or
 * cut off counts as missing, and is made anew. So does all of a file that another build wrote.
 */
import { closeSync, openSync, readSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { READ_WITHOUT_WAITING, statOf, writeAtomically } from "./files.ts";
import { log } from "./log.ts";
import { cacheDirectory } from "./paths.ts";

const VERSION = 2;
const HEAD_BYTES = 8;
const MAX_PART_BYTES = 64 * 1024 * 1024;
/** The files of version 1. */
const OUTDATED = ["applications", "plugins", "scripts", "settings", "web"];

export const indexPath = `${cacheDirectory}/index`;

type Place = [offset: number, length: number, checksum: number];

interface Directory {
  writer: string;
  /** Offsets count from the directory's end. */
  parts: Record<string, Place>;
}

/** It stays open, so that its parts still belong together after another service has replaced it. */
let opened: { file: number; start: number; parts: Directory["parts"] } | "none" | undefined;
const unsaved = new Map<string, Uint8Array>();

export function readPart(name: string): Buffer | undefined {
  opened ??= open();
  const place = opened === "none" ? undefined : opened.parts[name];
  if (opened === "none" || !place) return undefined;
  try {
    return readAt(opened.file, [opened.start + place[0], place[1], place[2]]);
  } catch (error) {
    log.debug(indexPath, `its part "${name}" is made anew: ${messageOf(error)}`);
    return undefined;
  }
}

export function putPart(name: string, bytes: Uint8Array): void {
  unsaved.set(name, bytes);
}

/** Writes the parts that were put, with the others as they were. Never fails. */
export async function saveIndex(): Promise<void> {
  if (unsaved.size === 0 || !Bun.isStandaloneExecutable) return;
  opened ??= open();
  const isFirst = opened === "none";
  const parts = new Map(unsaved);
  unsaved.clear();
  for (const name of opened === "none" ? [] : Object.keys(opened.parts)) {
    const kept = parts.get(name) ?? readPart(name);
    if (kept) parts.set(name, kept);
  }
  try {
    await writeAtomically(indexPath, laidOut(parts));
    if (opened !== "none") closeSync(opened.file);
    opened = undefined;
    const { rm } = await import("node:fs/promises");
    if (isFirst) for (const name of OUTDATED) await rm(`${cacheDirectory}/${name}.json`, { force: true });
  } catch (error) {
    log.debug(indexPath, `going on without it: ${messageOf(error)}`);
  }
}

function laidOut(parts: Map<string, Uint8Array>): Buffer {
  const directory: Directory = { writer: thisBuild(), parts: {} };
  // The small parts come first, where one read from the disk brings them all.
  const ordered = [...parts].sort(([, a], [, b]) => a.length - b.length);
  let offset = 0;
  for (const [name, bytes] of ordered) {
    directory.parts[name] = [offset, bytes.length, Bun.hash.crc32(bytes)];
    offset += bytes.length;
  }
  const json = Buffer.from(JSON.stringify(directory));
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(json.length, 0);
  head.writeUInt32LE(Bun.hash.crc32(json), 4);
  return Buffer.concat([head, json, ...ordered.map(([, bytes]) => bytes)]);
}

function open(): NonNullable<typeof opened> {
  // Run from its source, the program has no build to be known by.
  if (!Bun.isStandaloneExecutable || !statOf(indexPath)?.isFile()) return "none";
  let file: number | undefined;
  try {
    file = openSync(indexPath, READ_WITHOUT_WAITING);
    const head = Buffer.alloc(HEAD_BYTES);
    readSync(file, head, 0, HEAD_BYTES, 0);
    const json = readAt(file, [HEAD_BYTES, head.readUInt32LE(0), head.readUInt32LE(4)]);
    const { writer, parts }: Directory = JSON.parse(json.toString());
    if (writer !== thisBuild()) throw new Error("another build wrote it");
    return { file, start: HEAD_BYTES + json.length, parts };
  } catch (error) {
    if (file !== undefined) closeSync(file);
    log.debug(indexPath, `it is made anew: ${messageOf(error)}`);
    return "none";
  }
}

function readAt(file: number, [offset, length, checksum]: Place): Buffer {
  if (length > MAX_PART_BYTES) throw new Error("it is damaged");
  const bytes = Buffer.allocUnsafe(length);
  if (readSync(file, bytes, 0, length, offset) < length) throw new Error("it is cut off");
  if (Bun.hash.crc32(bytes) !== checksum) throw new Error("it is damaged");
  return bytes;
}

/** Another build may read the same files differently. */
function thisBuild(): string {
  const { ino, size, mtimeMs } = statOf(process.execPath) ?? {};
  return `${VERSION} ${ino} ${size} ${mtimeMs}`;
}
