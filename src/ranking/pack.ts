/** Writes a table in the layout of `columns.ts`, with a dictionary of its words for the loose matches. */
import type { Pace } from "../base/time.ts";
import { packParts, packTexts } from "../formats/packed-texts.ts";
import { cellsOf, roleMark, WELL_KNOWN } from "./columns.ts";
import { DictionaryWriter } from "./dictionary.ts";
import { type Background, type Fields, fieldsOf, MAIN_FIT, type Topic } from "./match/fields.ts";
import { Place } from "./match/guesses.ts";
import { letterMask } from "./match/letters.ts";
import type { FieldTable } from "./table.ts";

export async function packFields(table: FieldTable, pace: Pace): Promise<Buffer> {
  const { size } = table;
  const [own, spelled] = [new ColumnWriter(size), new ColumnWriter(size)];
  const [labels, roles]: [string[], string[]] = [[], []];
  const standings = new Int8Array(size);
  const topics = new Map<Topic, number>();
  const dictionary = new DictionaryWriter();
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
    addWords(dictionary, at, fields);
    spelled.add(at, background?.spelled ?? blank);
    if (background?.spelled) {
      isSpelled = true;
      addWords(dictionary, at, background.spelled);
    }
    let cell = background?.isWellKnown ? WELL_KNOWN : "";
    for (const { topic, fit } of background?.roles ?? [])
      cell += roleMark(topics.getOrInsert(topic, topics.size), fit >= MAIN_FIT) + fit;
    roles.push(cell);
  }
  const topicTexts: string[] = [];
  for (const [topic, number] of topics) {
    if (pace.due) await pace.pause();
    const lists = [topic.words, topic.names, topic.spelled];
    topicTexts.push(lists.join("\n"));
    for (const list of lists) dictionary.add(number, list, Place.vocabulary);
  }
  return packParts([
    own.bytes(),
    isSpelled ? spelled.bytes() : new Uint8Array(),
    packTexts(labels),
    new Uint8Array(standings.buffer),
    packTexts(roles),
    packTexts(topicTexts),
    await dictionary.bytes(pace),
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

function addWords(dictionary: DictionaryWriter, row: number, fields: Fields): void {
  for (const name of [...fields.names, ...fields.parts, fields.program])
    dictionary.add(row, name, Place.name);
  dictionary.add(row, fields.generic, Place.purpose);
  dictionary.add(row, fields.keywords, Place.purpose);
}
