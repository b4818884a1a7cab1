/** Korean and Japanese as the keys that were pressed, so that half-typed text is the start of the whole. */

const NEEDS_WORK = /[\u1100-\u11ff\u30fc]/;
/** The vowels and final consonants that are typed as other letters, and the mark that lengthens a kana. */
const COMPOSED = /[\u111a\u1121\u116a-\u116c\u116f-\u1171\u1174\u11a8-\u11c2]|(?<! )\u30fc/g;
const FIRST_FINAL = 0x11a8;
/** The final consonants in Unicode's order. */
const FINALS =
  "ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ";
const PAIRS: Record<string, string> = {
  "\u111a": "ㄹㅎ",
  "\u1121": "ㅂㅅ",
  "\u116a": "ㅗㅏ",
  "\u116b": "ㅗㅐ",
  "\u116c": "ㅗㅣ",
  "\u116f": "ㅜㅓ",
  "\u1170": "ㅜㅔ",
  "\u1171": "ㅜㅣ",
  "\u1174": "ㅡㅣ",
  "\u30fc": "",
};

let finals: string[] | undefined;

/**
 * Takes decomposed text, as `fold` gives. On the way to 계산 an input method shows 곗, whose last
 * consonant belongs to the next syllable. And people write both プリンタ and プリンター.
 */
export function asKeystrokes(text: string): string {
  if (!NEEDS_WORK.test(text)) return text;
  return text.replace(COMPOSED, (letter) => {
    finals ??= FINALS.split(" ");
    return (PAIRS[letter] ?? finals[letter.charCodeAt(0) - FIRST_FINAL] ?? letter).normalize("NFKD");
  });
}
