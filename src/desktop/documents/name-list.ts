/**
 * Many named things in two runs of bytes, which a keystroke searches as plain text. Only the few
 * entries that it picks become objects.
 *
 *     lines     \n<the name's words>\t<further words>\x01<where its record starts>
 *     records   \n<the entry, as JSON>
 */
import type { Pace } from "../../base/time.ts";
import { fold } from "../../text/fold.ts";
import { wordsOf } from "./word-starts.ts";

const NEWLINE = 0x0a;
const OFFSET_MARK = "\x01";
/** So many entries are turned into bytes at a time. */
const BATCH = 32;
/** So many matches are looked at, to prefer those that match by their name to those that match by further words. */
const MAX_COMPARED = 100;

/** The path or address, the name, and whatever else the row needs. */
export type Entry = [target: string, name: string, ...more: string[]];

export interface Sought {
  /** The typed words. */
  text: string;
  /** What a line must hold. */
  needles: string[];
}

export async function packNames(
  entries: Entry[],
  furtherWords: (entry: Entry) => string,
  pace: Pace,
): Promise<NameList> {
  const lines: Buffer[] = [];
  const records: Buffer[] = [];
  let offset = 0;
  for (let at = 0; at < entries.length; at += BATCH) {
    if (pace.due) await pace.pause();
    let [lineText, recordText] = ["", ""];
    for (const entry of entries.slice(at, at + BATCH)) {
      const record = `\n${JSON.stringify(entry)}`;
      lineText += `\n${wordsOf(entry[1])}${furtherWords(entry)}${OFFSET_MARK}${letterCode(offset)}`;
      recordText += record;
      offset += Buffer.byteLength(record);
    }
    lines.push(Buffer.from(lineText));
    records.push(Buffer.from(recordText));
  }
  return new NameList(Buffer.concat(lines), Buffer.concat(records));
}

/** In capitals, which folded text never holds, so that no typed word can match it. */
function letterCode(offset: number): string {
  return offset.toString().replace(/\d/g, (digit) => "ABCDEFGHIJ".charAt(Number(digit)));
}

function fromLetterCode(code: string): number {
  return Number(code.replace(/./g, (letter) => String("ABCDEFGHIJ".indexOf(letter))));
}

export class NameList {
  private readonly byTarget = new Map<string, Entry | undefined>();

  constructor(
    readonly lines: Buffer,
    readonly records: Buffer,
  ) {}

  get size(): number {
    let count = 0;
    for (let at = 0; at < this.records.length; at = endOf(this.records, at + 1)) count++;
    return count;
  }

  /** Whole names first, then names that start with the text, then the other matches, each in the list's order. */
  best({ text, needles }: Sought, count: number): Entry[] {
    const matches = this.holding(needles, needles.length > 0 ? MAX_COMPARED : count);
    if (matches.length <= count) return matches.map((start) => this.entryAt(start));
    const isByName = (start: number): boolean => {
      const name = this.lines.toString("utf8", start, this.lines.indexOf("\t", start));
      return needles.every((needle) => name.includes(needle));
    };
    const phrase = fold(text);
    const starts = new Set([
      ...this.holding([`\n${phrase}\t`], count),
      ...this.holding([`\n${phrase}`], count),
      ...matches.values().filter(isByName).take(count),
      ...matches.slice(0, count),
    ]);
    return [...starts].slice(0, count).map((start) => this.entryAt(start));
  }

  /** The answer is remembered, so this is for the few targets that the user has picked. */
  find(target: string): Entry | undefined {
    if (!this.byTarget.has(target)) {
      const at = this.records.indexOf(`\n[${JSON.stringify(target)},`);
      this.byTarget.set(target, at < 0 ? undefined : this.recordAt(at));
    }
    return this.byTarget.get(target);
  }

  /** Where the first lines that hold every needle start. Each needle skips the lines that lack it. */
  private holding(needles: string[], count: number): number[] {
    const { lines } = this;
    const sought = needles.map((needle) => Buffer.from(needle));
    const found: number[] = [];
    for (let start = 0; start < lines.length && found.length < count; ) {
      const end = endOf(lines, start + 1);
      let hit = start;
      for (const needle of sought) {
        hit = lines.indexOf(needle, start);
        if (hit < 0) return found;
        if (hit >= end) break;
      }
      if (hit < end) found.push(start);
      start = hit < end ? end : lines.lastIndexOf(NEWLINE, hit);
    }
    return found;
  }

  private entryAt(start: number): Entry {
    const mark = this.lines.indexOf(OFFSET_MARK, start);
    return this.recordAt(fromLetterCode(this.lines.toString("latin1", mark + 1, endOf(this.lines, mark))));
  }

  private recordAt(start: number): Entry {
    return JSON.parse(this.records.toString("utf8", start, endOf(this.records, start + 1)));
  }
}

function endOf(bytes: Buffer, from: number): number {
  const end = bytes.indexOf(NEWLINE, from);
  return end < 0 ? bytes.length : end;
}
