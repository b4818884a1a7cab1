/** The applications by number, as the ranking sees them: thousands, of which a keystroke looks at few. */
import type { Described } from "../match/background.ts";
import { type Background, type Fields, fieldsOf, nameForms } from "../match/fields.ts";
import type { Query } from "../match/query.ts";

export interface Table {
  size: number;
  entry(at: number): TableEntry;
  /** Those that the text could name or describe. It may give more, but never fewer. */
  lookUp(query: Query): number[];
}

export interface TableEntry {
  key: string;
  name: string;
  prior: number;
  fields: Fields;
}

/** The table of entries that have just been read, which serves until they are packed. */
export function freshTable(rows: Described[], languages: string[]): Table {
  const made: Fields[] = [];
  const row = (at: number): Described => rows[at] as Described;
  let backgroundOf: ((at: number) => Background) | undefined;
  const fieldsAt = (at: number): Fields => {
    if (made[at]) return made[at];
    const fields = fieldsOf(row(at).texts(), true);
    fields.background = () => {
      const { backgrounds } = require("../match/background.ts") as typeof import("../match/background.ts");
      backgroundOf ??= backgrounds(rows, fieldsAt, languages);
      return backgroundOf(at);
    };
    made[at] = fields;
    return fields;
  };
  return {
    size: rows.length,
    entry: (at) => ({
      key: row(at).key,
      name: row(at).names[0] ?? "",
      prior: row(at).prior(),
      fields: fieldsAt(at),
    }),
    lookUp: (query) =>
      [...rows.keys()].filter((at) => !query.isOneLetter || hasWordFrom(query, row(at).names)),
  };
}

/** A first answer is waiting, so a name that lacks the letter is not even folded. */
function hasWordFrom({ phrase }: Query, texts: string[]): boolean {
  const letter = phrase.charAt(1);
  if (!texts.some((text) => text.toLowerCase().includes(letter) || /[^ -~]/.test(text))) return false;
  const { names, parts } = nameForms(texts, true);
  return [...names, ...parts].some((name) => name.includes(phrase));
}
