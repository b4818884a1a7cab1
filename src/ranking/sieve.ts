/**
 * Finds, in the index's bytes, the rows that could match and the level that each could reach. It
 * mirrors the matcher's rules, and a property test checks that it never changes a list.
 */
import { needsBackground } from "./close.ts";
import { type Columns, PackedApplication, PackedTable, Part, roleMark } from "./columns.ts";
import { lookUp } from "./dictionary.ts";
import type { Fields } from "./fields.ts";
import type { Guesser } from "./guesses.ts";
import { isSubsequence, letterMask, standClose } from "./letters.ts";
import { Level } from "./levels.ts";
import { doubtsAbout } from "./loose.ts";
import { isFiller, type Query, type Word } from "./query.ts";
import type { FieldTable, Label } from "./table.ts";
import { howNamed, MIN_START_LENGTH, Named } from "./topics.ts";
import { MIN_INSIDE_PURPOSE_LENGTH, MIN_SCATTERED_LENGTH } from "./words.ts";

/** It is quicker to match this many rows than to look up another word. */
const FEW_ROWS = 24;

export function unpackFields(bytes: Buffer): FieldTable {
  return new Sieve(new PackedTable(bytes));
}

class Sieve implements FieldTable {
  readonly size: number;
  /** The rows that have a role in a topic, by its `roleMark`. */
  private readonly members = new Map<string, number[]>();

  constructor(private readonly table: PackedTable) {
    this.size = table.labels.size;
  }

  get(at: number): Fields {
    return new PackedApplication(this.table, this.table.own, at);
  }

  label(at: number): Label {
    const text = this.table.labels.text(at);
    const end = text.indexOf("\0");
    return { key: text.slice(0, end), name: text.slice(end + 1) };
  }

  foremost(query: Query): number[] {
    const rows = this.table.own.names.holding(`\n${query.phrase}`);
    return needsBackground(query) ? rows.concat(this.listing(query)) : rows;
  }

  ceilings(query: Query): Uint16Array {
    const { own, spelled } = this.table;
    const levels = this.ceilingsIn(own, query);
    if (!needsBackground(query)) return levels;
    if (query.telling) raiseAll(levels, this.ceilingsIn(own, query.telling), Level.telling);
    if (!spelled) return levels;
    raiseAll(levels, this.ceilingsIn(spelled, query), Level.spelling);
    raise(levels, spelled.names.holding(`\n${query.phrase}`), Level.otherName);
    return levels;
  }

  /** A row that matches has a word that one of the typed ones was mended to, and has the others too. */
  guessed(query: Query): number[] {
    const found = new Set<number>();
    for (const { words } of doubtsAbout(query).menders) {
      const byWord = words.map(({ guesser }) => (guesser ? this.guessedBy(guesser) : new Set<number>()));
      let rows = [...byWord.reduce((all, each) => all.union(each))];
      for (const [at, { word }] of words.entries()) {
        if (rows.length < FEW_ROWS || words.length === 1 || isFiller(word)) continue;
        const levels = this.ceilingsAnywhere(word);
        rows = rows.filter((row) => levels[row] || byWord[at]?.has(row));
      }
      for (const row of rows) found.add(row);
    }
    return [...found];
  }

  /** The rows of the topics that have the whole text in a list. */
  private listing({ listed }: Query): number[] {
    return listed
      .flatMap((form) => this.table.topics.holding(form))
      .flatMap((topic) => this.membersOf(topic));
  }

  private guessedBy(guesser: Guesser): Set<number> {
    const { rows, topics } = lookUp(this.table.parts.part(Part.dictionary), guesser);
    return new Set(rows.concat(...[...new Set(topics)].map((topic) => this.membersOf(topic, true))));
  }

  /** Not 0 for each row that has the word in its texts, in their other letters, or in a phrase of a topic. */
  private ceilingsAnywhere(word: Word): Uint16Array {
    const { own, spelled, topics } = this.table;
    const levels = wordCeilings(own, word);
    if (spelled) raiseAll(levels, wordCeilings(spelled, word), Level.spelling);
    for (const at of topics.holding(word.root)) raise(levels, this.membersOf(at), Level.purpose);
    return levels;
  }

  private membersOf(topic: number, mainOnly: boolean = false): number[] {
    const mark = roleMark(topic, mainOnly);
    return this.members.getOrInsertComputed(mark, () => this.table.roles.holding(mark));
  }

