/** Which words of a field a typed word may have been meant for, and how doubtful each guess is. */

import { editsTo } from "../../formats/edits.ts";
import { areConfused, isDrumming } from "../../text/keys.ts";
import { toLatin } from "../../text/romanise.ts";
import { ALIKE_LETTERS, asItSounds, soundPattern } from "../../text/sounds.ts";
import { hasTypoAt, letterMask } from "./letters.ts";
import { SURE_TYPO_LENGTH } from "./query.ts";

/** In a shorter word, the only slip that is mended is a swap of its last letters. */
const MIN_TYPO_LENGTH = 4;
/** No guess leads to a shorter word. */
export const MIN_GUESSED_LENGTH = 3;
/** The lengths that allow two edits: with no foreign letter, in a whole word, and in a word's start. */
const TWO_EDITS = { sameLetters: 6, whole: 8, start: 9 };
/** No word is this long, and comparing costs the square of the length. */
const MAX_LENGTH = 32;
/** The scripts that write a foreign name by its sound: Greek, Cyrillic, Hebrew, Arabic, Indic, Hangul and kana. */
const WRITES_SOUNDS = /^[\u0370-\u06ff\u0900-\u0dff\u1100-\u11ff\u3040-\u30ff]+$/;
/** Greek and Cyrillic keep the vowels of a name, which the other scripts drop or add. */
const SPELLS_CLOSELY = /^[\u0370-\u04ff]/;
/** The share of a name's letters that may differ from its sound. */
const MAX_SOUND_DOUBT = { close: 0.45, other: 0.75 };

/** Each flaw of a guess, on a scale where the whole range of true matches is 1. */
const DOUBT = { edit: 0.08, sound: 0.08, start: 0.03, untyped: 0.08, firstLetter: 0.15, twoEdits: 0.25 };
export const NO_GUESS = Number.POSITIVE_INFINITY;

/** Where a word stands. The vocabulary has so many words that a chance likeness is likeliest there. */
export const Place = { name: 0, purpose: 1, vocabulary: 2 } as const;

export interface Guesser {
  /** A `letterMask`. A word that lacks more than two of its letters is never accepted. */
  letters: number;
  /** Whether a word with this `letterMask`, code of its first letter and length is worth a look. */
  admits(mask: number, first: number, length: number): boolean;
  /** It looks only at the names of programs, including those that are not installed. */
  seeksBrand: boolean;
  /** How doubtful it is that this word was meant, or `NO_GUESS`. A word of a name allows the boldest guesses. */
  doubt(word: string, place: number): number;
}

