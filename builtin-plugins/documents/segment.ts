/**
 * Some folders' listings as one run of bytes, which never changes once it is made.
 *
 *     the folders' paths | their heads | the things' names | their numbers | the word index
 *
 * The likeliest things come first. Reading decodes nothing in advance.
 */
import type { Pace } from "#base/time.ts";
import { fromBytes, onDisk } from "#disk/file-names.ts";
import { Packed, packParts, packTexts } from "#formats/packed-texts.ts";
import { nowSeconds } from "#ranking/history/history.ts";
import { WordIndex, WordIndexWriter } from "#ranking/index/word-index.ts";
import { wordsOfThing } from "#ranking/match/filing.ts";
import { contextOf, fieldsOfFile, partsOf } from "./fields.ts";
import { noteGarbage } from "./garbage.ts";
import type { Head, Listing, Thing } from "./listing.ts";
import { priorOf } from "./prior.ts";

const Part = { paths: 0, heads: 1, names: 2, numbers: 3, words: 4 } as const;
/** Where each of a thing's numbers lies, and how many bytes they take together. */
const At = { time: 0, folder: 4, standing: 6, isInBackup: 7, next: 8 } as const;
const MAX_TIME = 2 ** 32 - 1;
/** Folders and things. Larger segments take more memory to make, and more of them take longer to search. */
export const SEGMENT_WEIGHT = 4096;
/** Making a segment takes some 300 bytes for each word, so it takes no further folder once it has this many. */
const SEGMENT_WORDS = 100_000;
/** For the same reason. This is room for 20,000 files with ordinary names. */
const MAX_WORDS_IN_FOLDER = 300_000;

export class Segment {
  readonly words: WordIndex;
  /** The folders that have been listed anew in another segment, or are gone. */
  readonly retired: Set<number>;
  private readonly paths: Packed;
  private readonly heads: Packed;
  private readonly names: Packed;
  private readonly numbers: DataView;
  private best?: Pick<Thing, "time" | "standing">;

  constructor(
    readonly bytes: Buffer,
    /** The checksum of its bytes, which is also the name of its file. */
    readonly id: string,
    retired: number[] = [],
  ) {
    const parts = new Packed(bytes);
    const numbers = parts.part(Part.numbers);
    this.paths = new Packed(parts.part(Part.paths));
    this.heads = new Packed(parts.part(Part.heads));
    this.names = new Packed(parts.part(Part.names));
    this.numbers = new DataView(numbers.buffer, numbers.byteOffset, numbers.length);
    this.words = new WordIndex(parts.part(Part.words));
    this.retired = new Set(retired);
  }

  get folderCount(): number {
    return this.paths.size;
  }

  /** Whether what is still in use would fill less than half a segment. */
  get isLight(): boolean {
    let things = this.names.size;
    if (this.retired.size > 0) for (let at = 0; at < this.names.size; at++) if (!this.isLive(at)) things--;
    const weight = things + this.folderCount - this.retired.size;
    const words = (this.words.entries * things) / Math.max(1, this.names.size);
    return weight < SEGMENT_WEIGHT / 2 && words < SEGMENT_WORDS / 2;
  }

  /** The latest time and the highest standing, so none of its things is likelier than that. */
  get bestFacts(): Pick<Thing, "time" | "standing"> {
    if (this.best) return this.best;
    const { numbers } = this;
    let [time, standing] = [0, Number.NEGATIVE_INFINITY];
    for (let at = 0; at < numbers.byteLength; at += At.next) {
      time = Math.max(time, numbers.getUint32(at + At.time, true));
      standing = Math.max(standing, numbers.getInt8(at + At.standing));
    }
    this.best = { time: Math.min(time, nowSeconds()), standing };
    return this.best;
  }

  folderPath(folder: number): string {
    return nameAt(this.paths, folder);
  }

  head(folder: number): Head {
    return JSON.parse(this.heads.text(folder));
  }

  readonly isLive = (thing: number): boolean => !this.retired.has(this.folderOf(thing));

