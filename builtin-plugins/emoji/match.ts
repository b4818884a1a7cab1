/**
 * How well words fit an emoji. From the strongest:
 *
 *   character    itself, or its emoticon                    :)       → 🙂
 *   translated   its whole name in the user's language      chat     → 🐈 in French
 *   meant        a phrase of `everyday.txt`                 thanks   → 🙏
 *   name         its whole name                             rocket   → 🚀
 *   code         a whole short code                         tada     → 🎉
 *   respelt      one of these as a plural, or reordered     rockets  → 🚀
 *   inName       whole words of its name                    arrow    → ➡️
 *   word         whole keywords                             space    → 🚀
 *   association  whole words that go with it                campfire → 🔥
 *   nameStart    the start of a name or an everyday phrase  rocke    → 🚀
 *   start        starts of keywords                         spac     → 🚀
 *   inside       the end of a longer word in the name       berry    → 🍓
 *   typo         one letter off                             rokcet   → 🚀
 *
 * A word in another form (`waving`) counts a little less, and a common emoji a little more.
 * In another language only the first word of a name is `inName`: `cuisse de poulet` is a leg, and no chicken.
 */

import type { WordIndex } from "#ranking/index/word-index.ts";
import { hasTypoAt } from "#ranking/match/letters.ts";
import { isUnspaced } from "#text/fold.ts";
import type { Entry, Naming } from "./table.ts";
import { foldWords, formsOf, literalWord } from "./words.ts";

/** All are below what one pick earns, so that the user's choice comes first the next time. */
const Fit = {
  character: 1000,
  translated: 950,
  meant: 900,
  name: 800,
  code: 700,
  respelt: 660,
  inName: 620,
  laterInName: 570,
  word: 560,
  association: 500,
  nameStart: 480,
  start: 400,
  inside: 200,
  typo: 100,
} as const;
const OTHER_FORM = 30;
/** Added for a common emoji. It is too little to lift a keyword over a name. */
const COMMON = 45;
/** Added to a typo: one in the name counts for more than being common. */
const AMONG_TYPOS = { named: 45, common: 30 };
/** The most that is added for the share of the name that was typed. */
const COVERAGE = 10;
/** A shorter word is more likely a word's start than a keyword. */
const MIN_KEYWORD_LENGTH = 3;
/** Shorter words match too much by accident. */
const MIN_LOOSE_LENGTH = 4;

/** Where each letter may start a word. */
const KANA_OR_HAN = /[\u3040-\u30ff\u3400-\u9fff]/;

/** One spelling of the typed words, as each place in an entry would hold it. */
interface Phrase {
  title: string;
  listed: string;
  /** The most that this spelling can earn. */
  ceiling: number;
}

interface Word {
  text: string;
  start: string;
  /** The whole word in each of its forms, the typed one first. */
  wholes: string[];
  /** What all its forms start with. An entry without this is passed over at one look. */
  stem: string;
  /** Whether one or two letters of its script make a word. */
  isCjk: boolean;
  /** How it looks inside a longer word, if it may stand there. */
  inside?: string;
}

export interface Wanted {
  literal: string;
  /** The same with the selector that some emoji end in. */
  coloured: string;
  start: string;
  phrases: Phrase[];
  words: Word[];
}

export function parseWanted(text: string): Wanted {
  const start = foldWords(text);
  const typed = start.split(" ").slice(1);
  const forms = typed.flatMap((word, at) =>
    formsOf(word).map((form) => phraseOf(typed.with(at, form), word.endsWith("s") ? Fit.respelt : Fit.word)),
  );
  const respelt = typed.length > 1 ? [[typed.join("")], typed.toReversed()] : [];
  return {
    literal: text,
    coloured: `${text}\ufe0f`,
    start,
    phrases: [phraseOf(typed, Fit.meant), ...respelt.map((words) => phraseOf(words, Fit.respelt)), ...forms],
    words: [...new Set(typed)].map((word) => ({
      text: word,
      start: ` ${word}`,
      stem: formsOf(word).reduce(sharedStart, word),
      isCjk: isUnspaced(word),
      inside: KANA_OR_HAN.test(word) ? word : word.length > MIN_LOOSE_LENGTH ? `${word} ` : undefined,
      wholes: [word, ...formsOf(word)].map((form) => ` ${form} `),
    })),
  };
}

function sharedStart(a: string, b: string): string {
  return b.startsWith(a) ? a : sharedStart(a.slice(0, -1), b);
}

