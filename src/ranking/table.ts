/**
 * Thousands of rows, of which a keystroke looks at few. A table says which rows could match, and
 * makes the fields and the row of only those.
 */

import type { Pace } from "../base/time.ts";
import { Packed, packParts, packTexts } from "../formats/packed-texts.ts";
import type { Candidate } from "./candidate.ts";
import { type Fields, fieldsOf, type Texts } from "./fields.ts";
import type { Query } from "./matcher.ts";

export interface Table<Row extends Candidate = Candidate> {
  fields: FieldTable;
  /** Gives the same object each time. */
  row(at: number): Row;
  /** The rows that have this key or name. */
  called(text: string): number[];
}

export interface FieldTable {
  size: number;
  get(at: number): Fields;
  /** The rows with a name that starts with the folded phrase. */
  startingWith(phrase: string): number[];
  /** The rows that could match. It may give more, but never fewer. */
  candidates(query: Query, loosely: boolean): Iterable<number>;
}

/** A row as it is read from its file. Only a row that is matched needs more than its names. */
export interface Described {
  names: string[];
  texts(): Texts;
}

/** The table of rows that have just been read, which serves until they are packed. */
export function fieldTable(rows: Described[]): FieldTable {
  const starts = rows.map(({ names }) => startsOf(fieldsOf({ names })));
  const made: Fields[] = [];
  return {
    size: rows.length,
    get: (at) => (made[at] ??= fieldsOf((rows[at] as Described).texts())),
    startingWith: (phrase) => everyRow(rows.length).filter((at) => starts[at]?.includes(`\n${phrase}`)),
    candidates: () => everyRow(rows.length),
  };
}

export async function packFields(table: FieldTable, pace: Pace): Promise<Buffer> {
  const [starts, whole]: [string[], string[]] = [[], []];
  for (let at = 0; at < table.size; at++) {
    if (pace.due) await pace.pause();
    starts.push(startsOf(table.get(at)));
    whole.push(JSON.stringify(table.get(at)));
  }
  return packParts([packTexts(starts), packTexts(whole)]);
}

export function unpackFields(bytes: Buffer): FieldTable {
  const parts = new Packed(bytes);
  const [starts, whole] = [new Packed(parts.part(0)), new Packed(parts.part(1))];
  const made: Fields[] = [];
  return {
    size: whole.size,
    get: (at) => (made[at] ??= JSON.parse(whole.text(at))),
    startingWith: (phrase) => starts.holding(`\n${phrase}`),
    candidates: () => everyRow(whole.size),
  };
}

/** Each form of the name on a line of its own. */
function startsOf({ names, parts }: Fields): string {
  return `\n${[...new Set([...names, ...parts])].join("\n")}`;
}

export function everyRow(size: number): number[] {
  return Array.from({ length: size }, (_, at) => at);
}