  private ceilingsIn(columns: Columns, query: Query): Uint16Array {
    const [longest, ...others] = query.words.toSorted((a, b) => b.text.length - a.text.length);
    if (!longest) return new Uint16Array(this.size);
    const { topics } = this.table;
    const hasTopics = columns === this.table.own && needsBackground(query);
    const ceilingsOf = (word: Word): Uint16Array => {
      const levels = wordCeilings(columns, word);
      if (!hasTopics || others.length === 0) return levels;
      for (const at of topics.holding(`|${word.whole}|`))
        raise(levels, this.membersOf(at, true), Level.purpose);
      return levels;
    };
    const levels = ceilingsOf(longest);
    for (const word of others) {
      if (countOf(levels) < FEW_ROWS) break;
      const limits = ceilingsOf(word);
      for (let at = 0; at < this.size; at++)
        levels[at] = Math.min(levels[at] as number, limits[at] as number);
    }
    // The first word of a desktop ID has no space before it.
    if (query.phrase.includes(" ", 1))
      raise(levels, columns.programs.holding(query.phrase.slice(1)), Level.program);
    const joined = query.joined?.words[0];
    if (joined) raiseAll(levels, wordCeilings(columns, joined), Level.wordStart);
    if (!hasTopics) return levels;
    raise(levels, this.listing(query), Level.otherName);
    if (query.phrase.length <= MIN_START_LENGTH) return levels;
    for (const word of joined ? [longest, joined] : [longest]) {
      for (const at of topics.holding(word.root)) {
        const named = howNamed(query, this.table.topic(at));
        if (named === Named.start) raise(levels, this.membersOf(at, true), Level.purposeStart);
        else if (named) raise(levels, this.membersOf(at), Level.otherName);
      }
    }
    return levels;
  }
}

function wordCeilings(columns: Columns, word: Word): Uint16Array {
  const { names, programs, purposes, comments, masks } = columns;
  const { text, start, root } = word;
  const levels = new Uint16Array(names.size);
  raise(levels, names.holding(root), Level.wordStart);
  if (text.length >= MIN_SCATTERED_LENGTH) {
    const letters = letterMask(text);
    for (let at = 0; at < levels.length; at++)
      if (!levels[at] && !(letters & ~masks.getInt32(4 * at, true)))
        levels[at] = lettersCeiling(text, names.text(at));
  } else {
    raise(levels, names.holding(text), Level.inside);
    const withSecond = new Set(text.length > 1 ? names.holding(` ${text.charAt(1)}`) : []);
    const withFirst = withSecond.size > 0 ? names.holding(` ${text.charAt(0)}`) : [];
    for (const at of withFirst)
      if (withSecond.has(at) && (levels[at] as number) < Level.initials) levels[at] = Level.initials;
  }
  raise(levels, programs.holding(start), Level.program);
  raise(levels, purposes.holding(root), Level.purpose);
  if (text.length >= MIN_INSIDE_PURPOSE_LENGTH) raise(levels, purposes.holding(text), Level.inside);
  raise(levels, comments.holding(root), Level.comment);
  return levels;
}

/** For names in which no word starts with the text. */
function lettersCeiling(text: string, names: string): number {
  if (!isSubsequence(text, names)) return 0;
  for (let length = 1; length < text.length && names.includes(` ${text.slice(0, length)}`); length++)
    if (names.includes(` ${text.charAt(length)}`)) return Level.initials;
  return names.includes(text) ? Level.compound : standClose(text, names) ? Level.scattered : 0;
}

function countOf(levels: Uint16Array): number {
  let count = 0;
  for (let at = 0; at < levels.length; at++) if (levels[at]) count++;
  return count;
}

function raise(levels: Uint16Array, rows: number[], level: number): void {
  for (const at of rows) if ((levels[at] as number) < level) levels[at] = level;
}

/** Takes in the levels of another form of the text. Any that could be a plain match counts as `level`. */
function raiseAll(levels: Uint16Array, others: Uint16Array, level: number): void {
  for (let at = 0; at < levels.length; at++) {
    const other = others[at] as number;
    levels[at] = Math.max(levels[at] as number, other >= Level.purposeStart ? level : other);
  }
}
