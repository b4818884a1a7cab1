import { fold } from "#text/fold.ts";

/** As `fold`, and with the table's American spellings for British ones. */
export function foldWords(text: string): string {
  return fold(text.replace(/(^|[\s:])-1\b/, "$1minus 1"))
    .replace(/\b(col|fav|harb|hum|neighb)our/g, "$1or")
    .replace(/\bgrey\b/g, "gray");
}

/** What the word may be without a plural or a verb's ending: `parties`, `waving`, `hugged`. */
export function formsOf(word: string): string[] {
  const [, stem = "", ending] = /^(.{2,}?)(ies|ied|es|s|ing|ed)$/.exec(word) ?? [];
  if (ending === undefined) return [];
  if (ending.startsWith("ie")) return [`${stem}y`, `${stem}ie`];
  if (ending === "s") return stem.endsWith("s") ? [] : [stem];
  return [`${stem}e`, stem, stem.replace(/(.)\1$/, "$1")].filter((form) => form.length > 2);
}
