/** How an English name may be spelt, given how it sounds. */

/** Letters that are written differently and sound the same, each with the one that stands for them. */
const ALIKE: [RegExp, string][] = [
  [/ph/g, "f"],
  [/c(?=[eiy])|z/g, "s"],
  [/ck|c(?!h)|q/g, "k"],
  [/x/g, "ks"],
  [/ee|ea|y/g, "i"],
  [/oo/g, "u"],
  [/au/g, "o"],
  [/(.)\1+/g, "$1"],
];
/** The letters that `asItSounds` may take out or put in. */
export const ALIKE_LETTERS = "acefhikopqsuxyz";

/** `dolphin` and `dolfin` give the same text. */
export function asItSounds(word: string): string {
  return ALIKE.reduce((text, [letters, sound]) => text.replace(letters, sound), word);
}

/** Each consonant of a romanised word, with the English spellings that other scripts render by it. */
const SPELLINGS: Record<string, string> = {
  b: "b|v",
  ch: "ch|t|c|q",
  d: "d|th",
  dzh: "j|g",
  f: "f|ph",
  g: "g|k|c",
  j: "j|g|z|s|d",
  k: "k|c|q|ch|ck|g",
  kh: "h|ch|k",
  ks: "x|ks|cs|cks|xc|ces",
  l: "l|r",
  m: "m",
  n: "n|m",
  p: "p|f|ph",
  r: "r|l",
  s: "s|c|z|th|sh",
  sh: "sh|ch|s|c|t",
  t: "t|th",
  ts: "ts|t|c|z",
  v: "v|w",
  z: "z|s|th|x",
  zh: "j|g|s",
};
const CONSONANTS = /dzh|kh|ks|[csz]h|ts|[bdfgjklmnprstvz]/g;
/** Vowels, and the consonants that are often not heard. */
const GAP = "[aeiouyhw]{0,3}(?:gh|r)?[aeiouyhw]{0,2}";
const MIN_CONSONANTS = 2;
/** With this many consonants, the start of a word is enough. */
const TELLING_CONSONANTS = 4;

export interface Sound {
  pattern: RegExp;
  /** For each consonant, letters of which a word that fits has at least one. */
  letters: string[];
  /** A word that fits begins with one of these. */
  firstLetters: string;
}

/** The English words that a romanised one may stand for: `stim` gives a pattern that fits `steam`. */
export function soundPattern(romanised: string): Sound | undefined {
  // Japanese and Korean put a vowel between the two halves of an x.
  const plain = romanised.replace(/(.)\1+/g, "$1").replace(/[kg](?:eu|u)?s(?!h)/g, "ks");
  const spellings = (plain.replace(/ph/g, "f").match(CONSONANTS) ?? []).map(
    (each) => SPELLINGS[each] ?? each,
  );
  if (spellings.length < MIN_CONSONANTS) return undefined;
  const start = /^[aeiouyhw]/.test(plain) ? "[aeiouyhw]{1,3}r?" : "";
  const middle = spellings.map((each) => `(?:${each}){1,2}`).join(GAP);
  return {
    pattern: new RegExp(`^${start}${middle}${spellings.length < TELLING_CONSONANTS ? `${GAP}$` : ""}`),
    firstLetters: start ? "aeiouyhw" : (spellings[0] ?? "").replace(/(\w)\w*\|?/g, "$1"),
    letters: spellings.map((each) => each.replaceAll("|", "")),
  };
}
