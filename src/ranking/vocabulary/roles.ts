/** Which topics of the vocabulary an application belongs to, and how well. */
import {
  type Background,
  type Fields,
  folded,
  MAIN_FIT,
  PHRASE_END,
  type Role,
  type Topic,
  withoutSpaces,
} from "../match/fields.ts";
import { wordEnd } from "../match/letters.ts";
import { type Entry, foldPhrase, withSynonyms } from "./vocabulary.ts";

/** What each sign of a topic counts for. A clue of several signs counts for their mean. */
const WEIGHT = { wholeName: 6, wellKnown: 4, name: 4, generic: 4, category: 3, type: 2, mention: 1 };
/** Marks a phrase that must be the whole name. */
const WHOLE_NAME = "=";
/** A clue of this weight shows what the application is for, and not only what it can do. */
const DECISIVE = 2;
const MAX_CLUES_WEIGHT = 10;
/** More than any clues can give: the user has said which application they want. */
const DEFAULT_FIT = 24;
/** Makers, versions and editions, which people leave out of a well-known name. */
const AROUND_A_NAME =
  / (?:adobe|apple|google|microsoft|mozilla|gnu|gnome|kde|oracle|desktop|client|launcher|browser|web|community|edition|professional|ultimate|beta|nightly|\d+)(?= |$)/g;

/** Gives the texts in other letters, with or without their initials. */
export type Speller = (texts: string[] | undefined, initials: boolean) => string[];

export interface Facts {
  categories: string[];
  opened: string[];
  byDefault: string[];
}

interface Clue {
  entry: Entry;
  list: "for" | "also" | "types";
  /** Categories and types as they are written, and phrases folded. */
  signs: string[];
}

interface Tally {
  weight: number;
  isDecisive: boolean;
  isDefault: boolean;
}

export function roleFinder(
  entries: Entry[],
  all: Fields[],
  spell?: Speller,
): (at: number, facts: Facts) => Pick<Background, "roles" | "isWellKnown" | "borrowed"> {
  const clues = fileClues(entries);
  const byName = new Map<string, Entry[]>();
  for (const entry of entries)
    for (const name of entry.names) byName.getOrInsert(foldPhrase(name), []).push(entry);
  const purposes = new Set(
    entries.flatMap(({ words, translated }) => [...words, ...translated]).map(foldPhrase),
  );
  const knownAs = all.map((fields) => namesOf(fields).filter((name) => byName.has(name)));
  const installed = new Set(knownAs.flat());
  const topics = new Map<Entry, Topic>();
  return (at, facts) => {
    const fields = all[at] as Fields;
    const tallies = new Map<Entry, Tally>();
    const count = (entry: Entry, weight: number): Tally => {
      const tally = tallies.getOrInsertComputed(entry, () => ({
        weight: 0,
        isDecisive: false,
        isDefault: false,
      }));
      tally.weight += weight;
      tally.isDecisive ||= weight >= DECISIVE;
      return tally;
    };
    for (const { entry, list, signs } of cluesFor(fields, facts, clues)) {
      const weight = weigh(signs, fields, facts);
      if (weight === 0) continue;
      const tally = count(entry, list === "for" ? weight : WEIGHT.mention);
      tally.isDefault ||= list === "types" && facts.byDefault.includes(signs[0] ?? "");
    }
    for (const [entry, { isDefault }] of tallies)
      if (!isDefault && entry.not.some((clue) => weigh(signsOf(clue), fields, facts) >= DECISIVE))
        tallies.delete(entry);
    for (const entry of new Set(knownAs[at]?.flatMap((name) => byName.get(name) ?? [])))
      count(entry, WEIGHT.wellKnown);
    for (const [entry, tally] of tallies)
      if (tally.isDecisive && fields.names.some((name) => entry.words.includes(name.slice(1))))
        tally.weight += WEIGHT.name;
    const roles = Array.from(tallies, ([entry, tally]) => ({
      topic: topics.getOrInsertComputed(entry, () => toTopic(entry, installed, spell)),
      fit: fitOf(tally),
    }));
    return {
      roles,
      isWellKnown: Boolean(knownAs[at]?.length),
      borrowed: borrowedWords(fields, roles, purposes),
    };
  };
}

/** The words of a name that are a purpose of other applications, unless its program or ID ends in them. */
function borrowedWords({ names, program, id }: Fields, roles: Role[], purposes: Set<string>): string {
  const isOwn = (word: string): boolean =>
    `${program} ${id}`.includes(word + PHRASE_END) ||
    roles.some(({ topic, fit }) => fit >= MAIN_FIT && topic.words.includes(`|${word}${PHRASE_END}`));
  const words = names.flatMap((name) => name.match(/ [^ ]+/g) ?? []);
  return words.flatMap((word) => (purposes.has(word) && !isOwn(word) ? `${word} ` : [])).join("");
}

