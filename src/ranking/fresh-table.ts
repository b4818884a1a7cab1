/** The table of rows that have just been read, which serves until they are packed. */
import { needsBackground } from "./match/close.ts";
import { type Background, type Fields, fieldsOf, nameForms } from "./match/fields.ts";
import { LEVEL_STEP, Level } from "./match/levels.ts";
import { type Described, everyRow, type FieldTable } from "./table.ts";

export function fieldTable(rows: Described[], languages: string[]): FieldTable {
  const made: Fields[] = [];
  const row = (at: number): Described => rows[at] as Described;
  let backgroundOf: ((at: number) => Background) | undefined;
  const get = (at: number): Fields => {
    if (made[at]) return made[at];
    const fields = fieldsOf(row(at).texts(), true);
    fields.background = () => {
      const { backgrounds } = require("./match/background.ts") as typeof import("./match/background.ts");
      backgroundOf ??= backgrounds(rows, get, languages);
      return backgroundOf(at);
    };
    made[at] = fields;
    return fields;
  };
  return {
    size: rows.length,
    get,
    label: (at) => ({ key: row(at).key, name: row(at).names[0] ?? "" }),
    foremost: (query) =>
      everyRow(rows.length).filter((at) => needsBackground(query) || startsWith(row(at).names, query.phrase)),
    ceilings: () => new Uint8Array(rows.length).fill(Level.nameStart / LEVEL_STEP),
    guessed: () => everyRow(rows.length),
  };
}

/** Whether a name starts with the one typed letter. A first answer is waiting, so plain names are not folded. */
function startsWith(names: string[], phrase: string): boolean {
  for (const name of names) {
    const first = name.charCodeAt(0) | 0x20;
    const isPlain = first >= 0x61 && first <= 0x7a;
    if (isPlain ? first === phrase.charCodeAt(1) : nameForms([name], false).names[0]?.startsWith(phrase))
      return true;
  }
  return false;
}
