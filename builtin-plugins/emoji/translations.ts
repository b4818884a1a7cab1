/** The names in the languages of `text/phrases`. Each line of the file is a language, a space and its table. */
/// <reference path="./table-text.d.ts" />
import lines from "../../dist/emoji-translations.base64" with { type: "text" };

export function translationFor(language: string): string | undefined {
  const start = `\n${language === "zh_HK" ? "zh_TW" : language} `;
  const at = lines.indexOf(start);
  return at < 0 ? undefined : lines.slice(at + start.length, lines.indexOf("\n", at + 1));
}
