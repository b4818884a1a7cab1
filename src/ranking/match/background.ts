/** Works out what belongs to each application beyond its own words. It runs when the index is built. */

import mime from "mime";
import { isAscii } from "../../text/fold.ts";
import { spellingsOf } from "../../text/romanise.ts";
import { roleFinder, type Speller } from "../vocabulary/roles.ts";
import { readVocabulary } from "../vocabulary/vocabulary.ts";
import { type Background, type Fields, fieldsOf, type Texts } from "./fields.ts";

/** A type such as `image/x-xcf` names its extension, whether or not a table knows it. */
const NAMES_EXTENSION = /^(?:image|audio|video|font|model)\/(?:x-)?([a-z0-9]{3,4})$/;
/** A longer text is a sentence or a list, and spelling it out would swell the index. */
const MAX_SPELLED_LENGTH = 80;
/** A comment is the longest text and the weakest match, so only its likeliest spellings are kept. */
const MAX_COMMENT_SPELLINGS = 2;

/** An application as it is read from its file. Only one that is matched needs more than its names. */
export interface Described {
  key: string;
  /** The one that is shown comes first. */
  names: string[];
  texts(): Texts;
  /** How likely it is to be wanted, by public counts and by its entry. */
  prior(): number;
  /** The types that it opens, and those for which it is the user's default. */
  types(): { opened: string[]; byDefault: string[] };
}

export function backgrounds(
  rows: Described[],
  fieldsAt: (at: number) => Fields,
  languages: string[],
): (at: number) => Background {
  const language = languages.find((each) => /^[a-z]+$/.test(each)) ?? "en";
  const spell = language === "en" ? undefined : speller(language);
  const rolesOf = roleFinder(
    readVocabulary(languages),
    rows.map((_, at) => fieldsAt(at)),
    spell,
  );
  const extensions = new Map<string, string[]>();
  const extensionField = (types: string[]): string => {
    const all = new Set<string>();
    for (const type of types)
      for (const each of extensions.getOrInsertComputed(type, extensionsOf)) all.add(each);
    return all.size > 0 ? ` ${[...all].join(" ")} ` : "";
  };
  const made: Background[] = [];
  return (at) => {
    if (made[at]) return made[at];
    const row = rows[at] as Described;
    const [texts, { opened, byDefault }] = [row.texts(), row.types()];
    made[at] = {
      ...rolesOf(at, { categories: texts.categories ?? [], opened, byDefault }),
      opens: extensionField(opened),
      opensByDefault: extensionField(byDefault),
      spelled: spell && spelledFields(texts, spell),
    };
    return made[at];
  };
}

function extensionsOf(type: string): string[] {
  // This type stands for any file, and the table gives it the extensions that it cannot place.
  if (type === "application/octet-stream") return [];
  const named = NAMES_EXTENSION.exec(type)?.[1];
  const listed = mime.getAllExtensions(type) ?? mime.getAllExtensions(type.replace("/x-", "/")) ?? [];
  return [...listed, ...(named ? [named] : [])].filter((each) => /^[a-z0-9]+$/.test(each));
}

function speller(language: string): Speller {
  return (texts = [], initials) =>
    texts.flatMap((text) =>
      isAscii(text) ? [] : spellingsOf(text.slice(0, MAX_SPELLED_LENGTH), language, initials),
    );
}

function spelledFields({ names, genericNames, keywords, comments }: Texts, spell: Speller): Fields {
  const texts: Texts = {
    names: spell(names, true),
    genericNames: spell(genericNames, true),
    keywords: spell(keywords, false),
    comments: spell(comments, false).slice(0, MAX_COMMENT_SPELLINGS),
  };
  return fieldsOf(texts, true);
}
