/**
 * Ringboard's database, which its own clients read from the disk too. Numbers are 32 bits, little-endian.
 *
 *     main.ring, favorites.ring   a signature and a version | the slot that is written next | a number for each slot
 *     buckets/(8, 16]             texts of under 4,096 bytes, each padded to its bucket's upper bound
 *     direct/0004294967296        any other entry, named by its ring and slot
 *
 * A slot's number is 0 if it is empty. Its low 12 bits are the length of a text, and the rest its place in the
 * bucket. With a length of 0 the entry is a file in `direct`.
 */
import { closeSync, openSync, readSync } from "node:fs";
import { codeOf, unlessMissing } from "#base/errors.ts";
import { Pace } from "#base/time.ts";
import { copy } from "#desktop/clipboard.ts";
import { READ_WITHOUT_WAITING, readStart } from "#disk/files.ts";
import { dataHome } from "#disk/paths.ts";
import { requireAnswer } from "#disk/shares.ts";
import { loadBytes, statusOf } from "#disk/user-files.ts";
import { ownProcesses } from "#process/table.ts";
import {
  type Clip,
  MAX_CLIPS,
  MAX_HISTORY_BYTES,
  MAX_SEARCHED_BYTES,
  naming,
  type Store,
} from "./manager.ts";

const FOLDER = `${dataHome}/clipboard-history`;
/** By their numbers in an entry's ID. */
const RINGS = ["favorites.ring", "main.ring"].map((name) => `${FOLDER}/${name}`);
const SIGNATURE = "4d183200";
const HEAD_BYTES = 8;
const SLOT_BYTES = 4;
const LENGTH_BITS = 12;
const LARGEST_BUCKET = 2 ** LENGTH_BITS;
const SMALLEST_BUCKET = 4;
/** Ringboard's own bound on the slots of a ring. */
const MAX_RING_BYTES = HEAD_BYTES + SLOT_BYTES * 2 ** 20;
const FILE_NAME_DIGITS = 13;

/** A file's type is in an extended attribute, which Bun cannot read, so an image is told by its first bytes. */
const IMAGES = Object.entries({
  png: /^\x89PNG/,
  jpeg: /^\xff\xd8\xff/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF.{4}WEBP/s,
});

export async function findRingboard(): Promise<Store | undefined> {
  const status = await statusOf(`${FOLDER}/main.ring`);
  if (!status) return undefined;
  const isWatched = (await ownProcesses("ringboard-server")).length > 0;
  return { name: "Ringboard", isWatched, changedMs: status.mtimeMs, read: readClips };
}

/** A full ring holds years, so only the favourites and the newest entries are taken. The favourites come last. */
async function readClips(): Promise<Clip[]> {
  using buckets = new Buckets();
  const pace = new Pace();
  const lists: Clip[][] = [];
  let [count, letters] = [0, 0];
  for (const [ring, file] of RINGS.entries()) {
    const clips: Clip[] = [];
    for (const [slot, value] of slotsOf(await readRing(file))) {
      if (count++ >= MAX_CLIPS || letters > MAX_HISTORY_BYTES) break;
      if (pace.due) await pace.pause();
      const length = value % LARGEST_BUCKET;
      const clip = length > 0 ? buckets.clipAt(value >>> LENGTH_BITS, length) : directClip(ring, slot);
      if (clip) clips.push(clip);
      letters += clip?.text.length ?? 0;
    }
    lists.unshift(clips);
  }
  return lists.flat();
}

async function readRing(file: string): Promise<Buffer | undefined> {
  const bytes = await loadBytes(file, MAX_RING_BYTES).catch(unlessMissing).catch(naming(file));
  if (bytes && (bytes.length < HEAD_BYTES || bytes.toString("hex", 0, SLOT_BYTES) !== SIGNATURE))
    naming(file)(new Error("it is damaged, or from a version of Ringboard that we cannot read"));
  return bytes;
}

/** The slots that are in use, the newest first. */
function* slotsOf(ring: Buffer | undefined): Generator<[slot: number, value: number]> {
  if (!ring) return;
  const size = Math.floor((ring.length - HEAD_BYTES) / SLOT_BYTES);
  const next = Math.min(ring.readUInt32LE(SLOT_BYTES), size);
  for (let back = 1; back <= size; back++) {
    const slot = (next - back + size) % size;
    const value = ring.readUInt32LE(HEAD_BYTES + SLOT_BYTES * slot);
    if (value !== 0) yield [slot, value];
  }
}

class Buckets {
  /** The open files, by the room that each gives a text. */
  private readonly files = new Map<number, number>();
  private readonly buffer = Buffer.alloc(LARGEST_BUCKET);

  clipAt(place: number, length: number): Clip | undefined {
    const room = Math.max(SMALLEST_BUCKET, 2 ** Math.ceil(Math.log2(length)));
    try {
      const file = this.files.getOrInsertComputed(room, () => {
        requireAnswer(bucketPath(room));
        return openSync(bucketPath(room), READ_WITHOUT_WAITING);
      });
      if (readSync(file, this.buffer, 0, length, place * room) < length) return undefined;
    } catch (error) {
      naming(bucketPath(room))(error);
    }
    const text = this.buffer.toString("utf8", 0, length);
    return { text, copy: () => copy(text) };
  }

  [Symbol.dispose](): void {
    for (const file of this.files.values()) closeSync(file);
  }
}

function bucketPath(room: number): string {
  return `${FOLDER}/buckets/(${room === SMALLEST_BUCKET ? 0 : room / 2}, ${room}${room === LARGEST_BUCKET ? ")" : "]"}`;
}

/** Nothing for a file that has just been removed, or that is neither text nor an image. */
function directClip(ring: number, slot: number): Clip | undefined {
  const file = `${FOLDER}/direct/${String(ring * 2 ** 32 + slot).padStart(FILE_NAME_DIGITS, "0")}`;
  let start: Buffer;
  try {
    start = readStart(file, MAX_SEARCHED_BYTES);
  } catch (error) {
    return codeOf(error) === "ENOENT" ? undefined : naming(file)(error);
  }
  const [format] = IMAGES.find(([, signature]) => signature.test(start.toString("latin1", 0, 12))) ?? [];
  if (!format && start.includes(0)) return undefined;
  const sum = Bun.hash(start);
  return {
    text: format ? `[Image] ${format}` : start.toString(),
    async copy() {
      const whole = await loadBytes(file, MAX_HISTORY_BYTES).catch(unlessMissing).catch(naming(file));
      // The ring may have come round, and given the slot to another entry.
      if (!whole || Bun.hash(whole.subarray(0, MAX_SEARCHED_BYTES)) !== sum)
        throw new Error("Ringboard no longer has this entry");
      await copy(whole, format && `image/${format}`);
    },
  };
}
