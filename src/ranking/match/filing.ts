/**
 * Under which words a thing is filed in a `WordIndex`, and which of them a text asks for. The index then
 * gives the things that are worth matching. A mark before each word says where it came from, and a
 * space after it lets a look-up ask for the whole word.
 */
import { isAscii, isUnspaced } from "../../text/fold.ts";
import type { WordIndex } from "../index/word-index.ts";
import type { Fields } from "./fields.ts";
import type { Query, Word } from "./query.ts";

export const Mark = { wholeName: "=", name: "n", other: "o" } as const;

/** Words are cut here, and so is what is looked up. The matcher tells longer ones apart. */
const MAX_FILED_LENGTH = 16;

/** The words of a folded field. Where a script has no spaces, a word may start at any letter. */
export function filed(mark: string, field: string): string[] {
  const words: string[] = [];
  const isPlain = isAscii(field);
  for (const word of field.split(" ")) {
    if (word === "" || word === "|") continue;
    const starts = isPlain || !isUnspaced(word) ? 1 : word.length;
    for (let at = 0; at < starts; at++) words.push(filedAs(mark, `${word.slice(at)} `));
  }
  return words;
}

export function filedAs(mark: string, text: string): string {
  return mark + (text.length > MAX_FILED_LENGTH ? text.slice(0, MAX_FILED_LENGTH).toWellFormed() : text);
}

/** Every word by which the matcher could take a thing for named or described. */
export function wordsOfThing({
  names,
  parts,
  program,
  id,
  generic,
  keywords,
  categories,
  context,
}: Fields): string[] {
  return [
    ...names.map((name) => filedAs(Mark.wholeName, `${name} `)),
    ...filed(Mark.name, `${names.join("")}${parts.join("")}${program} ${id}`),
    ...filed(Mark.other, generic + keywords + categories + (context ?? "")),
  ];
}

/**
 * The things that are worth matching, for an index in which the likeliest things have the lowest numbers.
 * It takes the first `most` for each strength of match, so that a weak match of a likely thing and a
 * strong match of an unlikely one both get their chance.
 */
export function thingsFor(index: Pick<WordIndex, "find">, { phrase, words }: Query, most: number): number[] {
  const inName = ({ text }: Word): string => filedAs(Mark.name, text);
  const wholeInName = ({ text }: Word): string => filedAs(Mark.name, `${text} `);
  const anywhere = words.map((word) => [inName(word), filedAs(Mark.other, word.text)]);
  const weakest = index.find(anywhere, most);
  if (weakest.length < most || words.length === 0) return weakest;
  const stronger = [
    [[filedAs(Mark.wholeName, `${phrase} `)]],
    [[filedAs(Mark.wholeName, phrase)]],
    words.map((word) => [wholeInName(word)]),
    words.map((word) => [inName(word)]),
  ];
  // Where some words are a folder's, the last is most likely of the name.
  if (words.length > 1)
    stronger.push([words.slice(-1).map(wholeInName), ...anywhere], [words.map(inName), ...anywhere]);
  return [...new Set([...stronger.flatMap((needs) => index.find(needs, most)), ...weakest])];
}
