/**
 * The index in the cache: a file for each segment, named by its checksum, and a `list` of those in use.
 *
 * Segments are written before the list that names them, and each file takes its place in one step. A
 * segment that is missing or damaged is left out, and the next sweep reads its folders again. So a kill,
 * a full disk or a second service can cost work, but never gives a wrong answer.
 *
 * The files are read and not mapped. They are in use for as long as the launcher is open, and a mapping
 * would crash us if a cleaning tool emptied its file meanwhile.
 */
import { readdir, rm } from "node:fs/promises";
import { codeOf, messageOf } from "#base/errors.ts";
import { writeAtomically } from "#disk/files.ts";
import { log } from "#disk/log.ts";
import { cacheDirectory } from "#disk/paths.ts";
import { guarded } from "#disk/shares.ts";
import { loadBytes, statusOf } from "#disk/user-files.ts";
import { idOf, Segment } from "./segment.ts";

const FOLDER = `${cacheDirectory}/documents`;
const LIST = "list";
/** No further folder is added to an index of this size, which is some 700,000 files. */
export const MAX_INDEX_BYTES: number = 64 * 1024 * 1024;
const MAX_LIST_BYTES = 4 * 1024 * 1024;
const MAX_SEGMENT_BYTES = 32 * 1024 * 1024;
/** A file that we do not know may be another service's, which is about to list it. After this long it is a leftover. */
const LEFTOVER_MS = 60_000;

interface List {
  /** Everything besides the folders that the index depends on. */
  key: string;
  segments: [id: string, retired: number[]][];
}

export class Store {
  /** The files that may go at once when they are no longer in use. */
  private readonly ours = new Set<string>();

  constructor(private readonly key: string) {}

  async load(): Promise<Segment[]> {
    const list = await readList().catch(passOver);
    for (const [id] of list?.segments ?? []) this.ours.add(id);
    if (list?.key !== this.key) return [];
    const segments = await Promise.all(list.segments.map((entry) => readSegment(...entry).catch(passOver)));
    return segments.filter((segment) => segment !== undefined);
  }

  /** Never fails. */
  async save(segments: readonly Segment[]): Promise<void> {
    const list: List = { key: this.key, segments: segments.map(({ id, retired }) => [id, [...retired]]) };
    const json = JSON.stringify(list);
    try {
      const present = await guarded(FOLDER, () => readdir(FOLDER)).catch(passOver);
      for (const { id, bytes } of segments) {
        this.ours.add(id);
        if (!present?.includes(id)) await writeAtomically(`${FOLDER}/${id}`, bytes);
      }
      await writeAtomically(`${FOLDER}/${LIST}`, `[${Bun.hash.crc32(json)},${json}]`);
      for (const name of present ?? [])
        if (name !== LIST && !segments.some(({ id }) => id === name)) await this.removeUnused(name);
    } catch (error) {
      passOver(error);
    }
  }

  private async removeUnused(name: string): Promise<void> {
    const status = await statusOf(`${FOLDER}/${name}`);
    if (this.ours.delete(name) || Math.abs(Date.now() - (status?.mtimeMs ?? 0)) > LEFTOVER_MS)
      await remove(name);
  }
}

export async function storedBytes(): Promise<number> {
  const list = await readList().catch(passOver);
  const statuses = await Promise.all(list?.segments.map(([id]) => statusOf(`${FOLDER}/${id}`)) ?? []);
  return statuses.reduce((sum, status) => sum + (status?.size ?? 0), 0);
}

export function removeStore(): Promise<void> {
  return remove("");
}

function remove(name: string): Promise<void> {
  return guarded(FOLDER, () => rm(`${FOLDER}/${name}`, { recursive: true, force: true }));
}

async function readList(): Promise<List> {
  const text = (await loadBytes(`${FOLDER}/${LIST}`, MAX_LIST_BYTES)).toString();
  // It is checked first, since parsing some other JSON of this size can take hundreds of megabytes.
  const json = text.slice(text.indexOf(",") + 1, -1);
  if (!text.startsWith(`[${Bun.hash.crc32(json)},`)) throw new Error("its list is damaged");
  return JSON.parse(json);
}

async function readSegment(id: string, retired: number[]): Promise<Segment> {
  try {
    const bytes = await loadBytes(`${FOLDER}/${id}`, MAX_SEGMENT_BYTES);
    if (idOf(bytes) !== id) throw new Error(`${id} is damaged`);
    return new Segment(bytes, id, retired);
  } catch (error) {
    // The same folders give the same name again, and `save` would take this file for the sound one.
    await remove(id);
    throw error;
  }
}

function passOver(error: unknown): undefined {
  if (codeOf(error) !== "ENOENT") log.debug(FOLDER, `going on without it: ${messageOf(error)}`);
  return undefined;
}
