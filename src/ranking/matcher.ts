/**
 * How well typed text matches a row. From the strongest level:
 *
 *   exact       the whole name                            steam    → Steam
 *   nameStart   the start of the name                     fire     → Firefox
 *   wordStart   the start of a word in it                 office   → LibreOffice
 *               (CJK has no spaces, so anywhere in it)    設定     → システム設定
 *   initials    initials and joined word starts           sysmon   → System Monitor
 *   program     the program's name or the desktop ID      nautilus → Files
 *   purpose     a word of the generic name, the
 *               keywords or the categories                browser  → Firefox
 *   purposeStart  the start of such a word                spread   → LibreOffice Calc
 *   inside      inside a word of the name                 bird     → Thunderbird
 *   scattered   the name's letters, close and in order    thbird   → Thunderbird
 *   comment     the start of a word of the comment        organize → Files
 *   layout      typed on a Cyrillic layout                ашку     → Firefox
 *   typo        one letter swapped, missing, extra or
 *               wrong in a word or in its start           fierf    → Firefox
 *
 * Several words must all match, in any order, and the weakest one sets the level. Within a level a
 * detail of up to `MAX_DETAIL` prefers whole words, the more telling field, a word that other
 * fields repeat, and last the desktop's own applications over terminal programs. Popularity (see
 * `history.ts`) adds less than what is left of the step, so it never lifts a row to another level.
 */

import { fold, isUnspaced, onLatinLayout } from "../text/fold.ts";
import type { Fields } from "./fields.ts";
import { hasTypoAt, isSubsequence, joinsWordStarts, scatterQuality } from "./letters.ts";

export const LEVEL_STEP = 100;
export const Level = {
  exact: 1200,
  nameStart: 1100,
  wordStart: 1000,
  initials: 900,
  program: 800,
  purpose: 700,
  purposeStart: 600,
  inside: 500,
  scattered: 400,
  comment: 300,
  layout: 200,
  typo: 100,
  none: 0,
} as const;
const MAX_DETAIL = 30;
/** The place of a keyword's rows: under every name that starts with the text, over all else. */
export const BELOW_NAME_STARTS = Level.nameStart - 1;
/** The place of what is no application: under every one that the text plainly means, over guesses. */
export const BELOW_PURPOSES = Level.purposeStart - 1;

/** Shorter words match too much by accident. */
const MIN_SCATTERED_LENGTH = 3;
const MIN_COMMENT_LENGTH = 3;
const MIN_TYPO_LENGTH = 4;
/** From this length a typo is unlikely to be an accident, and is looked for in more places. */
const SURE_TYPO_LENGTH = 5;

interface Word {
  text: string;
  /** How the word's start, and the whole word, look in a folded field. */
  start: string;
  whole: string;
}

export interface Query {
  /** All of it, folded. */
  phrase: string;
  words: Word[];
  /** The same keys on the US layout. */
  latin?: Query;
}

export function parseQuery(text: string): Query {
  const phrase = fold(text);
  const words = [...new Set(phrase.split(" ").slice(1))].map((word) => ({
    text: word,
    start: isUnspaced(word) ? word : ` ${word}`,
    whole: ` ${word} `,
  }));
  const latin = onLatinLayout(text);
  return { phrase, words, latin: latin && latin !== text ? parseQuery(latin) : undefined };
}

/** The score of a true match, or 0. */
export function match(query: Query, fields: Fields): number {
  const { phrase, words } = query;
  if (phrase === "") return 0;
  if (fields.names.includes(phrase) || fields.parts.includes(phrase)) return Level.exact;
  if (anyStartsWith(fields.names, phrase) || anyStartsWith(fields.parts, phrase)) return Level.nameStart;
  const [first] = words;
  if (first && words.length === 1) return withStanding(matchWord(first, fields, true), fields);
  return withStanding(Math.max(matchWords(words, fields, false), matchPhrase(phrase, fields)), fields);
}

/** The score, below every true match, of what the user may have meant; or 0. */
export function matchLoosely(query: Query, fields: Fields): number {
  if (fields.strict) return 0;
  const latin = query.latin ? match(query.latin, fields) : 0;
  if (latin >= Level.purposeStart) return Level.layout + (MAX_DETAIL * latin) / Level.exact;
  return withStanding(matchWords(query.words, fields, true), fields);
}

/** Whether loose matches are worth showing below true ones: `fire` is no typo for Files. */
export function invitesLooseMatches({ words, latin }: Query): boolean {
  return latin !== undefined || words.some((word) => word.text.length >= SURE_TYPO_LENGTH);
}

export function levelOf(score: number): number {
  return score - (score % LEVEL_STEP);
}

/** Adds from 0 to 2. */
function withStanding(score: number, { standing = 0 }: Fields): number {
  return score && score + 1 + standing;
}