function fitOf({ weight, isDecisive, isDefault }: Tally): number {
  const rounded = Math.round(weight);
  if (isDefault) return DEFAULT_FIT + Math.min(rounded, MAX_CLUES_WEIGHT);
  return isDecisive ? MAIN_FIT + Math.min(rounded, MAX_CLUES_WEIGHT) : Math.min(rounded, MAIN_FIT - 1);
}

/** The names under which the vocabulary may know an application. */
function namesOf({ names, program, id }: Fields): string[] {
  const forms = [...names, ...names.map((name) => name.replace(AROUND_A_NAME, ""))];
  const command = program.slice(0, Math.max(0, program.indexOf(PHRASE_END)));
  // A game's entry runs `steam`, and a web application's runs the browser. Their IDs do not end so.
  if (command !== "" && ` ${id}`.includes(command + PHRASE_END)) forms.push(command);
  return forms;
}

function signsOf(clue: string): string[] {
  return clue.split(" + ").map((sign) => {
    if (sign.startsWith(WHOLE_NAME)) return foldPhrase(sign.slice(1)) + WHOLE_NAME;
    return isPhrase(sign) ? foldPhrase(sign) : sign;
  });
}

function isPhrase(sign: string): boolean {
  return !/^\d?[A-Z]|\//.test(sign);
}

/** A clue is filed under its last sign, or that sign's first word, so that a row tries few of them. */
function fileClues(entries: Entry[]): Map<string, Clue[]> {
  const filed = new Map<string, Clue[]>();
  for (const entry of entries) {
    for (const list of ["for", "also", "types"] as const) {
      for (const signs of entry[list].map(signsOf)) {
        const sign = signs.at(-1) ?? "";
        const key = sign.startsWith(" ") ? sign.slice(1, wordEnd(sign, 1)).replace(WHOLE_NAME, "") : sign;
        filed.getOrInsert(key, []).push({ entry, list, signs });
      }
    }
  }
  return filed;
}

function cluesFor(fields: Fields, { categories, opened }: Facts, filed: Map<string, Clue[]>): Set<Clue> {
  const found = new Set<Clue>();
  const add = (key: string): void => {
    const clues = filed.get(key);
    if (clues) for (const clue of clues) found.add(clue);
  };
  categories.forEach(add);
  opened.forEach(add);
  for (const field of [...fields.names, ...fields.parts, fields.generic, fields.keywords, fields.comment]) {
    for (let at = 1, end = 0; at < field.length; at = end + 1) {
      end = wordEnd(field, at);
      if (end - at < 2) continue;
      add(field.slice(at, end));
      if (field[end - 1] === "s") add(field.slice(at, end - 1));
    }
  }
  return found;
}

function weigh(signs: string[], fields: Fields, facts: Facts): number {
  let total = 0;
  for (const sign of signs) {
    const weight = weighSign(sign, fields, facts);
    if (weight === 0) return 0;
    total += weight;
  }
  return total / signs.length;
}

function weighSign(sign: string, fields: Fields, { categories, opened }: Facts): number {
  if (!sign.startsWith(" "))
    return categories.includes(sign) ? WEIGHT.category : opened.includes(sign) ? WEIGHT.type : 0;
  if (sign.endsWith(WHOLE_NAME)) return fields.names.includes(sign.slice(0, -1)) ? WEIGHT.wholeName : 0;
  const holds = (field: string): boolean => holdsPhrase(field, sign);
  if (fields.names.some(holds) || fields.parts.some(holds)) return WEIGHT.name;
  if (holds(fields.generic)) return WEIGHT.generic;
  return holds(fields.keywords) || holds(fields.comment) ? WEIGHT.mention : 0;
}

/** As whole words, of which the last may be a plural. */
function holdsPhrase(field: string, phrase: string): boolean {
  for (let at = field.indexOf(phrase); at >= 0; at = field.indexOf(phrase, at + 1)) {
    const end = at + phrase.length;
    const rest = wordEnd(field, end) - end;
    if (rest === 0 || (rest === 1 && field[end] === "s")) return true;
  }
  return false;
}

/** The names of installed programs are left out, so that such a name finds only that program. */
function toTopic({ words, names, translated }: Entry, installed: Set<string>, spell?: Speller): Topic {
  const absent = names.map(foldPhrase).filter((name) => !installed.has(name));
  // Chinese and Japanese give a word for each place where one may start. Here only the first is wanted.
  const spelled = translated.flatMap((word) =>
    (spell?.([word], false) ?? []).map((each) =>
      each.startsWith(" ") ? folded(each).split(" ", 2).join(" ") : folded(each),
    ),
  );
  return {
    words: listOf([...words.map(foldPhrase).flatMap(withSynonyms), ...translated.map(folded)]),
    names: listOf(absent),
    spelled: listOf(spelled),
  };
}

/** A phrase of several words is there without its spaces too. */
function listOf(phrases: string[]): string {
  const joined = phrases.filter((phrase) => phrase.includes(" ", 1)).map(withoutSpaces);
  return `|${[...new Set([...phrases, ...joined])].join(PHRASE_END)}${PHRASE_END}`;
}