/** The entries that may fit, in the table's order. */
export function worthMatching({ literal, words }: Wanted, indexes: WordIndex[]): number[] {
  const found = indexes.flatMap((index) => {
    const needs = words.map(({ stem, inside }) => [stem, ...(inside ? index.wordsHolding(inside) : [])]);
    return [
      ...index.find([[literalWord(literal)]]),
      ...(words.length > 0 || literal === "" ? index.find(needs) : []),
    ];
  });
  return [...new Set(found)].sort((a, b) => a - b);
}

/** A score on the scale of `Fit`, or 0 if the entry does not fit. */
export function fit(wanted: Wanted, entry: Entry): number {
  const { literal, coloured, words } = wanted;
  if (entry.character === literal || entry.character === coloured) return Fit.character;
  if (entry.emoticons.includes(literal) && !/^\w+$/.test(literal)) return Fit.character;
  if (words.length === 0) return literal === "" ? Fit.word : 0;
  const best = Math.max(
    fitNaming(wanted, entry.english),
    entry.translated ? fitTranslated(wanted, entry.translated) : 0,
  );
  return best && best + (entry.isCommon ? COMMON : 0);
}

function fitNaming(wanted: Wanted, naming: Naming): number {
  let weakest: number = Fit.inName;
  for (const word of wanted.words) {
    weakest = Math.min(weakest, fitWord(word, naming));
    if (weakest === 0) return 0;
  }
  const coverage = weakest === Fit.inName ? (COVERAGE * wanted.start.length) / naming.title.length : 0;
  return Math.max(weakest + coverage, fitPhrase(wanted, naming));
}

function fitTranslated(wanted: Wanted, naming: Naming): number {
  const { start, words } = wanted;
  if (naming.title === `${start} |`) return Fit.translated;
  const score = fitNaming(wanted, naming);
  const isLater = words.length === 1 && score < Fit.respelt && !naming.title.startsWith(start);
  return isLater ? Math.min(score, Fit.laterInName) : score;
}

/** For when nothing fits: each word may have a typo, though not of a loose association. */
export function fitLoosely({ words }: Wanted, entry: Entry): number {
  const namings = entry.translated ? [entry.english, entry.translated] : [entry.english];
  const fits = (word: Word): boolean =>
    namings.some((naming) => fitWord(word, naming) > 0 || hasTypo(word.text, naming.own));
  if (words.length === 0 || !words.every(fits)) return 0;
  const isNamed = namings.some(({ title, meant }) =>
    words.every((word) => hasTypo(word.text, title + meant)),
  );
  return Fit.typo + (isNamed ? AMONG_TYPOS.named : 0) + (entry.isCommon ? AMONG_TYPOS.common : 0);
}

function phraseOf(words: string[], ceiling: number): Phrase {
  return { title: ` ${words.join(" ")} |`, listed: `| ${words.join(" ")} |`, ceiling };
}

function fitPhrase({ phrases, start }: Wanted, { title, meant, codes }: Naming): number {
  let best = title.startsWith(start) || meant.includes(`|${start}`) ? Fit.nameStart : 0;
  for (const { title: asTitle, listed, ceiling } of phrases) {
    const found = meant.includes(listed)
      ? Fit.meant
      : title === asTitle
        ? Fit.name
        : codes.includes(listed)
          ? Fit.code
          : 0;
    // A fraction keeps the order among those that reach the ceiling.
    best = Math.max(best, Math.min(found, ceiling) + found / Fit.character);
  }
  return best;
}

function fitWord({ text, start, wholes, stem, isCjk, inside }: Word, { title, own, all }: Naming): number {
  if (!all.includes(stem)) return 0;
  const form = wholes.find((whole) => all.includes(whole));
  if (form) {
    const penalty = form === wholes[0] ? 0 : OTHER_FORM;
    if (title.includes(form) && (isCjk || text.length > 1)) return Fit.inName - penalty;
    if (isCjk || text.length >= MIN_KEYWORD_LENGTH)
      return (own.includes(form) ? Fit.word : Fit.association) - penalty;
  }
  if (all.includes(start)) return Fit.start;
  return inside && (isCjk ? own : title).includes(inside) ? Fit.inside : 0;
}

function hasTypo(text: string, field: string): boolean {
  if (text.length < MIN_LOOSE_LENGTH) return false;
  const start = ` ${text[0]}`;
  for (let at = field.indexOf(start); at >= 0; at = field.indexOf(start, at + 1))
    if (hasTypoAt(text, field, at + 1) === "whole") return true;
  return false;
}
