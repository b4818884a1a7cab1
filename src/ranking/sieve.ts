/**
 * Finds, in the index's bytes, the rows that could match and the level that each could reach. It
 * mirrors the matcher's rules, and a property test checks that it never changes a list.
 */
import { Packed } from "../formats/packed-texts.ts";
import { needsBackground } from "./close.ts";
import { type Columns, PackedApplication, PackedTable, Part, roleMark, viewOf } from "./columns.ts";
import type { Fields } from "./fields.ts";
import { type Guesser, NO_GUESS, Place } from "./guesses.ts";
import { isSubsequence, letterMask, standClose } from "./letters.ts";
import { Level } from "./levels.ts";
import { doubtsAbout } from "./loose.ts";
import type { Query, Word } from "./query.ts";
import type { FieldTable, Label } from "./table.ts";
import { howNamed, Named } from "./topics.ts";
import { MIN_INSIDE_PURPOSE_LENGTH } from "./words.ts";

/** Of several words only the longest are looked up, since a short one is found in most rows. */
const SIEVED_WORDS = 2;
const MIN_SIEVED_LENGTH = 3;

export function unpackFields(bytes: Buffer): FieldTable {
  return new Sieve(new PackedTable(bytes));
}

class Sieve implements FieldTable {
  readonly size: number;
  /** The rows that have a role in each topic. */
  private readonly members: number[][] = [];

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
    if (!needsBackground(query)) return rows;
    const { topics } = this.table;
    const phrases = query.joined ? [query.phrase, query.joined.phrase] : [query.phrase];
    return rows.concat(
      ...phrases.flatMap((phrase) => topics.holding(`|${phrase} |`).map((at) => this.membersOf(at))),
    );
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

  loosely(query: Query): number[] {
    const { retyped, menders } = doubtsAbout(query);
    const found = new Set<number>();
    for (const other of retyped) {
      const levels = this.ceilings(other);
      for (let at = 0; at < this.size; at++) if ((levels[at] as number) >= Level.purposeStart) found.add(at);
    }
    // A row that matches has a word that one of the typed ones was mended to.
    for (const { words } of menders)
      for (const { guesser } of words) if (guesser) this.addGuessed(guesser, found);
    return [...found];
  }

  private membersOf(topic: number): number[] {
    this.members[topic] ??= this.table.roles.holding(roleMark(topic));
    return this.members[topic];
  }

  private ceilingsIn(columns: Columns, query: Query): Uint16Array {
    const [longest, ...others] = query.words.toSorted((a, b) => b.text.length - a.text.length);
    if (!longest) return new Uint16Array(this.size);
    const hasTopics = columns === this.table.own && needsBackground(query);
    const levels = this.wordCeilings(columns, longest, hasTopics && others.length > 0);
    for (const word of others.slice(0, SIEVED_WORDS - 1)) {
      if (word.text.length < MIN_SIEVED_LENGTH) continue;
      const limits = this.wordCeilings(columns, word, hasTopics);
      for (let at = 0; at < this.size; at++)
        levels[at] = Math.min(levels[at] as number, limits[at] as number);
    }
    const joined = query.joined?.words[0];
    if (joined) raiseAll(levels, this.wordCeilings(columns, joined, false), Level.wordStart);
    if (!hasTopics) return levels;
    for (const word of joined ? [longest, joined] : [longest]) {
      for (const at of this.table.topics.holding(word.root)) {
        const named = howNamed(query, this.table.topic(at));
        if (named)
          raise(levels, this.membersOf(at), named === Named.start ? Level.purposeStart : Level.otherName);
      }
    }
    return levels;
  }

  private wordCeilings(columns: Columns, word: Word, withTopics: boolean): Uint16Array {
    const { names, programs, purposes, comments, masks } = columns;
    const { text, root, whole } = word;
    const levels = new Uint16Array(this.size);
    raise(levels, names.holding(root), Level.wordStart);
    const letters = letterMask(text);
    const initial = ` ${text.charAt(0)}`;
    for (let at = 0; at < this.size; at++) {
      if (levels[at] || letters & ~masks.getInt32(4 * at, true)) continue;
      const cell = names.text(at);
      if (!isSubsequence(text, cell)) continue;
      if (cell.includes(initial)) levels[at] = Level.initials;
      else if (cell.includes(text)) levels[at] = Level.compound;
      else if (standClose(text, cell)) levels[at] = Level.scattered;
    }
    // The first word of a desktop ID has no space before it.
    raise(levels, programs.holding(text), Level.program);
    raise(levels, purposes.holding(root), Level.purpose);
    if (text.length >= MIN_INSIDE_PURPOSE_LENGTH) raise(levels, purposes.holding(text), Level.inside);
    raise(levels, comments.holding(root), Level.comment);
    if (withTopics)
      for (const at of this.table.topics.holding(`|${whole}|`))
        raise(levels, this.membersOf(at), Level.purpose);
    return levels;
  }

  private addGuessed(guesser: Guesser, found: Set<number>): void {
    const { parts } = this.table;
    const [words, users] = [new Packed(parts.part(Part.words)), new Packed(parts.part(Part.users))];
    const masks = viewOf(parts.part(Part.masks));
    for (let at = 0; at < words.size; at++) {
      if (
        !guesser.admits(masks.getInt32(4 * at, true)) ||
        guesser.doubt(words.text(at), Place.name) === NO_GUESS
      )
        continue;
      for (const user of users.text(at).split(",").map(Number)) {
        if (user < this.size) found.add(user);
        else for (const member of this.membersOf(user - this.size)) found.add(member);
      }
    }
  }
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
