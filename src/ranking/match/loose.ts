/**
 * The loose matches: what the user may have meant. Each rule mends the text in its own way, and then
 * asks how the mended text matches. So `broswer` orders the rows as `browser` does.
 */
import { languages } from "../../base/session.ts";
import { isAscii } from "../../text/fold.ts";
import { isDrumming } from "../../text/keys.ts";
import { match } from "./close.ts";
import { type Fields, MAIN_FIT, type Topic } from "./fields.ts";
import { type Guesser, MIN_GUESSED_LENGTH, NO_GUESS, Place, soundGuesser, typoGuesser } from "./guesses.ts";
import { letterMask, wordEnd } from "./letters.ts";
import { Level, levelOf, lowered, MAX_DETAIL, WEAKEST_DESCRIBED } from "./levels.ts";
import { isFiller, parseQuery, Query, queryOf, type Word } from "./query.ts";
import { isSubject } from "./topics.ts";
import { Held, howHeld, matchWord } from "./words.ts";

/** More words than this are a sentence, and not the name of something. */
const MAX_WORDS = 5;
/** A partial match is tried for up to this many words, without the filler. */
const MAX_PARTIAL_WORDS = 3;
/** The languages that are typed on a layout with other letters. `text/layouts.ts` has the layouts. */
const OWN_LAYOUT = /^(ar|be|el|fa|he|kk|ko|ru|uk)$/;
const OTHER_SCRIPT = /[\u0370-\u06ff\u1100-\u11ff\u3130-\u318f\uac00-\ud7af\ufefb]/;
/** Gibberish, such as `zzz`, is never the word that a partial match leaves out. */
const KEY_RUN = /^(?:[^aeiouy\d\x80-\uffff]{5,}|.*(\D)\1\1.*)$/;
/** As in `planner` and `editor`, but not in the months. */
const TOOL_ENDING = /[^b][eo]r$/;

interface Guess {
  text: string;
  doubt: number;
}

/** One way to mend words, with what it has found in each topic, since many rows share one. */
interface Mender {
  level: number;
  words: { word: Word; guesser?: Guesser; inTopics: Map<Topic, Guess> }[];
}

/** What one query may have been meant as. It is worked out once, for all rows. */
interface Readings {
  /** The same keys on other layouts. */
  retyped: Query[];
  menders: Mender[];
  /** The mended texts so far, by their phrase. */
  mended: Map<string, Query>;
  /** The text without each word in turn. */
  parts?: Query[];
}

const known = new WeakMap<Query, Readings>();
let layoutLanguages: string[] | undefined;

function readingsOf(query: Query): Readings {
  return known.getOrInsertComputed(query, ({ typed, words }) => {
    const mender = (level: number, guesserFor: (text: string) => Guesser | undefined): Mender => ({
      level,
      words: words.map((word) => ({ word, guesser: guesserFor(word.text), inTopics: new Map() })),
    });
    const menders =
      words.length > MAX_WORDS ? [] : [mender(Level.sound, soundGuesser), mender(Level.typo, typoGuesser)];
    return {
      retyped: retypings(typed).map(parseQuery),
      menders: menders.filter((each) => each.words.some(({ guesser }) => guesser)),
      mended: new Map(),
    };
  });
}

function retypings(typed: string): string[] {
  if (!mayBeMistyped(typed)) return [];
  const { onOtherLayouts } = require("../../text/layouts.ts") as typeof import("../../text/layouts.ts");
  return onOtherLayouts(typed, layoutLanguages ?? []);
}

function mayBeMistyped(typed: string): boolean {
  layoutLanguages ??= languages().filter((language) => OWN_LAYOUT.test(language));
  return isAscii(typed) ? typed.length > 1 && layoutLanguages.length > 0 : OTHER_SCRIPT.test(typed);
}

/** The levels from `layout` to `typo`, or 0. */
export function matchLoosely(query: Query, fields: Fields): number {
  if (fields.strict) return 0;
  let retyped = 0;
  for (const other of readingsOf(query).retyped) retyped = Math.max(retyped, match(other, fields));
  return retyped >= WEAKEST_DESCRIBED ? lowered(retyped, Level.layout) : matchMended(query, fields);
}

/** The levels `sound` and `typo`. */
function matchMended(query: Query, fields: Fields): number {
  const readings = readingsOf(query);
  for (const mender of readings.menders) {
    const quality = mendedQuality(mender, fields, readings);
    if (quality > 0) return mender.level + MAX_DETAIL * quality;
  }
  return 0;
}

