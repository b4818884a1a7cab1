import { folded } from "#ranking/match/fields.ts";

/** As `folded`, and with the table's American spellings for British ones. */
export function foldWords(text: string): string {
  return folded(text.replace(/(^|[\s:])-1\b/, "$1minus 1"))
    .replace(/\b(col|fav|harb|hum|neighb)our/g, "$1or")
    .replace(/\bgrey\b/g, "gray");
}

/** The words of folded fields, as the index has them. The space after each lets a look-up ask for a word's end. */
export function wordsIn(fields: string): string[] {
  return fields.split(/[ \t|]+/).flatMap((word) => (word ? `${word} ` : []));
}

/** The word under which a character or an emoticon is filed. No folded word has a tab. */
export function literalWord(text: string): string {
  return `\t${text.replaceAll("\ufe0f", "")}\t`;
}

/** What the word may be without a plural or a verb's ending: `parties`, `waving`, `hugged`. */
export function formsOf(word: string): string[] {
  const [, stem = "", ending] = /^(.{2,}?)(ies|ied|es|s|ing|ed)$/.exec(word) ?? [];
  if (ending === undefined) return [];
  if (ending.startsWith("ie")) return [`${stem}y`, `${stem}ie`];
  if (ending === "s") return stem.endsWith("s") ? [] : [stem];
  return [`${stem}e`, stem, stem.replace(/(.)\1$/, "$1")].filter((form) => form.length > 2);
}
