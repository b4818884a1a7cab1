/** The ways in which people write a text of another script with Latin letters. */
import anyAscii from "any-ascii";
import { chineseSpellings, japaneseSpellings, kanaToLatin } from "./han.ts";

const CYRILLIC = /[\u0400-\u04ff]/;
const GREEK = /[\u0370-\u03ff]/;
const HANGUL = /[\uac00-\ud7af]/;
const HAN_OR_KANA = /[\u3040-\u30ff\u3400-\u9fff]/;
const UMLAUT = /[äöüåø]/;

/** The letters that a habit of spelling writes otherwise than `any-ascii` does, as `letter:spelling`. */
const HABITS: [script: RegExp, habits: string[]][] = [
  [CYRILLIC, ["", "й:j х:h ц:c я:ja ю:ju щ:sch ё:jo", "й:i х:h ы:i я:ia ю:iu", "г:h и:y і:i ї:i й:i"]],
  [GREEK, ["ου:ou", "ου:ou ει:i οι:i αι:e υ:i χ:h μπ:b", "η:h χ:x ω:w υ:u β:b ξ:ks"]],
  [HANGUL, [""]],
  [UMLAUT, ["ä:ae ö:oe ü:ue å:aa ø:oe"]],
];
const UKRAINIAN_HABIT = "г:h";

const replacers = new Map<string, (text: string) => string>();

function replacerFor(habit: string): (text: string) => string {
  if (habit === "") return (text) => text;
  const spellings = new Map(habit.split(" ").map((pair) => pair.split(":") as [string, string]));
  const letters = new RegExp([...spellings.keys()].join("|"), "g");
  return (text) => text.replace(letters, (letter) => spellings.get(letter) ?? letter);
}

/** How a folded word sounds. Inside a word, Hebrew and Arabic write vowels with the letters for w and y. */
export function toLatin(text: string): string {
  const voiced = HAN_OR_KANA.test(text) ? kanaToLatin(text.normalize()) : text;
  return anyAscii(voiced.replace(/(?!^)[וو]/g, "o").replace(/(?!^)[יيی]/g, "i")).toLowerCase();
}

/**
 * Other ways to type the text, if it has any. `language` tells Japanese from Chinese. With
 * `initials`, the first letters of its syllables are one of them, as input methods allow.
 */
export function spellingsOf(text: string, language: string, initials: boolean): string[] {
  if (HAN_OR_KANA.test(text))
    return language === "ja" ? japaneseSpellings(text) : chineseSpellings(text, initials);
  const lower = text.toLowerCase();
  const habits = HABITS.find(([script]) => script.test(lower))?.[1] ?? [];
  const bare = GREEK.test(lower) ? lower.normalize("NFD").replace(/\p{M}/gu, "") : lower;
  const spellings = habits
    .filter((habit) => language === "uk" || !habit.startsWith(UKRAINIAN_HABIT))
    .map((habit) => anyAscii(replacers.getOrInsertComputed(habit, replacerFor)(bare)).toLowerCase());
  return HANGUL.test(text) ? koreanSpellings(text, spellings[0] ?? "", initials) : spellings;
}

/** Letter by letter, as it is spoken, and by each syllable's first consonant. */
function koreanSpellings(text: string, latin: string, initials: boolean): string[] {
  const spoken = latin.replace(/[nl]r|ln/g, "ll").replace(/k(?=[aeiouy])/g, "g");
  const consonants = text.replace(/[\uac00-\ud7af]/g, (syllable) => syllable.normalize("NFD").charAt(0));
  return initials ? [latin, spoken, consonants] : [latin, spoken];
}