/** From 0 to 1. */
function mendedQuality({ words }: Mender, fields: Fields, { mended }: Readings): number {
  let [phrase, doubt, changed] = ["", 0, false];
  for (const { word, guesser, inTopics } of words) {
    const guess =
      guesser &&
      (words.length === 1 || !matchesAsTyped(word, fields)) &&
      bestGuess(guesser, fields, inTopics);
    const isMended = guess && guess.doubt !== NO_GUESS;
    phrase += ` ${isMended ? guess.text : word.text}`;
    if (isMended) [doubt, changed] = [doubt + guess.doubt, true];
  }
  if (!changed) return 0;
  const query = mended.getOrInsertComputed(phrase, () => new Query(phrase));
  const matched = match(query, fields);
  if (matched < Level.purpose && levelOf(matched) !== Level.compound) return 0;
  return (1 + matched / (Level.exact + MAX_DETAIL) - Math.min(1, doubt)) / 2;
}

function matchesAsTyped(word: Word, fields: Fields): boolean {
  if (matchWord(word, fields, false) >= Level.purposeStart) return true;
  const roles = fields.background?.().roles ?? [];
  return roles.some(({ topic }) => topic.words.includes(word.whole) || topic.names.includes(word.whole));
}

function bestGuess(guesser: Guesser, fields: Fields, inTopics: Map<Topic, Guess>): Guess {
  const best: Guess = { text: "", doubt: NO_GUESS };
  const background = fields.background?.();
  for (const each of background?.spelled && !guesser.seeksBrand ? [fields, background.spelled] : [fields]) {
    for (const name of each.names) improve(best, guesser, name, Place.name);
    for (const part of each.parts) improve(best, guesser, part, Place.name);
    improve(best, guesser, each.program, Place.name);
    improve(best, guesser, each.generic, Place.purpose);
    improve(best, guesser, each.keywords, Place.purpose);
  }
  for (const { topic, fit } of background?.roles ?? []) {
    if (fit < MAIN_FIT) continue;
    const guess = inTopics.getOrInsertComputed(topic, () => {
      const found: Guess = { text: "", doubt: NO_GUESS };
      improve(found, guesser, topic.words, Place.vocabulary);
      improve(found, guesser, topic.names, guesser.seeksBrand ? Place.name : Place.vocabulary);
      improve(found, guesser, topic.spelled, Place.vocabulary);
      return found;
    });
    if (guess.doubt < best.doubt) Object.assign(best, guess);
  }
  return best;
}

/** Makes `best` the least doubtful of itself and the words of this field. */
function improve(best: Guess, guesser: Guesser, field: string, place: number): void {
  for (let at = 1, end = 0; at < field.length; at = end + 1) {
    end = wordEnd(field, at);
    if (
      end - at < MIN_GUESSED_LENGTH ||
      !guesser.admits(letterMask(field, at, end), field.charCodeAt(at), end - at)
    )
      continue;
    const text = field.slice(at, end);
    const doubt = guesser.doubt(text, place);
    if (doubt < best.doubt) Object.assign(best, { text, doubt });
  }
}

export function matchPartly(query: Query, fields: Fields): number {
  const readings = readingsOf(query);
  readings.parts ??= partsOf(query);
  let best = 0;
  for (const part of readings.parts) best = Math.max(best, matchPart(part, fields));
  return best && lowered(best, Level.partial);
}

/** The text without each word in turn, where what is left could still name something. */
function partsOf(query: Query): Query[] {
  const { words } = query.telling ?? query;
  if (words.length < 2 || query.words.length > MAX_WORDS || words.length > MAX_PARTIAL_WORDS) return [];
  if (isLikelyAFile(query.typed, words)) return [];
  return words
    .filter((spare) => !KEY_RUN.test(spare.text) && !isDrumming(spare.text))
    .map((spare) => words.filter((word) => word !== spare))
    .filter((rest) => rest.some((word) => word.text.length >= MIN_GUESSED_LENGTH && !isFiller(word)))
    .map(queryOf);
}

/** `report.pdf` and `tax return` ask for files that are not there, but `tax calculator` asks for a tool. */
function isLikelyAFile(typed: string, words: Word[]): boolean {
  if (/\S\.[a-z\d]{2,4}$/i.test(typed.trim())) return true;
  const others = words.filter(({ start }) => !isSubject(start));
  return others.length < words.length && !others.some(({ text }) => TOOL_ENDING.test(text));
}

/** How an application matches one of `partsOf`. Only whole words count, since the rest is a guess already. */
function matchPart(part: Query, fields: Fields): number {
  const matched = match(part, fields);
  if (matched < Level.purpose) return 0;
  const background = fields.background?.();
  const texts = [
    ...fields.names,
    ...fields.parts,
    fields.program,
    fields.generic,
    fields.keywords,
    background?.opens ?? "",
  ];
  for (const { topic } of background?.roles ?? []) texts.push(topic.words, topic.names);
  const isWhole = (word: Word): boolean => texts.some((text) => howHeld(word, text) >= Held.form);
  return part.words.every(isWhole) ? matched : 0;
}