export function typoGuesser(text: string): Guesser | undefined {
  const { length } = text;
  if (length < MIN_GUESSED_LENGTH || length > MAX_LENGTH || isDrumming(text)) return undefined;
  const typed = letterMask(text);
  const alike = letterMask(ALIKE_LETTERS);
  const sound = length >= MIN_TYPO_LENGTH ? asItSounds(text) : undefined;
  const oneEdit = (word: string, place: number, startsRight: boolean): number => {
    const found = hasTypoAt(text, word, 0);
    if (!found) return NO_GUESS;
    const inName = place === Place.name;
    const isSwap = word.length === length && letterMask(word) === typed;
    const isFarFetched = place === Place.vocabulary && !isSwap;
    if (length < MIN_TYPO_LENGTH) return isSwap && inName && word[0] === text[0] ? 0 : NO_GUESS;
    // Each flaw asks for one more typed letter.
    const flaws = Number(found === "start") + Number(!startsRight) + Number(!inName) + Number(isFarFetched);
    if (length < MIN_TYPO_LENGTH + flaws - Number(inName && startsRight)) return NO_GUESS;
    if (length <= MIN_TYPO_LENGTH + flaws && !isLikelySlip(text, word)) return NO_GUESS;
    // A swapped or doubled letter is likelier than a wrong one.
    const edit = letterMask(word, 0, found === "start" ? length : word.length) === typed ? 0 : DOUBT.edit;
    const rest = found === "start" ? DOUBT.start + DOUBT.untyped * (1 - length / word.length) : 0;
    return edit + rest + (startsRight ? 0 : DOUBT.firstLetter);
  };
  const twoEdits = (word: string, inName: boolean): number => {
    if (length < TWO_EDITS.sameLetters || word.length < length - 2 || word.length > MAX_LENGTH)
      return NO_GUESS;
    const isShort = length < TWO_EDITS.whole;
    if (isShort && (!inName || typed & ~letterMask(word) || word.length > length + 2)) return NO_GUESS;
    const { whole, start } = editsTo(text, word);
    if (whole <= 2) return DOUBT.twoEdits;
    return start <= 2 && inName && length >= TWO_EDITS.start
      ? DOUBT.twoEdits + DOUBT.start + DOUBT.untyped
      : NO_GUESS;
  };
  return {
    letters: typed,
    seeksBrand: false,
    admits(mask, first, wordLength) {
      if (wordLength < length - 2) return false;
      const mayStartRight = first === text.charCodeAt(0) || first === text.charCodeAt(1);
      if (!mayStartRight && wordLength > length + (length < SURE_TYPO_LENGTH ? 1 : 2)) return false;
      const missing = typed & ~mask;
      // `n & (n - 1)` clears one bit, so this is 0 if at most one typed letter is missing.
      const butOne = missing & (missing - 1);
      if (length < MIN_TYPO_LENGTH) return mask === typed;
      if (butOne === 0) return true;
      return (butOne & (butOne - 1)) === 0 && (length >= TWO_EDITS.whole || (missing & ~alike) === 0);
    },
    doubt(word, place) {
      const startsRight = word[0] === text[0] || (word[0] === text[1] && word[1] === text[0]);
      const doubt = oneEdit(word, place, startsRight);
      if (doubt <= DOUBT.sound || sound === undefined) return doubt;
      const maySound = (letterMask(word) & ~alike) === (typed & ~alike);
      if (maySound && asItSounds(word) === sound) return DOUBT.sound;
      return doubt === NO_GUESS && startsRight ? twoEdits(word, place === Place.name) : doubt;
    },
  };
}

/** For words that differ by one edit: all but a wrong or extra letter from far across the keyboard. */
function isLikelySlip(text: string, word: string): boolean {
  let at = 0;
  while (at < text.length && text[at] === word[at]) at++;
  const typed = text.charAt(at);
  const isEarly = typed === word[at + 1];
  return (
    at === text.length ||
    isEarly ||
    typed === text[at - 1] ||
    areConfused(typed, word[at] ?? text.charAt(at - 1))
  );
}

/** For a word in another script: `стим` for `steam`. */
export function soundGuesser(text: string): Guesser | undefined {
  if (text.length < MIN_GUESSED_LENGTH || text.length > MAX_LENGTH || !WRITES_SOUNDS.test(text))
    return undefined;
  const latin = toLatin(text).replace(/[^a-z]/g, "");
  const sound = soundPattern(latin);
  if (!sound) return undefined;
  // Korean writes `eu` after a consonant that has no vowel, and Cyrillic writes `ts` for a c.
  const spoken = asItSounds(latin.replaceAll("eu", "").replace(/ts$/, "c"));
  const mostDoubt = SPELLS_CLOSELY.test(text) ? MAX_SOUND_DOUBT.close : MAX_SOUND_DOUBT.other;
  const firsts = letterMask(sound.firstLetters);
  const needed = sound.letters.map((letters) => letterMask(letters));
  return {
    letters: 0,
    seeksBrand: true,
    admits: (mask, first) => (firsts & (1 << first)) !== 0 && needed.every((letters) => letters & mask),
    doubt(word, place) {
      if (place !== Place.name || word.length > MAX_LENGTH || !sound.pattern.test(word)) return NO_GUESS;
      const { whole, start } = editsTo(spoken, asItSounds(word));
      const doubt = (whole + start) / 2 / Math.max(latin.length, word.length);
      return doubt <= mostDoubt ? doubt : NO_GUESS;
    },
  };
}
