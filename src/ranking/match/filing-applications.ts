/** As `filing.ts`, for the further ways in which an application can be named or described. */
import type { WordIndex } from "../index/word-index.ts";
import type { Background, Fields, Topic } from "./fields.ts";
import { filed, filedAs, Mark, wordsOfThing } from "./filing.ts";
import { isFiller, type Query, type Word } from "./query.ts";
import { MIN_PURPOSE_START_LENGTH } from "./words.ts";

/** Marks the two letters with which initials or joined word starts can begin. */
const JOINED = "j";

export function wordsOfApplication(fields: Fields, { opens, spelled }: Background): string[] {
  const ofTexts = (each: Fields): string[] => [...wordsOfThing(each), ...joinedStarts(each)];
  return [...ofTexts(fields), ...(spelled ? ofTexts(spelled) : []), ...filed(Mark.other, opens)];
}

export function wordsOfTopic({ words, names, spelled }: Topic): string[] {
  return filed(Mark.other, `${words}${names}${spelled}`.replaceAll("|", " "));
}

function joinedStarts({ names, parts }: Fields): string[] {
  return [...names, ...parts].flatMap((name) => {
    const words = name.split(" ").slice(1);
    return words
      .slice(0, -1)
      .flatMap((word, at) => [word.slice(0, 2), word.charAt(0) + words[at + 1]?.charAt(0)])
      .map((start) => (JOINED + start).toWellFormed());
  });
}

/** The applications and topics that are worth matching. Every word must match, so one is enough to ask for. */
export function applicationsFor(index: WordIndex, query: Query): number[] {
  const { words, joined, isOneLetter } = query;
  const [first] = words;
  if (!first) return [];
  if (isOneLetter) return index.find([[filedAs(Mark.name, first.text)]]);
  const telling = words.filter((word) => !isFiller(word));
  const longest = (telling.length > 0 ? telling : words).reduce((a, b) =>
    b.root.length > a.root.length ? b : a,
  );
  const isBrief =
    words.length === 1 && first.text !== first.start && first.text.length < MIN_PURPOSE_START_LENGTH;
  return index.find([[longest, ...(joined?.words ?? [])].flatMap((word) => startsOf(word, isBrief))]);
}

function startsOf({ text, root }: Word, isBrief: boolean): string[] {
  const start = root.trimStart().replace(/(?<=.)s$/, "");
  return [
    filedAs(Mark.name, start),
    ...(isBrief ? [`${text} `, `${start} `] : [start]).map((each) => filedAs(Mark.other, each)),
    JOINED + text.slice(0, 2),
  ];
}
