/** Words as a POSIX shell splits them, with nothing expanded. */

/** A stretch of a word, and how it was quoted. A character after a backslash is `escaped`. */
export interface Piece {
  text: string;
  quoting: "none" | "single" | "double" | "escaped";
}

/** `${…}` is kept whole, so that a template's default may hold spaces. */
const TOKEN = /([ \t\n]+)|'([^']*)'?|"((?:[^"\\]+|\\.?)*)"?|\\(.?)|((?:\$\{[^{}]*\}|[^ \t\n'"\\$]+|\$)+)/gs;

/** Each word as its pieces. A quote that is still open runs to the end: the user is typing. */
export function splitPieces(text: string): Piece[][] {
  const words: Piece[][] = [[]];
  for (const [, space, single, double, escaped, plain] of text.matchAll(TOKEN)) {
    const word = words.at(-1) ?? [];
    if (space !== undefined) words.push([]);
    else if (single !== undefined) word.push({ text: single, quoting: "single" });
    else if (plain !== undefined) word.push({ text: plain, quoting: "none" });
    else if (double === undefined) word.push({ text: escaped || "\\", quoting: "escaped" });
    else {
      for (const [at, part] of double.split(/\\(["\\$`])/).entries()) {
        word.push({ text: part, quoting: at % 2 ? "escaped" : "double" });
      }
    }
  }
  return words.filter((word) => word.length > 0);
}

export function splitWords(text: string): string[] {
  // A start with no index splits hundreds of commands, and nearly all are plain.
  if (!/['"\\$\t\n]/.test(text)) return text.split(" ").filter((word) => word !== "");
  return splitPieces(text).map((word) => word.map((piece) => piece.text).join(""));
}

/** An escape, a quoted stretch that does not start right behind a letter or digit, or any other quote. */
const TYPED_TOKEN =
  /\\.|(?<![\p{L}\p{M}\p{N}])(?:"(?:[^"\\]|\\.)*"?|'((?:[^']|(?<=[\p{L}\p{M}\p{N}])'(?=\p{L}))*)'?)|(["'])/gsu;

/** Words as a person types them: the quotes of `it's` and `5"` are text, since they follow a letter or digit. */
export function splitTypedWords(text: string): string[] {
  const escaped = text.replace(TYPED_TOKEN, (token, inSingleQuotes?: string, loneQuote?: string) => {
    if (inSingleQuotes !== undefined) return quoteWord(inSingleQuotes);
    return loneQuote ? `\\${loneQuote}` : token;
  });
  return splitWords(escaped);
}

/** One word that a shell reads back as exactly `text`. */
export function quoteWord(text: string): string {
  return /^[\w./:@%+,-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
