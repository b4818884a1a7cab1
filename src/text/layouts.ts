/** What the same keys give on another keyboard layout. */

import * as belarusian from "convert-layout/by";
import * as greek from "convert-layout/gr";
import * as hebrew from "convert-layout/he";
import * as unshifted from "convert-layout/kr";
import * as russian from "convert-layout/ru";
import * as ukrainian from "convert-layout/uk";
import { asKeystrokes } from "./keystrokes.ts";

interface Layout {
  fromEn(text: string): string;
  toEn(text: string): string;
}

const US_KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,./`";
/** These keys are letters on the other layouts. Nobody who means the US one types them in a name. */
const SPLIT_BY_SIGN = /[,;[\]`/]/;
/** The Arabic key at B types these two letters at once. */
const LAM_ALEF = "لا";

/** For the layouts whose tables in `convert-layout` are out of step. The letters follow `US_KEYS`. */
function layoutOf(letters: string): Layout {
  const swap = (from: string, to: string) => (text: string) =>
    Array.from(text.toLowerCase(), (key) => to[from.indexOf(key)] ?? key).join("");
  return { fromEn: swap(US_KEYS, letters), toEn: swap(letters, US_KEYS) };
}

const ARABIC = layoutOf("ضصثقفغعهخحجدشسيبلاتنمكطئءؤرﻻىةوزظذ");
const PERSIAN = layoutOf("ضصثقفغعهخحجچشسیبلاتنمکگظطزرذدپو./`");

/** The keys that give another letter with Shift, which the library loses. */
const [KOREAN_SHIFT_KEYS, KOREAN_SHIFTED] = ["EOPQRTW", "ㄸㅒㅖㅃㄲㅆㅉ"];

/** The library knows only the letters as they stand on the keys, and not the syllables made of them. */
function korean(): Layout {
  const fromEn = (text: string): string =>
    unshifted.fromEn(
      Array.from(text, (key) => KOREAN_SHIFTED[KOREAN_SHIFT_KEYS.indexOf(key)] ?? key).join(""),
    );
  const keys = `abcdefghijklmnopqrstuvwxyz${KOREAN_SHIFT_KEYS}`;
  const letters = fromEn(keys).normalize("NFKD");
  const toKey = (letter: string): string => keys[letters.indexOf(letter)] ?? letter;
  return { fromEn, toEn: (text) => Array.from(asKeystrokes(text.normalize("NFKD")), toKey).join("") };
}

/** Each layout with the letters that betray it, and the languages that use it. */
const LAYOUTS: [letters: RegExp, languages: string[], layout: Layout][] = [
  [/[\u0400-\u04ff]/, ["ru", "kk"], russian],
  [/[іїєґ]/i, ["uk"], ukrainian],
  [/ў/i, ["be"], belarusian],
  [/[\u0370-\u03ff]/, ["el"], greek],
  [/[\u0590-\u05ff]/, ["he"], hebrew],
  [/[\u0600-\u06ff\ufefb]/, ["ar"], ARABIC],
  [/[\u0600-\u06ff]/, ["fa"], PERSIAN],
  [/[\u1100-\u11ff\u3130-\u318f\uac00-\ud7af]/, ["ko"], korean()],
];

/** The text on the US layout if it is in another script, and else on the layouts of these languages. */
export function onOtherLayouts(text: string, languages: string[]): string[] {
  const found = new Set<string>();
  for (const [letters, users, layout] of LAYOUTS) {
    if (letters.test(text)) {
      found.add(layout.toEn(text));
      if (layout === ARABIC) found.add(layout.toEn(text.replaceAll(LAM_ALEF, "b")));
    } else if (users.some((language) => languages.includes(language))) {
      found.add(layout.fromEn(text));
    }
  }
  found.delete(text);
  return [...found].filter((each) => !SPLIT_BY_SIGN.test(each));
}
