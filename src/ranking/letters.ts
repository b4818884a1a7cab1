/** The letter-by-letter comparisons behind the matcher's rules. All text here is folded. */

/** Positions in the typed word are bits of one number. */
const MAX_JOINED_LENGTH = 30;
/**
 * How many letters may be passed over for each scattered one: within a word from its start
 * (`tbird`), over several words, and from inside a word, which is usually an accident.
 */
const SKIPS = { inOneWord: 2, acrossWords: 1, fromInside: 1 / 3 };

export function isSubsequence(text: string, name: string): boolean {
  let at = -1;
  for (let i = 0; i < text.length; i++) {
    at = name.indexOf(text.charAt(i), at + 1);
    if (at < 0) return false;
  }
  return true;
}

/**
 * Whether `text` is the starts of consecutive words, as `vscode` is of `visual studio code`. Gives
 * 0 if not; else up to 1, more for beginning at the first word and for reaching the last.
 */
export function joinsWordStarts(text: string, name: string): number {
  if (text.length > MAX_JOINED_LENGTH || !name.includes(` ${text.charAt(0)}`)) return 0;
  const words = name.split(" ").slice(1);
  let best = 0;
  for (let first = 0; first < words.length - 1; first++) {
    let consumed = 1;
    for (let at = first; at < words.length && consumed !== 0; at++) {
      consumed = consumeWord(text, words[at] ?? "", consumed);
      if (consumed & (1 << text.length)) {
        best = Math.max(best, 0.25 + (first === 0 ? 0.5 : 0) + (at === words.length - 1 ? 0.25 : 0));
      }
    }
  }
  return best;
}

/** From the lengths of `text` that earlier words can cover, those that this word's start adds. */
function consumeWord(text: string, word: string, consumed: number): number {
  let next = 0;
  for (let from = 0; from < text.length; from++) {
    if (!(consumed & (1 << from))) continue;
    for (let i = 0; i < word.length && word[i] === text[from + i]; i++) next |= 1 << (from + i + 1);
  }
  return next;
}

/** From 0 to 1: how good a match the letters make. Letters strewn over a long name are none. */
export function scatterQuality(text: string, name: string): number {
  const { single, prepare, cleanup } = require("fuzzysort") as typeof import("fuzzysort");
  const result = single(text, prepare(name));
  const first = result?.indexes[0] ?? 0;
  const spanned = name.slice(first, (result?.indexes.at(-1) ?? 0) + 1);
  const skips =
    name[first - 1] !== " " ? SKIPS.fromInside : spanned.includes(" ") ? SKIPS.acrossWords : SKIPS.inOneWord;
  const quality = result && spanned.length - text.length <= text.length * skips ? result.score : 0;
  // fuzzysort would otherwise keep every query for the life of the service.
  cleanup();
  return quality;
}

/** Whether `text`, with one letter mended, is the word at `at` or the start of it. */
export function hasTypoAt(text: string, field: string, at: number): "whole" | "start" | undefined {
  let same = 0;
  while (same < text.length && text[same] === field[at + same]) same++;
  const here = at + same;
  const swapped = text[same] === field[here + 1] && text[same + 1] === field[here];
  // Where the mended text ends in the field, for a swapped, wrong, missing and extra letter.
  const ends = [
    swapped ? restEnds(text, same + 2, field, here + 2) : 0,
    restEnds(text, same + 1, field, here + 1),
    restEnds(text, same, field, here + 1),
    restEnds(text, same + 1, field, here),
  ];
  let found: "start" | undefined;
  for (const end of ends) {
    if (end === 0) continue;
    if (end >= field.length || field[end] === " ") return "whole";
    found = "start";
  }
  return found;
}

/** Where the rest of `text` ends if it stands at `at` in the field; else 0. */
function restEnds(text: string, from: number, field: string, at: number): number {
  for (let i = from; i < text.length; i++) {
    if (text.charCodeAt(i) !== field.charCodeAt(at + i - from)) return 0;
  }
  return at + text.length - from;
}
