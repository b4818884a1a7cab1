/** Reads `topics.txt`, whose head explains the format, and the translations beside it. */
import { fold } from "../../text/fold.ts";
import synonyms from "./synonyms.txt" with { type: "text" };
import topics from "./topics.txt" with { type: "text" };
import translations from "./translations.txt" with { type: "text" };

export const LISTS = ["words", "names", "for", "also", "not", "types"] as const;

/** A topic as the files have it. `translated` holds its words in the user's languages. */
export type Entry = Record<(typeof LISTS)[number] | "translated", string[]> & { title: string };

const LINE = /^(?:\[(.+)\]|([\w@]+): (.*))$/gm;

export function readVocabulary(languages: string[]): Entry[] {
  const entries = new Map<string, Entry>();
  const read = (text: string, listOf: (key: string) => Exclude<keyof Entry, "title"> | undefined): void => {
    let entry: Entry | undefined;
    for (const [, title, key = "", items = ""] of text.matchAll(LINE)) {
      const list = listOf(key);
      if (title !== undefined) entry = entries.getOrInsertComputed(title, emptyEntry);
      else if (list) entry?.[list].push(...items.split(", "));
    }
  };
  read(topics, (key) => LISTS.find((list) => list === key));
  if (languages.some((language) => !language.startsWith("en")))
    read(translations, (key) => (languages.includes(key) ? "translated" : undefined));
  return [...entries.values()];
}

function emptyEntry(title: string): Entry {
  return { title, words: [], names: [], for: [], also: [], not: [], types: [], translated: [] };
}

/** Most of the vocabulary is written as it folds, and there are thousands of phrases. */
export function foldPhrase(phrase: string): string {
  return /[^a-z0-9 ]/.test(phrase) ? fold(phrase) : ` ${phrase}`;
}

let synonymGroups: Map<string, string[]> | undefined;

/** The folded phrase, and the phrase with each synonym of one of its words. */
export function withSynonyms(phrase: string): string[] {
  const words = phrase.split(" ");
  if (words.length < 3) return [phrase];
  synonymGroups ??= new Map(
    Array.from(synonyms.matchAll(/^\w.*/gm), ([line]) => line.split(" ")).flatMap((group) =>
      group.map((word): [string, string[]] => [word, group]),
    ),
  );
  const others = words.flatMap((word, at) =>
    (synonymGroups?.get(word) ?? []).map((each) => words.with(at, each).join(" ")),
  );
  return [phrase, ...others];
}
