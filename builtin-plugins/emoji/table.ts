/** The emoji and symbols, the most used first. `make-table.ts` writes their file before each build. */
/// <reference path="./table-text.d.ts" />
import packed from "../../dist/emoji-table.base64" with { type: "text" };

export interface Entry {
  character: string;
  name: string;
  /** Whether `everyday.txt` lists it. */
  isCommon: boolean;
  /** The character in each skin tone, from light to dark; or none. */
  tones: string[];
  emoticons: string[];
  /** The rest is folded, with ` |` after each phrase. */
  title: string;
  /** The words that mean this character before any other. */
  meant: string;
  /** Its short codes in chat programs, such as `tada`. */
  codes: string;
  /** All of the above, and Unicode's keywords. */
  own: string;
  /** The same, and words that it is loosely associated with. */
  all: string;
}

export function readTable(): Entry[] {
  const text = Buffer.from(Bun.inflateSync(Buffer.from(packed, "base64"))).toString();
  return text.split("\n").map((line) => {
    const [character = "", name = "", common, tones, emoticons, ...searched] = line.split("\t");
    const [title = "", meant = "", codes = "", keywords = "", associations = ""] = searched.map(
      (field) => `${field} |`,
    );
    return {
      character,
      name,
      isCommon: common !== "",
      tones: tones ? tones.split(" ") : [],
      emoticons: emoticons ? emoticons.split(" ") : [],
      title,
      meant: `|${meant}`,
      codes: `|${codes}`,
      own: title + meant + codes + keywords,
      all: title + meant + codes + keywords + associations,
    };
  });
}
