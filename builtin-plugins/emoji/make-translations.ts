/** Runs at build time: Unicode's names and keywords in the languages of `text/phrases`. */
import { readFileSync } from "node:fs";
import { bare, compressed, phrases } from "./table-format.ts";

const LANGUAGES = "ar de es fr hi id it ja ko pl pt ru tr zh zh_TW".split(" ");
const FLAG = /^\p{Regional_Indicator}{2}$/u;
/** A flag is its region's code, in letters that stand this far above the ASCII ones. */
const INDICATOR_OFFSET = 0x1f1e6 - 0x41;

type Annotations = Record<string, { tts?: string[]; default?: string[] } | undefined>;

/** The text that `translations.ts` reads, with a line for each of these characters in each language. */
export function makeTranslations(characters: string[]): string {
  const tables = LANGUAGES.map((language) => `\n${language} ${compressed(linesIn(language, characters))}`);
  return `${tables.join("")}\n`;
}

function linesIn(language: string, characters: string[]): string {
  const locale = language === "zh_TW" ? "zh-Hant" : language;
  const file = Bun.resolveSync(
    `cldr-annotations-full/annotations/${locale}/annotations.json`,
    import.meta.dir,
  );
  const annotations: Annotations = JSON.parse(readFileSync(file, "utf8")).annotations.annotations;
  // The annotations have no flags of countries, which go by the names of their regions.
  const regions = new Intl.DisplayNames(locale, { type: "region", fallback: "none" });
  const flagWords = annotations["🏳"]?.default?.filter((word) => annotations["🏁"]?.default?.includes(word));
  return characters
    .map((character) => {
      const isFlag = FLAG.test(character);
      const annotation = annotations[bare(character)];
      const name = isFlag ? regions.of(regionOf(character)) : annotation?.tts?.[0];
      const keywords = (isFlag ? flagWords : annotation?.default) ?? [];
      return name
        ? [name, phrases([name]), phrases(keywords.filter((word) => word !== name))].join("\t")
        : "";
    })
    .join("\n");
}

function regionOf(flag: string): string {
  return String.fromCodePoint(
    ...Array.from(flag, (letter) => (letter.codePointAt(0) ?? 0) - INDICATOR_OFFSET),
  );
}
