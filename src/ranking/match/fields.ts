/** What a row can be found by, folded once so that a keystroke only compares strings. */

import { fold, foldParts, isAscii } from "../../text/fold.ts";
import { asKeystrokes } from "../../text/keystrokes.ts";

/** Nobody finds a row by text past this length, and the limit keeps a huge name from costing time. */
const MAX_MATCHED_LENGTH = 400;
/** Between two phrases of a field, so that no match runs from one into the next. */
export const PHRASE_END = " |";
/** Nobody types a longer name without its spaces. */
const MAX_JOINED_LENGTH = 28;
const HAS_PARTS = /[a-z][A-Z]|[A-Z][A-Z][a-z]|[a-zA-Z]\d|\d[a-zA-Z]|[^\0-\x7f]/;

export interface Texts {
  /** Each counts as the name: the translated one and the English one. */
  names: string[];
  program?: string;
  /** Further names that it goes by, as Restart does by `reboot`. They count as its program's name does. */
  otherNames?: string[];
  /** A desktop ID without `.desktop`. */
  id?: string;
  genericNames?: string[];
  keywords?: string[];
  categories?: string[];
  comments?: string[];
  /** Words that narrow a name down, and find nothing alone: a file's folders and its extension. */
  context?: string[];
  /** Only the start of a word finds it: for rows that must not be hit by accident. */
  strict?: boolean;
}

/** Folded texts: in lower case, without accents, and with a space before each word. */
export interface Fields {
  names: string[];
  /** The other forms of `names`: split at camelCase and, for an application, without spaces. */
  parts: string[];
  program: string;
  id: string;
  generic: string;
  keywords: string;
  categories: string;
  comment: string;
  context?: string;
  strict?: boolean;
  /** Only applications have one. It is not needed for a text of one letter. */
  background?(): Background;
}

/** What is known of an application beyond its own words. */
export interface Background {
  roles: Role[];
  /** Whether the vocabulary has its name. */
  isWellKnown: boolean;
  /** The words of its name that say what other applications are for, such as `browser` in `Log Browser`. */
  borrowed: string;
  /** The extensions of the files that it opens, as a folded field. */
  opens: string;
  /** Those of them for which it is the user's default. */
  opensByDefault: string;
  /** Its texts in other letters, such as pinyin. */
  spelled?: Fields;
}

/** An entry of `vocabulary/topics.txt`. Each list is folded phrases, with `|` before and after every one. */
export interface Topic {
  /** Everyday words and kinds of files. */
  words: string;
  /** Well-known programs that are not installed. */
  names: string;
  /** The translated words in other letters. */
  spelled: string;
}

/** A topic that an application serves. */
export interface Role {
  topic: Topic;
  /** How strong the clues to this topic are. From `MAIN_FIT` on, it is what the application is for. */
  fit: number;
}

export const MAIN_FIT = 4;

/** Text in the form in which fields and queries are compared. */
export function folded(text: string): string {
  return typedAs(fold(text));
}

function typedAs(text: string): string {
  return isAscii(text) ? text : asKeystrokes(text);
}

export function withoutSpaces(phrase: string): string {
  return ` ${phrase.replaceAll(" ", "")}`;
}

export function fieldsOf(texts: Texts, joinsNames: boolean = false): Fields {
  const id = phrases([texts.id ?? ""]);
  const { names, parts } = nameForms(texts.names, joinsNames);
  return {
    names,
    parts,
    program: phrases([texts.program ?? "", ...(texts.otherNames ?? [])]),
    // Without its space, the `org` of `org.gnome.Maps` starts no word.
    id: /^[a-z]{2,3}\..+\./.test(texts.id ?? "") ? id.slice(1) : id,
    generic: phrases(texts.genericNames),
    keywords: phrases(texts.keywords),
    categories: phrases(texts.categories),
    comment: phrases(texts.comments),
    context: texts.context && phrases(texts.context),
    strict: texts.strict,
  };
}

export function nameForms(texts: string[], joins: boolean): Pick<Fields, "names" | "parts"> {
  const [names, parts]: [string[], string[]] = [[], []];
  for (const text of texts) {
    const start = text.slice(0, MAX_MATCHED_LENGTH);
    const name = folded(start);
    if (names.includes(name)) continue;
    names.push(name);
    const split = HAS_PARTS.test(start) ? typedAs(foldParts(start)) : name;
    if (split !== name) parts.push(split);
    if (joins && start.includes(" & ")) parts.push(folded(start.replace("&", "and")));
    if (joins && name.length <= MAX_JOINED_LENGTH && name.includes(" ", 1)) parts.push(withoutSpaces(name));
  }
  return { names, parts };
}

/** A phrase with camelCase is there twice, so that `bittorrent` and `torrent` both find BitTorrent. */
function phrases(texts: string[] = []): string {
  let joined = "";
  for (const text of texts.length > 1 ? new Set(texts) : texts) {
    if (text === "") continue;
    const start = text.slice(0, MAX_MATCHED_LENGTH);
    joined += fold(start) + PHRASE_END;
    if (/[a-z][A-Z\d]/.test(start)) joined += foldParts(start) + PHRASE_END;
  }
  return typedAs(joined);
}

/** Whether a name holds this folded text. With a final space, the text must end where a word does. */
export function isInName(text: string, { names }: Fields): boolean {
  return names.some((name) => `${name} `.includes(text));
}
