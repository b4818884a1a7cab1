/** How typed text matches what the vocabulary says of an application. */
import subjects from "../vocabulary/subjects.txt" with { type: "text" };
import { type Background, type Fields, MAIN_FIT, PHRASE_END, type Role, type Topic } from "./fields.ts";
import { Level, raised, WEAKEST_NAMED } from "./levels.ts";
import type { Query, Word } from "./query.ts";
import { Held, howHeld, MIN_PURPOSE_START_LENGTH } from "./words.ts";

/** How a topic lists the whole text, from the weakest. */
const Listed = {
  not: 0,
  /** As the start of a well-known program's name. */
  nameStart: 1,
  /** As the start of one of its words. */
  start: 2,
  /** As a word of the same stem. */
  related: 3,
  /** As a well-known program's name, an inflection of a word, or a word in other letters. */
  otherName: 4,
  word: 5,
} as const;

/** A shorter word may as well be the start of a name, unless it is a kind of file. */
const MIN_MEANT_LENGTH = 4;
const MIN_MEANT_EXTENSION_LENGTH = 3;
const MIN_NAME_START_LENGTH = 4;
/** A name that shares this many first letters with a well-known one is its kin, as Chromium is to Chrome. */
const ALIKE_LENGTH = 5;

/** Points that are added to a role's fit, to order the rows within a level. */
const POINTS = {
  /** The text is a well-known name, and this is that program or its kin. */
  kin: 40,
  related: 40,
  asPlural: 16,
  inName: 5,
  inGeneric: 2,
  inKeywords: 1,
};
/** Where the text is an extension: whether the application opens such files, and is the default for them. */
const OPENING_POINTS = { not: 0, opens: 3, byDefault: 16 };
type Opening = keyof typeof OPENING_POINTS;
/** Scales the points down to the range of a level's detail. */
const POINTS_PER_DETAIL = 1.5;
/** Of the names that hold `settings` or start with `set`, the one that is for settings is meant. */
const CONFIRMED = { byWord: 14, byStart: 4, perFit: 0.5 };
/** For one typed word of several. It counts as much as a whole keyword does. */
const TOPIC_WORD_DETAIL = 6;

function howListed(query: Query, topic: Topic): number {
  return query.topics.get(topic) ?? query.topics.getOrInsert(topic, findIn(topic, query));
}

function findIn({ words, names, spelled }: Topic, query: Query): number {
  const { phrase, listed } = query;
  const has = (list: string): boolean => listed.some((form) => list.includes(form));
  if (has(words)) return Listed.word;
  if (has(names) || has(spelled)) return Listed.otherName;
  // `composing` means what `compose` does, but `composer` is likelier a word of some name.
  if (hasOtherForm(words, query))
    return query.words.length > 1 || /(?:ing|ed|s)$/.test(phrase) ? Listed.otherName : Listed.related;
  const typed = phrase.length - 1;
  if (typed >= MIN_PURPOSE_START_LENGTH && words.includes(`|${phrase}`)) return Listed.start;
  if (typed < MIN_NAME_START_LENGTH) return Listed.not;
  if (spelled.includes(`|${phrase}`)) return Listed.start;
  return names.includes(`|${phrase}`) ? Listed.nameStart : Listed.not;
}

/** Whether a phrase has just these words, in any order and form: `editing photos` for `photo editor`. */
function hasOtherForm(list: string, query: Query): boolean {
  const words = query.words.length > 2 ? query.bare : query.words;
  const [{ root }] = words as [Word];
  for (let at = list.indexOf(root); at >= 0; at = list.indexOf(root, at + 1)) {
    const phrase = list.slice(list.lastIndexOf("|", at) + 1, list.indexOf(PHRASE_END, at));
    if (phrase.split(" ").length - 1 !== words.length) continue;
    if (words.every((word) => howHeld(word, phrase) >= Held.form)) return true;
  }
  return false;
}

