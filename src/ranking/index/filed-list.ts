/** A list of plain values with its word index, as one run of bytes. Only the values that are asked for are decoded. */
import type { Pace } from "../../base/time.ts";
import { Packed, packParts, packTexts } from "../../formats/packed-texts.ts";
import { WordIndex, WordIndexWriter } from "./word-index.ts";

export class FiledList<Entry> {
  readonly index: WordIndex;
  private readonly records: Packed;

  constructor(readonly bytes: Buffer) {
    const parts = new Packed(bytes);
    this.records = new Packed(parts.part(0));
    this.index = new WordIndex(parts.part(1));
  }

  /** `entries` has the likeliest first. */
  static async of<Entry>(
    entries: Entry[],
    wordsOf: (entry: Entry) => string[],
    pace: Pace,
  ): Promise<FiledList<Entry>> {
    const records: string[] = [];
    const words = new WordIndexWriter();
    for (const entry of entries) {
      if (pace.due) await pace.pause();
      records.push(JSON.stringify(entry));
      words.add(wordsOf(entry));
    }
    return new FiledList(packParts([packTexts(records), await words.bytes(pace)]));
  }

  entry(thing: number): Entry {
    return JSON.parse(this.records.text(thing));
  }
}
