/** Text as the matcher sees it: no case, no accents, and one space in front of every word. */

const NOT_ASCII = /[^\0-\x7f]/;
/** Accents of Latin, Greek and Cyrillic, and the optional vowel points of Hebrew and Arabic. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670]/g;
const INDIVISIBLE = /[ßæœøđðłħıþς]/g;
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ł: "l",
  ħ: "h",
  ı: "i",
  þ: "th",
  ς: "σ",
};
const KATAKANA = /[\u30a1-\u30f6]/g;
const KATAKANA_TO_HIRAGANA = -0x60;
/** Thai, Hangul, kana and Han: scripts whose words are not set off by spaces. */
const UNSPACED_RUN = /[\u0e00-\u0e7f\u1100-\u11ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+/g;

/** `Touché (beta)` gives `" touche beta"`. `+` and a final `#` are letters, for the sake of C++ and C#. */
export function fold(text: string): string {
  const words = NOT_ASCII.test(text)
    ? foldLetters(text)
        .replace(UNSPACED_RUN, " $& ")
        .replace(/[^\p{L}\p{M}\p{N}\p{So}+#]+/gu, " ")
    : foldLetters(text).replace(/[^a-z0-9+#]+/g, " ");
  const trimmed = (words.includes("#") ? words.replace(/(?:^| )#+(?=[^ #])/g, " ") : words).trim();
  return trimmed && ` ${trimmed}`;
}

/** As `fold`, but camelCase and digits also start words: `KeePassXC2` gives `" kee pass xc 2"`. */
export function foldParts(text: string): string {
  const boundary = NOT_ASCII.test(text)
    ? /\p{Ll}(?=\p{Lu})|\p{Lu}(?=\p{Lu}\p{Ll})|\p{L}(?=\d)|\d(?=\p{L})/gu
    : /[a-z](?=[A-Z])|[A-Z](?=[A-Z][a-z])|[a-zA-Z](?=\d)|\d(?=[a-zA-Z])/g;
  return fold(text.replace(boundary, "$& "));
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function isUnspaced(word: string): boolean {
  return word.search(UNSPACED_RUN) >= 0;
}

/** No case and no accents, with the punctuation left in. */
export function foldLetters(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase().replaceAll("'", "");
  return text
    .replace(/['’™®©]|\ufe0f/g, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(ACCENTS, "")
    .replace(INDIVISIBLE, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) + KATAKANA_TO_HIRAGANA));
}