function matchWords(words: Word[], fields: Fields, typos: boolean): number {
  let weakest: number = Level.exact;
  let total = 0;
  for (const word of words) {
    const score = matchWord(word, fields, false) || (typos ? matchTypo(word.text, fields) : 0);
    if (score === 0) return 0;
    weakest = Math.min(weakest, score);
    total += score;
  }
  if (words.length <= 1) return total;
  return levelOf(weakest) + (MAX_DETAIL * total) / words.length / Level.exact;
}

/** Several words that stand together in one field tell more than each does alone. */
function matchPhrase(phrase: string, fields: Fields): number {
  const bare = phrase.slice(1);
  if (fields.program.startsWith(phrase) || fields.id.startsWith(bare)) return Level.program + MAX_DETAIL;
  if (fields.generic.includes(`${phrase} `)) return Level.purpose + MAX_DETAIL;
  return fields.generic.includes(phrase) ? Level.purposeStart + MAX_DETAIL : 0;
}

function matchWord(word: Word, fields: Fields, alone: boolean): number {
  const { text, start } = word;
  const inName = matchName(word, fields);
  if (inName >= Level.initials) return inName + agreement(word, fields);
  if (fields.program.includes(start)) {
    const whole = fields.program.includes(word.whole);
    return Level.program + 8 + (whole ? 10 : 0) + (fields.program.startsWith(start) ? 8 : 0);
  }
  if (fields.id.includes(start)) return Level.program + (fields.id.includes(word.whole) ? 10 : 0);
  const purpose = Math.max(
    matchPurpose(word, fields.generic, 12),
    matchPurpose(word, fields.keywords, 6),
    matchPurpose(word, fields.categories, 0),
  );
  if (purpose) return purpose + agreement(word, fields);
  if (inName) return inName;
  const telling = !alone || text.length >= MIN_COMMENT_LENGTH || text === start;
  if (!telling || !fields.comment.includes(start)) return 0;
  return Level.comment + (fields.comment.includes(word.whole) ? 10 : 0);
}

/** Up to 12: many names hold `settings`, but the one meant has it in its other fields too. */
function agreement({ text, start, whole }: Word, { program, generic, categories }: Fields): number {
  const inProgram = program.startsWith(whole) ? 6 : program.includes(text) ? 2 : 0;
  return inProgram + (generic.includes(start) ? 3 : 0) + (categories.includes(start) ? 3 : 0);
}

function matchName({ text, start, whole }: Word, { names, parts, strict }: Fields): number {
  let best = 0;
  for (let at = 0; at < names.length; at++) {
    const name = names[at] ?? "";
    const split = parts[at] ?? "";
    if (!isSubsequence(text, name)) continue;
    let score: number;
    if (name.includes(start))
      score = Level.wordStart + (text === start || `${name} `.includes(whole) ? 14 : 7);
    else if (split.includes(start)) score = Level.wordStart;
    else score = strict ? 0 : matchInitials(text, name, split) || matchLetters(text, name);
    best = Math.max(best, score);
  }
  return best;
}

function matchInitials(text: string, name: string, split: string): number {
  const joined = Math.max(joinsWordStarts(text, name), joinsWordStarts(text, split));
  return joined > 0 ? Level.initials + 16 * joined : 0;
}

function matchLetters(text: string, name: string): number {
  if (name.includes(text)) return Level.inside;
  const quality = text.length >= MIN_SCATTERED_LENGTH ? scatterQuality(text, name) : 0;
  return quality > 0 ? Level.scattered + MAX_DETAIL * quality : 0;
}

function matchPurpose(word: Word, field: string, detail: number): number {
  if (!field.includes(word.start)) return 0;
  return (field.includes(word.whole) ? Level.purpose : Level.purposeStart) + detail;
}

function matchTypo(text: string, fields: Fields): number {
  if (text.length < MIN_TYPO_LENGTH) return 0;
  let best = 0;
  for (const name of fields.names) best = Math.max(best, findTypo(text, name, 16));
  for (const split of fields.parts) best = Math.max(best, findTypo(text, split, 14));
  if (best > 0) return best;
  if (text.length < SURE_TYPO_LENGTH) return findTypo(text, fields.program, 2);
  return (
    findTypo(text, fields.program, 2) ||
    findTypo(text, fields.generic, 1) ||
    findTypo(text, fields.keywords, 0)
  );
}

/** Prefers a word typed in full, then the first word, then a right first letter. */
function findTypo(text: string, field: string, detail: number): number {
  let best = 0;
  for (let at = field.indexOf(" ") + 1; at > 0; at = field.indexOf(" ", at) + 1) {
    const rightStart = field[at] === text[0] || (field[at] === text[1] && field[at + 1] === text[0]);
    if (!rightStart && text.length < SURE_TYPO_LENGTH) continue;
    const found = hasTypoAt(text, field, at);
    if (!found) continue;
    const bonus = (found === "whole" ? 6 : 0) + (at === 1 ? 3 : 0) + (rightStart ? 4 : 0);
    best = Math.max(best, Level.typo + detail + bonus);
  }
  return best;
}

function anyStartsWith(texts: string[], start: string): boolean {
  for (const text of texts) if (text.startsWith(start)) return true;
  return false;
}
