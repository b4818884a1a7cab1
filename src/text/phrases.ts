/** The built-in rows in the user's language. */
import { languages } from "../base/session.ts";

export interface Translation {
  name: string;
  description: string;
  /** Further words and phrases that find the row. */
  words: string[];
}

/** Nothing in English, or in a language that we lack. `number` fills the gap of a text that has one. */
export function translationOf(englishName: string, number?: number): Translation | undefined {
  const texts = phrasesInUse()?.[englishName];
  if (!texts) return undefined;
  const [name = "", description = "", ...words] = texts.map((text) => text.replace("{}", String(number)));
  return { name, description, words };
}

function phrasesInUse(): Record<string, string[]> | undefined {
  for (const language of languages()) {
    if (language.split("_")[0] === "en") break;
    // An English start never loads the tables.
    const { PHRASES } = require("./phrases/index.ts") as typeof import("./phrases/index.ts");
    if (PHRASES.has(language)) return PHRASES.get(language);
  }
  return undefined;
}
