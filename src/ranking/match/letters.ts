/** The letter-by-letter comparisons behind the matcher's rules. All text here is folded. */

/** Positions in the typed word are bits of one number. */
const MAX_JOINED_LENGTH = 30;
/** The shares of the quality of joined word starts, which add up to 1. */
const JOINED = { anywhere: 0.25, fromFirstWord: 0.5, toLastWord: 0.25 };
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
        const ends =
          (first === 0 ? JOINED.fromFirstWord : 0) + (at === words.length - 1 ? JOINED.toLastWord : 0);
        best = Math.max(best, JOINED.anywhere + ends);
      }
    }
  }
  return best;
}

/** `consumed` has a bit for each length of `text` that the earlier words cover. Gives the same after this word. */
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
  if (!standClose(text, name)) return 0;
  const { single, prepare, cleanup } = require("fuzzysort") as typeof import("fuzzysort");
  const quality = single(text, prepare(name))?.score ?? 0;
  // fuzzysort would otherwise keep every query for the life of the service.
  cleanup();
  return quality;
}

/** Whether the letters are in the name, in order, with few others between them. */
function standClose(text: string, name: string): boolean {
  const letter = text.charAt(0);
  for (let first = name.indexOf(letter); first >= 0; first = name.indexOf(letter, first + 1)) {
    let last = first;
    for (let i = 1; i < text.length && last >= 0; i++) last = name.indexOf(text.charAt(i), last + 1);
    if (last < 0) return false;
    const fromStart = wordEnd(name, first) < last ? SKIPS.acrossWords : SKIPS.inOneWord;
    const skips = name[first - 1] === " " ? fromStart : SKIPS.fromInside;
    if (last + 1 - first - text.length <= text.length * skips) return true;
  }
  return false;
}

export function wordEnd(field: string, from: number): number {
  const space = field.indexOf(" ", from);
  return space < 0 ? field.length : space;
}

/** A bit for each letter of the text. Letters share bits, so this can only show that one is missing. */
export function letterMask(text: string, from: number = 0, to: number = text.length): number {
  let mask = 0;
  for (let at = from; at < to; at++) mask |= 1 << text.charCodeAt(at);
  return mask;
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
