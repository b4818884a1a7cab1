/**
 * The emoji and symbols, the most used first. `make-table.ts` writes their files before each build. The English
 * word index is made then too. Another language's is made when it is needed, since 15 would take another megabyte.
 */
/// <reference path="./table-text.d.ts" />
import { languages } from "#base/session.ts";
import { Pace } from "#base/time.ts";
import { Packed } from "#formats/packed-texts.ts";
import { WordIndex, WordIndexWriter } from "#ranking/index/word-index.ts";
import packed from "../../dist/emoji-table.base64" with { type: "text" };
import { wordsIn } from "./words.ts";

/** What an emoji is called in one language. All but `name` is folded, with ` |` after each phrase. */
export interface Naming {
  name: string;
  title: string;
  /** The words that mean this character before any other. */
  meant: string;
  /** Its short codes in chat programs, such as `tada`. */
  codes: string;
  /** All of the above, and Unicode's keywords. */
  own: string;
  /** The same, and words that it is loosely associated with. */
  all: string;
}

export interface Entry {
  character: string;
  /** Whether `everyday.txt` lists it. */
  isCommon: boolean;
  /** The character in each skin tone, from light to dark; or none. */
  tones: string[];
  emoticons: string[];
  english: Naming;
  /** In the user's language, where that is another, and Unicode has a name in it. */
  translated?: Naming;
}

export interface Table {
  size: number;
  /** One for each language. They number the entries alike. */
  indexes: WordIndex[];
  entry(at: number): Entry;
}

export async function readTable(): Promise<Table> {
  const parts = new Packed(inflated(packed));
  const lines = new Packed(parts.part(0));
  const translations = await readTranslations();
  const indexes = [new WordIndex(parts.part(1))];
  if (translations.length > 0) indexes.push(await indexOf(translations));
  const entries = new Map<number, Entry>();
  return {
    size: lines.size,
    indexes,
    entry: (at) => entries.getOrInsertComputed(at, () => toEntry(lines.text(at), translations[at])),
  };
}

function inflated(base64: string): Buffer {
  return Buffer.from(Bun.inflateSync(Buffer.from(base64, "base64")));
}

/** A line for each entry: its name, its title and its keywords. None for English, or a language that we lack. */
async function readTranslations(): Promise<string[]> {
  for (const language of languages()) {
    if (language.split("_")[0] === "en") break;
    const base64 = (await import("./translations.ts")).translationFor(language);
    if (base64) return inflated(base64).toString().split("\n");
  }
  return [];
}

async function indexOf(translations: string[]): Promise<WordIndex> {
  const [words, pace] = [new WordIndexWriter(), new Pace()];
  for (const line of translations) {
    if (pace.due) await pace.pause();
    words.add(wordsIn(line.slice(line.indexOf("\t") + 1)));
  }
  return new WordIndex(await words.bytes(pace));
}

function toEntry(line: string, translation: string = ""): Entry {
  const [character = "", common, tones, emoticons, ...english] = line.split("\t");
  return {
    character,
    isCommon: common !== "",
    tones: tones ? tones.split(" ") : [],
    emoticons: emoticons ? emoticons.split(" ") : [],
    english: toNaming(english),
    translated: translation === "" ? undefined : toNaming(translation.split("\t")),
  };
}

function toNaming([name = "", ...searched]: string[]): Naming {
  const [title = "", keywords = "", meant = "", codes = "", associations = ""] = searched.map(
    (field) => `${field} |`,
  );
  const own = title + meant + codes + keywords;
  return { name, title, meant: `|${meant}`, codes: `|${codes}`, own, all: own + associations };
}
