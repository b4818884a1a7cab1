/** What a row can be found by, folded once so that a keystroke only compares strings. */
import { fold, foldParts } from "../text/fold.ts";

/** Nobody finds a row by what follows this, and it keeps a huge name from costing time. */
const MAX_MATCHED_LENGTH = 400;
/** Between two phrases of a field, so that no match runs from one into the next. */
const PHRASE_END = " |";

export interface Texts {
  /** Each counts as the name: the translated one and the English one. */
  names: string[];
  program?: string;
  /** A desktop ID without `.desktop`. */
  id?: string;
  genericNames?: string[];
  keywords?: string[];
  categories?: string[];
  comments?: string[];
  /** Only the start of a word finds it: for rows that must not be hit by accident. */
  strict?: boolean;
  /** Settles near ties: 1 for the desktop's own applications, -1 for those that need a terminal. */
  standing?: number;
}

export interface Fields {
  names: string[];
  /** `names`, also split at camelCase. */
  parts: string[];
  program: string;
  id: string;
  generic: string;
  keywords: string;
  categories: string;
  comment: string;
  strict?: boolean;
  standing?: number;
}

export function fieldsOf(texts: Texts): Fields {
  const names = [...new Set(texts.names)].map((name) => name.slice(0, MAX_MATCHED_LENGTH));
  const id = phrases([texts.id ?? ""]);
  return {
    names: names.map(fold),
    parts: names.map(foldParts),
    program: phrases([texts.program ?? ""]),
    // Without its space, the `org` of `org.gnome.Maps` starts no word.
    id: /^[a-z]{2,3}\..+\./.test(texts.id ?? "") ? id.slice(1) : id,
    generic: phrases(texts.genericNames),
    keywords: phrases(texts.keywords),
    categories: phrases(texts.categories),
    comment: phrases(texts.comments),
    strict: texts.strict,
    standing: texts.standing || undefined,
  };
}

/** A phrase with camelCase is there twice, so that `bittorrent` and `torrent` both find BitTorrent. */
function phrases(texts: string[] = []): string {
  let joined = "";
  for (const text of new Set(texts)) {
    if (text === "") continue;
    const start = text.slice(0, MAX_MATCHED_LENGTH);
    joined += fold(start) + PHRASE_END;
    if (/[a-z][A-Z\d]/.test(start)) joined += foldParts(start) + PHRASE_END;
  }
  return joined;
}