  /** A folder's has a final slash. */
  path(thing: number): string {
    return this.folderPath(this.folderOf(thing)) + nameAt(this.names, thing);
  }

  facts(thing: number): Omit<Thing, "name"> {
    const [{ numbers }, at] = [this, thing * At.next];
    return {
      time: numbers.getUint32(at + At.time, true),
      standing: numbers.getInt8(at + At.standing),
      isInBackup: numbers.getUint8(at + At.isInBackup) === 1,
    };
  }

  /** Those that are in use, as they were given. */
  async listings(pace: Pace): Promise<Listing[]> {
    const listings = new Map<number, Listing>();
    for (let at = 0; at < this.folderCount; at++) {
      if (pace.due) await pace.pause();
      if (!this.retired.has(at))
        listings.set(at, { path: this.folderPath(at), head: this.head(at), things: [] });
    }
    for (let at = 0; at < this.names.size; at++) {
      if (pace.due) await pace.pause();
      listings.get(this.folderOf(at))?.things.push({ name: nameAt(this.names, at), ...this.facts(at) });
    }
    return [...listings.values()];
  }

  private folderOf(thing: number): number {
    return this.numbers.getUint16(thing * At.next + At.folder, true);
  }
}

export function idOf(bytes: Buffer): string {
  return Bun.hash.xxHash3(bytes).toString(16).padStart(16, "0");
}

/** Of as many of the first listings as fit, and at least one. They keep their order, and there can be 65,536. */
export async function makeSegment(listings: Listing[], pace: Pace): Promise<Segment> {
  const now = nowSeconds();
  const all: { thing: Thing; folder: number; prior: number; added: number }[] = [];
  const [paths, heads]: [string[], string[]] = [[], []];
  const writer = new WordIndexWriter();
  const contexts = new Map<string, string>();
  for (const [folder, { path, head, things }] of listings.entries()) {
    if (pace.due) await pace.pause();
    const wordsBefore = writer.entries;
    if (wordsBefore >= SEGMENT_WORDS) break;
    paths.push(path);
    heads.push(JSON.stringify(head));
    for (const thing of things) {
      if (pace.due) await pace.pause();
      if (writer.entries - wordsBefore >= MAX_WORDS_IN_FOLDER) break;
      const parts = partsOf(path + thing.name);
      const context = contexts.getOrInsertComputed(parts.folder, contextOf);
      writer.add(wordsOfThing(fieldsOfFile(parts.name, parts.isFolder, context)));
      noteGarbage(1);
      all.push({ thing, folder, prior: priorOf(thing, now), added: all.length });
    }
  }
  await pace.pause();
  all.sort((a, b) => b.prior - a.prior);
  const numbers = Buffer.alloc(all.length * At.next);
  const renumbered = new Uint32Array(all.length);
  for (const [at, { thing, folder, added }] of all.entries()) {
    if (pace.due) await pace.pause();
    renumbered[added] = at;
    numbers.writeUInt32LE(Math.max(0, Math.min(thing.time, MAX_TIME)), at * At.next + At.time);
    numbers.writeUInt16LE(folder, at * At.next + At.folder);
    numbers.writeInt8(thing.standing, at * At.next + At.standing);
    numbers.writeUInt8(Number(thing.isInBackup), at * At.next + At.isInBackup);
  }
  const words = await writer.bytes(pace, renumbered);
  await pace.pause();
  const names = all.map(({ thing }) => thing.name);
  const bytes = packParts([packNames(paths), packTexts(heads), packNames(names), numbers, words]);
  return new Segment(bytes, idOf(bytes));
}

/** As `packTexts`, but a name that is not UTF-8 keeps its bytes. */
function packNames(names: string[]): Buffer {
  if (names.every((name) => name.isWellFormed())) return packTexts(names);
  return packParts(names.map((name) => Buffer.from(onDisk(name))));
}

function nameAt(names: Packed, at: number): string {
  const text = names.text(at);
  return text.includes("\ufffd") ? fromBytes(names.part(at).toString("latin1")) : text;
}
