/** Writes a table in the layout of `columns.ts`, with a dictionary of its words for the loose matches. */
import type { Pace } from "../base/time.ts";
import { packParts, packTexts } from "../formats/packed-texts.ts";
import { cellsOf, roleMark, WELL_KNOWN } from "./columns.ts";
import { type Background, type Fields, fieldsOf, type Topic } from "./fields.ts";
import { MIN_GUESSED_LENGTH } from "./guesses.ts";
import { letterMask, wordEnd } from "./letters.ts";
import type { FieldTable } from "./table.ts";

export async function packFields(table: FieldTable, pace: Pace): Promise<Buffer> {
  const { size } = table;
  const [own, spelled] = [new ColumnWriter(size), new ColumnWriter(size)];
  const [labels, roles]: [string[], string[]] = [[], []];
  const standings = new Int8Array(size);
  const topics = new Map<Topic, number>();
  const dictionary = new Dictionary();
  const blank = fieldsOf({ names: [] });
  let isSpelled = false;
  // A background needs every row's fields, and making them all at once would hold up a request.
  for (let at = 0; at < size; at++) {
    if (pace.due) await pace.pause();
    table.get(at);
  }
  for (let at = 0; at < size; at++) {
    if (pace.due) await pace.pause();
    const fields = table.get(at);
    const background = fields.background?.();
    const { key, name } = table.label(at);
    labels.push(`${key}\0${name}`);
    standings[at] = fields.standing ?? 0;
    own.add(at, fields, background);
    dictionary.addFields(at, fields);
    spelled.add(at, background?.spelled ?? blank);
    if (background?.spelled) {
      isSpelled = true;
      dictionary.addFields(at, background.spelled);
    }
    let cell = background?.isWellKnown ? WELL_KNOWN : "";
    for (const { topic, fit } of background?.roles ?? [])
      cell += roleMark(topics.getOrInsert(topic, topics.size)) + fit;
    roles.push(cell);
  }
  const topicTexts: string[] = [];
  for (const [topic, number] of topics) {
    if (pace.due) await pace.pause();
    const lists = [topic.words, topic.names, topic.spelled];
    topicTexts.push(lists.join("\n"));
    for (const list of lists) dictionary.add(size + number, list);
  }
  return packParts([
    own.bytes(),
    isSpelled ? spelled.bytes() : new Uint8Array(),
    packTexts(labels),
    new Uint8Array(standings.buffer),
    packTexts(roles),
    packTexts(topicTexts),
    ...dictionary.parts(),
  ]);
}

class ColumnWriter {
  private readonly columns: string[][] = [[], [], [], []];
  private readonly masks: Buffer;

  constructor(size: number) {
    this.masks = Buffer.alloc(4 * size);
  }

  add(at: number, fields: Fields, background?: Background): void {
    const cells = cellsOf(fields, background);
    for (let column = 0; column < cells.length; column++) this.columns[column]?.push(cells[column] ?? "");
    this.masks.writeInt32LE(letterMask(cells[0] ?? ""), 4 * at);
  }

  bytes(): Buffer {
    return packParts([...this.columns.map(packTexts), this.masks]);
  }
}

/** Each word with its users: the numbers of rows, and after those the numbers of topics. */
class Dictionary {
  private readonly users = new Map<string, number[]>();

  addFields(user: number, { names, parts, program, generic, keywords }: Fields): void {
    for (const field of [...names, ...parts, program, generic, keywords]) this.add(user, field);
  }

  add(user: number, field: string): void {
    for (let at = 1, end = 0; at < field.length; at = end + 1) {
      end = wordEnd(field, at);
      if (end - at < MIN_GUESSED_LENGTH) continue;
      const word = field.slice(at, end);
      const users = this.users.get(word);
      if (!users) this.users.set(word, [user]);
      else if (users[users.length - 1] !== user) users.push(user);
    }
  }

  /** The words, their letter masks, and their users. */
  parts(): Buffer[] {
    const words = [...this.users.keys()];
    const masks = Buffer.alloc(4 * words.length);
    for (const [at, word] of words.entries()) masks.writeInt32LE(letterMask(word), 4 * at);
    return [packTexts(words), masks, packTexts(Array.from(this.users.values(), (users) => users.join()))];
  }
}
