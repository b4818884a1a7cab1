/** Runs at build time: boils the packages' data down to the text that `table.ts` reads. */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import cldr from "cldr-annotations-full/annotations/en/annotations.json";
import emojibase from "emojibase-data/en/data.json";
import ownCodes from "emojibase-data/en/shortcodes/emojibase.json";
import githubCodes from "emojibase-data/en/shortcodes/github.json";
import slackCodes from "emojibase-data/en/shortcodes/iamcal.json";
import discordCodes from "emojibase-data/en/shortcodes/joypixels.json";
import emojilib from "emojilib/dist/emoji-en-US.json";
import { EMOJI_KEYWORDS } from "emoogle-emoji-search-engine";
import { foldWords, formsOf } from "./words.ts";

/** Emojibase's group of skin and hair swatches, which are parts of emoji. */
const COMPONENTS = 2;

interface Draft {
  character: string;
  name: string;
  codes: string[];
  keywords: string[];
  /** Emojilib's and Emoogle's keywords, which reach further than Unicode's. */
  associations: string[];
  tones: string[];
  emoticons: string[];
}

/** The same for a character with and without the selector that asks for its coloured form. */
function bare(character: string): string {
  return character.replaceAll("\ufe0f", "");
}

/** Emojibase adds the selector even where the character is coloured by itself, and Unicode has none. */
function qualified(character: string): string {
  return character.replace(/^(\p{Emoji_Presentation})\ufe0f$/u, "$1");
}

/** So that `cherry` finds the cherries before the cherry blossom. */
function singularsOf(name: string): string[] {
  return /^\w+s$/.test(name) ? formsOf(name).slice(0, 1) : [];
}

/** `th` is more likely the start of `thumbs up` than Thailand. */
function isCountryCode(code: string, name: string): boolean {
  return code.length === 2 && name.startsWith("flag: ");
}

function emojiDrafts(): Draft[] {
  const moreKeywords = [emojilib, EMOJI_KEYWORDS].map(
    (table) => new Map(Object.entries<string[]>(table).map(([emoji, words]) => [bare(emoji), words])),
  );
  const codeSets: Record<string, string | string[]>[] = [ownCodes, githubCodes, slackCodes, discordCodes];
  return emojibase
    .filter(({ group }) => group !== undefined && group !== COMPONENTS)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0))
    .map(({ emoji, label, hexcode, tags = [], skins = [], emoticon = [] }) => ({
      character: qualified(emoji),
      name: label,
      codes: [...codeSets.flatMap((codes) => codes[hexcode] ?? []), ...singularsOf(label)].filter(
        (code) => !isCountryCode(code, label),
      ),
      keywords: tags,
      associations: moreKeywords.flatMap((table) => table.get(bare(emoji)) ?? []),
      // Two people may each have a tone of their own, which would make 25 rows.
      tones: skins.filter(({ tone }) => typeof tone === "number").map((skin) => skin.emoji),
      emoticons: [emoticon].flat(),
    }));
}

function symbolDrafts(): Draft[] {
  const emoji = new Set(emojibase.map((entry) => bare(entry.emoji)));
  return Object.entries(cldr.annotations.annotations)
    .filter(
      ([character]) => !emoji.has(character) && !/\p{Extended_Pictographic}(?<![\0-\uffff])/u.test(character),
    )
    .map(([character, { tts, default: keywords }]) => symbol(character, tts[0] ?? "", keywords));
}

function symbol(character: string, name: string, keywords: string[] = []): Draft {
  return { character, name, codes: [], keywords, associations: [], tones: [], emoticons: [] };
}

/** Each line of one of our lists, as its character and its phrases. */
function readList(file: string): [string, string[]][] {
  const lines = readFileSync(`${import.meta.dir}/${file}`, "utf8").split("\n");
  return lines
    .filter((line) => line !== "" && !line.startsWith("# "))
    .map((line) => {
      const [character = "", ...words] = line.split(" ");
      return [character, words.join(" ").split(", ").filter(Boolean)];
    });
}

function phrases(texts: string[]): string {
  return [...new Set(texts.map(foldWords))].filter(Boolean).join(" |");
}

/** Compressed and in Base64, since a string with emoji in it takes two bytes a letter in the binary. */
function makeTable(): string {
  const ours = readList("symbols.txt").map(([character, [name = "", ...rest]]) =>
    symbol(character, name, rest),
  );
  const drafts = [...emojiDrafts(), ...symbolDrafts(), ...ours];
  const everyday = new Map(readList("everyday.txt").map(([character, words]) => [bare(character), words]));
  const known = new Set(drafts.map(({ character }) => bare(character)));
  const unknown = [...everyday.keys()].filter((character) => !known.has(character));
  if (unknown.length > 0) throw new Error(`everyday.txt names what no package has: ${unknown.join(" ")}`);
  const common = [...everyday.keys()];
  const place = ({ character }: Draft): number => common.indexOf(bare(character)) + 1 || common.length + 1;
  const lines = drafts
    .sort((a, b) => place(a) - place(b))
    .map(({ character, name, codes, keywords, associations, tones, emoticons }) => {
      const meant = everyday.get(bare(character));
      const searched = [
        [name.replace(/^flag: /, "")],
        meant ?? [],
        codes,
        [...keywords, name],
        associations,
      ].map(phrases);
      return [character, name, meant ? "common" : "", tones.join(" "), emoticons.join(" "), ...searched].join(
        "\t",
      );
    });
  return Buffer.from(Bun.deflateSync(lines.join("\n"), { level: 9 })).toString("base64");
}

export function writeEmojiTable(): void {
  const folder = `${import.meta.dir}/../../dist`;
  mkdirSync(folder, { recursive: true });
  // Another build may be reading the file.
  const draft = `${folder}/emoji-table.${process.pid}`;
  writeFileSync(draft, makeTable());
  renameSync(draft, `${folder}/emoji-table.base64`);
}
