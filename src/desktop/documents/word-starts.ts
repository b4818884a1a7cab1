/** Matching for places, documents and bookmarks: each typed word must start a word of the name. */

import { MIN_EXTRA_LENGTH } from "../../plugin/builtin.ts";
import { fold, foldParts, isUnspaced } from "../../text/fold.ts";

/** Where `foldParts` could find a word that `fold` does not. */
const INNER_START = /[\p{L}\d]\p{Lu}|\p{L}\d|\d\p{L}/u;

/** Spaces and punctuation do not count: `a b` and `c++` would match far too much. */
export function hasEnoughLetters(text: string): boolean {
  return text.replace(/[^\p{L}\p{M}\p{N}]/gu, "").length >= MIN_EXTRA_LENGTH;
}

/** The name's words with a space before each, and then once more split at camelCase and digits. */
export function wordsOf(name: string): string {
  const whole = fold(name);
  const parts = INNER_START.test(name) ? foldParts(name) : whole;
  return parts === whole ? `${whole}\t` : `${whole}\t${parts}`;
}

/** The texts to look for in the result of `wordsOf`: one for each typed word, the longest first. */
export function needlesOf(text: string): string[] {
  const words = [...new Set(fold(text).split(" ").slice(1))].sort((a, b) => b.length - a.length);
  return words.map((word) => (isUnspaced(word) ? word : ` ${word}`));
}
