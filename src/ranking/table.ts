/**
 * Thousands of rows, of which a keystroke looks at few. A table says which rows could match, and
 * makes the fields and the row of only those.
 */
import type { Candidate } from "./list/candidate.ts";
import type { Fields, Texts } from "./match/fields.ts";
import type { Query } from "./match/query.ts";

export interface Table<Row extends Candidate = Candidate> {
  fields: FieldTable;
  /** Gives the same object each time. */
  row(at: number): Row;
  /** The rows that have this key or name. */
  called(text: string): number[];
}

/** Each method that picks rows may give more than it must, but never fewer. */
export interface FieldTable {
  size: number;
  get(at: number): Fields;
  /** What history and ties need of a row. */
  label(at: number): Label;
  /** The rows that could match at `Level.nameStart` or above. */
  foremost(query: Query): number[];
  /** For each row, the highest level that it could reach otherwise, over `LEVEL_STEP`. The next call overwrites it. */
  ceilings(query: Query): Uint8Array;
  /** The rows that could match once a word is mended. */
  guessed(query: Query): number[];
}

export interface Label {
  key: string;
  name: string;
}

/** An application as it is read from its file. Only one that is matched needs more than its names. */
export interface Described {
  key: string;
  /** The one that is shown comes first. */
  names: string[];
  texts(): Texts;
  /** The types that it opens, and those for which it is the user's default. */
  types(): { opened: string[]; byDefault: string[] };
}

export function everyRow(size: number): number[] {
  return Array.from({ length: size }, (_, at) => at);
}
