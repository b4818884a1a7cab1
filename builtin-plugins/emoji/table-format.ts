/** What the makers of the English table and of its translations share. */
import { foldWords } from "./words.ts";

/** The same for a character with and without the selector that asks for its coloured form. */
export function bare(character: string): string {
  return character.replaceAll("\ufe0f", "");
}

export function phrases(texts: string[]): string {
  return [...new Set(texts.map(foldWords))].filter(Boolean).join(" |");
}

/** In Base64, since a string with emoji in it takes two bytes a letter in the binary. */
export function compressed(content: string | Buffer): string {
  const bytes = typeof content === "string" ? Buffer.from(content) : new Uint8Array(content);
  return Buffer.from(Bun.deflateSync(bytes, { level: 9 })).toString("base64");
}
