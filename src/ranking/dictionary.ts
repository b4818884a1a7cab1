/** The words that a slip may be mended to, each with the rows and topics that have it. */
import type { Pace } from "../base/time.ts";
import { Packed, packParts, packTexts } from "../formats/packed-texts.ts";
import { type CeilingFinder, FEW_ROWS } from "./ceilings.ts";
import { type PackedTable, Part, viewOf } from "./columns.ts";
import { type Guesser, MIN_GUESSED_LENGTH, NO_GUESS, Place } from "./match/guesses.ts";
import { letterMask, wordEnd } from "./match/letters.ts";
import { doubtsAbout } from "./match/loose.ts";
import { isFiller, type Query } from "./match/query.ts";

/** A word's outline is its `letterMask`, its first letter and its length. Most words are ruled out by that. */
const OUTLINE = { mask: 0, first: 4, length: 6, bytes: 8 };

/** By `Place`: the numbers of rows, and for the vocabulary those of topics. */
type Users = [names: number[], purposes: number[], topics: number[]];

export class DictionaryWriter {
  private readonly users = new Map<string, Users>();

  add(user: number, field: string, place: 0 | 1 | 2): void {
    for (let at = 1, end = 0; at < field.length; at = end + 1) {
      end = wordEnd(field, at);
      if (end - at < MIN_GUESSED_LENGTH) continue;
      const users = this.users.getOrInsertComputed(field.slice(at, end), () => [[], [], []])[place];
      if (users[users.length - 1] !== user) users.push(user);
    }
  }

  async bytes(pace: Pace): Promise<Buffer> {
    const outlines = Buffer.alloc(OUTLINE.bytes * this.users.size);
    const lists: string[] = [];
    for (const [word, users] of this.users) {
      if (pace.due) await pace.pause();
      const at = OUTLINE.bytes * lists.length;
      outlines.writeInt32LE(letterMask(word), at + OUTLINE.mask);
      outlines.writeUInt16LE(word.charCodeAt(0), at + OUTLINE.first);
      outlines.writeUInt16LE(word.length, at + OUTLINE.length);
      lists.push(JSON.stringify(users));
    }
    return packParts([packTexts([...this.users.keys()]), outlines, packTexts(lists)]);
  }
}

/** The rows that could match: each has a word that a typed word can be mended to, and the other words too. */
export function guessedRows(query: Query, table: PackedTable, finder: CeilingFinder): number[] {
  const found = doubtsAbout(query).menders.flatMap(({ words }) => {
    const byWord = words.map(({ guesser }) => (guesser ? lookUp(table, guesser) : []));
    let rows = byWord.flat();
    for (const [at, { word }] of words.entries()) {
      if (rows.length < FEW_ROWS || words.length === 1 || isFiller(word)) continue;
      const hasWord = finder.anywhere(word);
      for (const row of byWord[at] ?? []) hasWord[row] = 1;
      rows = rows.filter((row) => hasWord[row]);
    }
    return rows;
  });
  return [...new Set(found)];
}

/** The rows that have a word which the guesser takes, themselves or in a topic. */
function lookUp(table: PackedTable, guesser: Guesser): number[] {
  const parts = new Packed(table.parts.part(Part.dictionary));
  const [words, outlines, lists] = [
    new Packed(parts.part(0)),
    viewOf(parts.part(1)),
    new Packed(parts.part(2)),
  ];
  const rows: number[][] = [];
  const { letters } = guesser;
  for (let at = 0, from = 0; at < words.size; at++, from += OUTLINE.bytes) {
    const mask = outlines.getInt32(from + OUTLINE.mask, true);
    const missing = letters & ~mask;
    const butOne = missing & (missing - 1);
    if (butOne & (butOne - 1)) continue;
    const first = outlines.getUint16(from + OUTLINE.first, true);
    if (!guesser.admits(mask, first, outlines.getUint16(from + OUTLINE.length, true))) continue;
    const word = words.text(at);
    if (guesser.doubt(word, Place.name) === NO_GUESS) continue;
    const [inNames, inPurposes, inTopics]: Users = JSON.parse(lists.text(at));
    rows.push(inNames);
    if (guesser.doubt(word, Place.purpose) !== NO_GUESS) rows.push(inPurposes);
    if (guesser.seeksBrand || guesser.doubt(word, Place.vocabulary) !== NO_GUESS)
      for (const topic of inTopics) rows.push(table.membersOf(topic, true));
  }
  return [...new Set(rows)].flat();
}
