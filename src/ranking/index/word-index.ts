/**
 * Which things have a word that starts so. Things are numbers, and words are any texts: what is filed
 * under which word is the matcher's business (`match/filing.ts`).
 *
 *     the number of things | the words, sorted | where each word's things end | the things, word by word
 *
 * The words that start alike stand together, and so do their things. Reading decodes nothing in advance.
 */
import type { Pace } from "../../base/time.ts";
import { Packed, packParts, packTexts } from "../../formats/packed-texts.ts";

const Part = { size: 0, words: 1, ends: 2, things: 3 } as const;
const NUMBER_BYTES = 4;
const SHORT_BYTES = 2;
/** Words are sorted in groups that share this many letters, so that no one sort holds up a request. */
const GROUP_LETTERS = 2;
/** Sorts after every letter. */
const AFTER_ALL = "\uffff";
/** A thing's count of met needs is one byte. Further needs are not asked, which only gives more things. */
const MAX_NEEDS = 255;

export class WordIndexWriter {
  /** Most words have one thing, and a list for each would take much of the memory. */
  private readonly groups = new Map<string, Map<string, number | number[]>>();
  private size = 0;
  /** The words of all things together. */
  entries = 0;

  /** Files the next thing under these words. The first is number 0. */
  add(words: Iterable<string>): void {
    const thing = this.size++;
    for (const word of words) {
      const group = this.groups.getOrInsertComputed(word.slice(0, GROUP_LETTERS), () => new Map());
      const things = group.get(word);
      if ((Array.isArray(things) ? things[things.length - 1] : things) === thing) continue;
      if (Array.isArray(things)) things.push(thing);
      else group.set(word, things === undefined ? thing : [things, thing]);
      this.entries++;
    }
  }

  /** `renumbered` gives the things other numbers than the order in which they were added. */
  async bytes(pace: Pace, renumbered?: Uint32Array): Promise<Buffer> {
    const [words, ends]: [string[], number[]] = [[], []];
    const width = widthFor(this.size);
    const things = Buffer.allocUnsafe(width * this.entries);
    const view = viewOf(things);
    let count = 0;
    for (const start of [...this.groups.keys()].sort()) {
      const group = this.groups.get(start) ?? new Map<string, number>();
      for (const word of [...group.keys()].sort()) {
        if (pace.due) await pace.pause();
        const filed = group.get(word) ?? [];
        for (const added of Array.isArray(filed) ? filed : [filed]) {
          const thing = renumbered?.[added] ?? added;
          if (width === SHORT_BYTES) view.setUint16(width * count++, thing, true);
          else view.setUint32(width * count++, thing, true);
        }
        words.push(word);
        ends.push(count);
      }
    }
    return packParts([packNumbers([this.size]), packTexts(words), packNumbers(ends), things]);
  }
}

export class WordIndex {
  /** The number of things. */
  readonly size: number;
  private readonly words: Packed;
  private readonly ends: DataView;
  private readonly things: DataView;
  /** How many needs each thing has met. Every look-up uses it again, so that typing leaves no garbage. */
  private met?: Uint8Array;

  constructor(bytes: Buffer) {
    const parts = new Packed(bytes);
    this.size = viewOf(parts.part(Part.size)).getUint32(0, true);
    this.words = new Packed(parts.part(Part.words));
    this.ends = viewOf(parts.part(Part.ends));
    this.things = viewOf(parts.part(Part.things));
  }

  /** The words of all things together. */
  get entries(): number {
    return this.things.byteLength / widthFor(this.size);
  }

  /**
   * The first `most` things, by number, that meet every need. A need is a list of starts, and is met by a
   * word that begins with any of them. Things that `isWanted` refuses do not count.
   */
  find(needs: string[][], most: number = this.size, isWanted?: (thing: number) => boolean): number[] {
    const met = this.met?.fill(0) ?? new Uint8Array(this.size);
    this.met = met;
    const [{ things }, isShort] = [this, widthFor(this.size) === SHORT_BYTES];
    const asked = needs.slice(0, MAX_NEEDS);
    for (const [count, starts] of asked.entries()) {
      let isMet = false;
      for (const start of starts) {
        const end = this.thingsBefore(start + AFTER_ALL);
        for (let at = this.thingsBefore(start); at < end; at++) {
          const thing = isShort
            ? things.getUint16(SHORT_BYTES * at, true)
            : things.getUint32(NUMBER_BYTES * at, true);
          if (met[thing] !== count) continue;
          met[thing] = count + 1;
          isMet = true;
        }
      }
      if (!isMet) return [];
    }
    const found: number[] = [];
    for (let at = met.indexOf(asked.length); at >= 0 && found.length < most; ) {
      if (!isWanted || isWanted(at)) found.push(at);
      at = met.indexOf(asked.length, at + 1);
    }
    return found;
  }

  /** The words that hold this text anywhere. It scans them all, so it is for when `find` has found nothing. */
  wordsHolding(text: string): IteratorObject<string> {
    return this.words
      .holding(text)
      .values()
      .map((at) => this.words.text(at));
  }

  /** How many entries belong to the words that sort before this text. */
  private thingsBefore(text: string): number {
    let [low, high] = [0, this.words.size];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.words.isBefore(middle, text)) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? 0 : this.ends.getUint32(NUMBER_BYTES * (low - 1), true);
  }
}

/** The things make up most of an index, so each takes no more bytes than their number calls for. */
function widthFor(size: number): number {
  return size <= 2 ** 16 ? SHORT_BYTES : NUMBER_BYTES;
}

function packNumbers(numbers: number[]): Buffer {
  const bytes = Buffer.allocUnsafe(NUMBER_BYTES * numbers.length);
  for (let at = 0; at < numbers.length; at++) bytes.writeUInt32LE(numbers[at] ?? 0, NUMBER_BYTES * at);
  return bytes;
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
