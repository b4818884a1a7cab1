/**
 * Chinese and Japanese by their sound. Neither has spaces, so a run of characters gives a word for
 * each place where one may start: 文件管理 gives `wenjianguanli jianguanli guanli`.
 */
import anyAscii from "any-ascii";
import table from "./readings.txt" with { type: "text" };

const HAN_RUN = /[\u3400-\u9fff]+/g;
/** A longer run is a sentence, of which nobody types so much. */
const MAX_SYLLABLES = 7;
const LONGEST_WORD = 4;

const readings = new Map<string, Map<string, string>>();

/** The readings of words and single characters in one section of `readings.txt`. */
function readingsOf(section: string): Map<string, string> {
  return readings.getOrInsertComputed(section, () => {
    const found = new Map<string, string>();
    const lines = table.split(`\n[${section}]\n`)[1]?.split("\n[")[0] ?? "";
    for (const [, word = "", reading = ""] of lines.matchAll(/(\S+)=(\S+)/g)) found.set(word, reading);
    for (const [, reading = "", characters = ""] of lines.matchAll(/(\S+):(\S+)/g))
      for (const character of characters) found.set(character, reading);
    return found;
  });
}

/** The reading of each word or character of the run. The longest known word wins. */
function read(run: string, known: Map<string, string>, unknown: (character: string) => string): string[] {
  const parts: string[] = [];
  for (let at = 0, length = 0; at < run.length; at += length) {
    length = Math.min(LONGEST_WORD, run.length - at);
    while (length > 1 && !known.has(run.slice(at, at + length))) length--;
    const word = run.slice(at, at + length);
    parts.push(...(known.get(word) ?? unknown(word)).split("-"));
  }
  return parts;
}

/** The parts joined, from the first and from each later one but the last. */
function endings(parts: string[]): string {
  const starts = parts.slice(0, Math.max(1, parts.length - 1));
  return ` ${starts.map((_, at) => parts.slice(at, at + MAX_SYLLABLES).join("")).join(" ")} `;
}

export function chineseSpellings(text: string, initials: boolean): string[] {
  const known = readingsOf("Chinese");
  const spell = (shorten: (syllable: string) => string): string =>
    text.replace(HAN_RUN, (run) => endings(read(run, known, anyAscii).map(shorten))).toLowerCase();
  const whole = spell((syllable) => syllable);
  return initials ? [whole, spell((syllable) => syllable.charAt(0))] : [whole];
}

/** In kana, in Hepburn's spelling with and without long vowels, and as typed into an input method. */
export function japaneseSpellings(text: string): string[] {
  const known = readingsOf("Japanese");
  const kana = text
    .replace(/[\u3400-\u9fff][\u3400-\u9fff\u3041-\u3096]*/g, (run) => endings(inKana(run, known)))
    .replace(/[\u30a1-\u30fa\u30fc]+/g, " $& ");
  const latin = kanaToLatin(kana, "-");
  const short = latin.replaceAll("-", "");
  const typed = short.replace(/shi|chi|tsu|ji|fu(?![aeio])|sh|ch/g, (sound) => KUNREI[sound] ?? sound);
  const spellings = [short, short.replace(/([ou])u/g, "$1"), latin.replace(/(.)-/g, "$1$1"), typed, latin];
  return text.search(HAN_RUN) < 0 ? spellings : [kana, ...spellings];
}

const KUNREI: Record<string, string> = {
  shi: "si",
  chi: "ti",
  tsu: "tu",
  ji: "zi",
  fu: "hu",
  sh: "sy",
  ch: "ty",
};

/** Within a word of two characters, some sounds run together: せつ and てい make せってい. */
function inKana(run: string, known: Map<string, string>): string[] {
  const parts = read(run, known, (character) => character);
  return parts.map((part, at) => {
    const pair = `${part} ${parts[at + 1] ?? ""}`;
    const doubles = /^.+(つ [かきくけこさしすせそたちつてと]|く [かきくけこ])/.test(pair);
    return doubles && at % 2 === 0 ? `${part.slice(0, -1)}っ` : part;
  });
}

/** Small kana change the syllable before them, which `any-ascii` does not know. */
export function kanaToLatin(text: string, longMark: string = ""): string {
  return text.replace(/[\u3041-\u3096\u30a1-\u30fa\u30fc]+/g, (run) =>
    anyAscii(
      run
        .replace(/[ぁぃぅぇぉゃゅょァィゥェォャュョ]/g, "~$&")
        .replace(/[っッ]/g, "*")
        .replace(/[うウ]~/g, "w")
        .replaceAll("ー", longMark),
    )
      .replace(/(sh|ch|j)i~y/g, "$1")
      .replace(/[aeiou]?~/g, "")
      .replace(/\*(.?)/g, "$1$1"),
  );
}
