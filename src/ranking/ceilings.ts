/** The highest level that each row of the index could reach, in steps of `LEVEL_STEP`, a byte a row. */

import type { Columns, PackedTable } from "./columns.ts";
import { needsBackground } from "./match/close.ts";
import { isSubsequence, letterMask, standClose } from "./match/letters.ts";
import { LEVEL_STEP, Level } from "./match/levels.ts";
import type { Query, Word } from "./match/query.ts";
import { howNamed, MIN_START_LENGTH, Named } from "./match/topics.ts";
import { MIN_INSIDE_PURPOSE_LENGTH, MIN_SCATTERED_LENGTH } from "./match/words.ts";

/** It is quicker to match this many rows than to look up another word. */
export const FEW_ROWS = 16;

/** It reuses its arrays so that typing leaves no garbage. A result is valid only until the next call. */
export class CeilingFinder {
  private readonly arrays: Uint8Array[] = [];
  private taken = 0;

  constructor(private readonly table: PackedTable) {}

  ofQuery(query: Query): Uint8Array {
    this.taken = 0;
    const { own, spelled } = this.table;
    const steps = this.inColumns(own, query);
    if (!needsBackground(query)) return steps;
    if (query.telling) {
      const telling = this.inColumns(own, query.telling);
      raiseWhere(steps, telling, Level.compound, Level.telling);
      raiseWhere(steps, telling, Level.purpose, Level.purposeStart);
    }
    if (!spelled) return steps;
    const inOtherLetters = this.inColumns(spelled, query);
    raiseWhere(steps, inOtherLetters, Level.purposeStart, Level.spelling);
    raiseWhere(steps, inOtherLetters, Level.comment, Level.comment);
    raise(steps, spelled.names.holding(`\n${query.phrase}`), Level.otherName);
    return steps;
  }

  /** Not 0 for each row that has the word in its texts, in their other letters, or in a phrase of a topic. */
  anywhere(word: Word): Uint8Array {
    this.taken = 0;
    const { table } = this;
    const steps = this.ofWord(table.own, word);
    if (table.spelled) raiseWhere(steps, this.ofWord(table.spelled, word), Level.comment, Level.spelling);
    for (const at of table.topics.holding(word.root)) raise(steps, table.membersOf(at), Level.purpose);
    return steps;
  }

  private blank(): Uint8Array {
    const array = this.arrays[this.taken] ?? new Uint8Array(this.table.labels.size);
    this.arrays[this.taken++] = array;
    return array.fill(0);
  }

  private inColumns(columns: Columns, query: Query): Uint8Array {
    const { table } = this;
    const [longest, ...others] = query.words.toSorted((a, b) => b.text.length - a.text.length);
    if (!longest) return this.blank();
    const hasTopics = columns === table.own && needsBackground(query);
    const ofWord = (word: Word): Uint8Array => {
      const steps = this.ofWord(columns, word);
      if (!hasTopics || others.length === 0) return steps;
      for (const at of table.topics.holding(`|${word.whole}|`))
        raise(steps, table.membersOf(at, true), Level.purpose);
      return steps;
    };
    const steps = ofWord(longest);
    for (const word of others) {
      if (countOf(steps) < FEW_ROWS) break;
      const limits = ofWord(word);
      for (let at = 0; at < steps.length; at++)
        if ((limits[at] as number) < (steps[at] as number)) steps[at] = limits[at] as number;
      this.taken--;
    }
    // The first word of a desktop ID has no space before it.
    if (query.phrase.includes(" ", 1))
      raise(steps, columns.programs.holding(query.phrase.slice(1)), Level.program);
    const joined = query.joined?.words[0];
    if (joined) raiseWhere(steps, this.ofWord(columns, joined), Level.purposeStart, Level.wordStart);
    if (hasTopics) this.raiseByTopics(steps, query);
    return steps;
  }

  private raiseByTopics(steps: Uint8Array, query: Query): void {
    const { table } = this;
    raise(steps, table.listing(query.listed), Level.otherName);
    if (query.phrase.length <= MIN_START_LENGTH) return;
    // A topic that names the text in any other way holds the root of each of these words.
    const longest = query.bare.reduce((a, b) => (b.root.length > a.root.length ? b : a));
    for (const at of table.topics.holding(longest.root)) {
      const named = howNamed(query, table.topic(at));
      if (named === Named.start) raise(steps, table.membersOf(at, true), Level.purposeStart);
      else if (named) raise(steps, table.membersOf(at), Level.otherName);
    }
  }

  private ofWord(
    { names, programs, purposes, comments, masks }: Columns,
    { text, start, root }: Word,
  ): Uint8Array {
    const steps = this.blank();
    raise(steps, names.holding(root), Level.wordStart);
    if (text.length >= MIN_SCATTERED_LENGTH) {
      const letters = letterMask(text);
      for (let at = 0; at < steps.length; at++)
        if (!(letters & ~masks.getInt32(4 * at, true)) && !steps[at])
          steps[at] = lettersCeiling(text, names.text(at)) / LEVEL_STEP;
    } else {
      raise(steps, names.holding(text), Level.inside);
      if (text.length > 1) {
        const initials = this.blank();
        raise(initials, names.holding(` ${text.charAt(1)}`), Level.initials);
        raise(
          steps,
          names.holding(` ${text.charAt(0)}`).filter((at) => initials[at]),
          Level.initials,
        );
        this.taken--;
      }
    }
    raise(steps, programs.holding(start), Level.program);
    raise(steps, purposes.holding(root), Level.purpose);
    if (text.length >= MIN_INSIDE_PURPOSE_LENGTH) raise(steps, purposes.holding(text), Level.inside);
    raise(steps, comments.holding(root), Level.comment);
    return steps;
  }
}

/** The best level that the text could reach in names where no word starts with it. */
function lettersCeiling(text: string, names: string): number {
  if (!isSubsequence(text, names)) return 0;
  for (let length = 1; length < text.length && names.includes(` ${text.slice(0, length)}`); length++)
    if (names.includes(` ${text.charAt(length)}`)) return Level.initials;
  return names.includes(text) ? Level.compound : standClose(text, names) ? Level.scattered : 0;
}

function countOf(steps: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < steps.length && count < FEW_ROWS; at++) if (steps[at]) count++;
  return count;
}

function raise(steps: Uint8Array, rows: number[], level: number): void {
  const step = level / LEVEL_STEP;
  for (const at of rows) if ((steps[at] as number) < step) steps[at] = step;
}

/** Raises to `level` the rows that reach `weakest` with another form of the text. */
function raiseWhere(steps: Uint8Array, others: Uint8Array, weakest: number, level: number): void {
  const [least, step] = [weakest / LEVEL_STEP, level / LEVEL_STEP];
  for (let at = 0; at < steps.length; at++)
    if ((others[at] as number) >= least && (steps[at] as number) < step) steps[at] = step;
}
