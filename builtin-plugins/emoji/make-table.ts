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
import { Pace } from "#base/time.ts";
import { packParts, packTexts } from "#formats/packed-texts.ts";
import { WordIndexWriter } from "#ranking/index/word-index.ts";
import { makeTranslations } from "./make-translations.ts";
import { bare, compressed, phrases } from "./table-format.ts";
import { formsOf, literalWord, wordsIn } from "./words.ts";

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

/** The files' contents, by their names. */
async function makeFiles(): Promise<Record<string, string>> {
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
  drafts.sort((a, b) => place(a) - place(b));
  const words = new WordIndexWriter();
  const lines = drafts.map(({ character, name, codes, keywords, associations, tones, emoticons }) => {
    const meant = everyday.get(bare(character));
    const fields = [[name.replace(/^flag: /, "")], [...keywords, name], meant ?? [], codes, associations];
    const searched = fields.map(phrases).join("\t");
    words.add([...[character, ...emoticons].map(literalWord), ...wordsIn(searched)]);
    return [character, meant ? "common" : "", tones.join(" "), emoticons.join(" "), name, searched].join(
      "\t",
    );
  });
  return {
    "emoji-table.base64": compressed(packParts([packTexts(lines), await words.bytes(new Pace())])),
    "emoji-translations.base64": makeTranslations(drafts.map(({ character }) => character)),
  };
}

const files = await makeFiles();

export function writeEmojiTable(): void {
  const folder = `${import.meta.dir}/../../dist`;
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    // Another build may be reading the file.
    const draft = `${folder}/${name}.${process.pid}`;
    writeFileSync(draft, text);
    renameSync(draft, `${folder}/${name}`);
  }
}