/** The better of `own`, which is how the row's own texts match, and of what its topics say. */
export function matchTopics(query: Query, fields: Fields, background: Background, own: number): number {
  if (own >= WEAKEST_NAMED) return raised(own, confirmation(query, background));
  const extension = `${query.phrase} `;
  const opens = query.words.length === 1 && background.opens.includes(extension);
  const opening = !opens ? "not" : background.opensByDefault.includes(extension) ? "byDefault" : "opens";
  let best = Math.max(own, opens ? withPoints(Level.purpose, OPENING_POINTS[opening]) : 0);
  for (const role of background.roles) best = Math.max(best, matchRole(query, fields, role, opening));
  return best;
}

/** How the text matches one topic of an application, or 0. */
function matchRole(query: Query, fields: Fields, { topic, fit }: Role, opening: Opening): number {
  const { words, phrase } = query;
  const how = howListed(query, topic);
  const isMain = fit >= MAIN_FIT;
  const base = OPENING_POINTS[opening] + fit;
  if (how === Listed.not) return 0;
  if (how <= Listed.start)
    return isMain ? withPoints(how === Listed.start ? Level.purposeStart : Level.comment, base) : 0;

  const inName = fields.names.some((name) => holdsAll(words, name));
  // `monitors` is listed for displays, and is only the plural of a word for system monitors.
  const asPlural = phrase.endsWith("s") && topic.words.includes(`|${phrase} |`) ? POINTS.asPlural : 0;
  const points = base + asPlural + (inName ? POINTS.inName : agreement(words, fields));
  if (how === Listed.related) return withPoints(Level.purpose, points + (isMain ? POINTS.related : 0));
  // The application can do this, but is for something else.
  if (!isMain && !inName && opening !== "byDefault") return withPoints(Level.purpose, points);
  if (how === Listed.word && isPlainPurpose(query, opening)) return withPoints(Level.meant, points);
  return withPoints(Level.otherName, points + (isKin(query, fields, topic) ? POINTS.kin : 0));
}

function isPlainPurpose({ words, phrase }: Query, opening: Opening): boolean {
  const isLong = phrase.length > (opening === "not" ? MIN_MEANT_LENGTH : MIN_MEANT_EXTENSION_LENGTH);
  return isLong && !isSubject(words.at(-1)?.start ?? phrase);
}

function isKin({ words, phrase, listed }: Query, { names }: Fields, topic: Topic): boolean {
  const start = words[0]?.start.slice(0, ALIKE_LENGTH + 1) ?? phrase;
  return names.some((name) => name.startsWith(start)) && listed.some((form) => topic.names.includes(form));
}

/** What it adds to a name that the application is for what the text says. */
export function confirmation(query: Query, { roles }: Background): number {
  let best = 0;
  for (const { topic, fit } of roles) {
    const how = fit >= MAIN_FIT ? howListed(query, topic) : Listed.not;
    if (how >= Listed.otherName) best = Math.max(best, CONFIRMED.byWord + CONFIRMED.perFit * fit);
    else if (how >= Listed.start) best = Math.max(best, CONFIRMED.byStart);
  }
  return best;
}

let subjectWords: string | undefined;

/** Whether a folded word, with the space before it, more likely names a file than asks for a tool. */
export function isSubject(word: string): boolean {
  subjectWords ??= ` ${subjects.replace(/^#.*/gm, "").replaceAll("\n", " ")} `;
  return subjectWords.includes(`${word} `) || subjectWords.includes(word.replace(/s?$/, " "));
}

/** For one word of several: `mp4` in `mp4 converter`. */
export function matchTopicWord({ whole }: Word, { roles, opens }: Background): number {
  const phrase = `|${whole}|`;
  const isListed = roles.some(
    ({ topic, fit }) => fit >= MAIN_FIT && (topic.words.includes(phrase) || topic.names.includes(phrase)),
  );
  return isListed ? Level.purpose + TOPIC_WORD_DETAIL : opens.includes(whole) ? Level.purpose : 0;
}

function withPoints(level: number, points: number): number {
  return raised(level, points / POINTS_PER_DETAIL);
}

function holdsAll(words: Word[], field: string): boolean {
  return words.every((word) => howHeld(word, field) >= (word.start === word.text ? Held.start : Held.form));
}

function agreement(words: Word[], { generic, keywords, comment }: Fields): number {
  if (holdsAll(words, generic)) return POINTS.inGeneric;
  return holdsAll(words, keywords) || holdsAll(words, comment) ? POINTS.inKeywords : 0;
}
