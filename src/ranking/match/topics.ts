/** How typed text matches what the vocabulary says of an application. */
import subjects from "../vocabulary/subjects.txt" with { type: "text" };
import { type Background, type Fields, MAIN_FIT, PHRASE_END, type Topic } from "./fields.ts";
import { Level, raised, WEAKEST_NAMED } from "./levels.ts";
import type { Query, Word } from "./query.ts";
import { Held, howHeld, MIN_PURPOSE_START_LENGTH } from "./words.ts";

/**
 * How a topic holds the whole text: as the start of a well-known name or of a phrase, as a word of the
 * same stem, as a well-known name or a word's inflection, or as a word.
 */
const Named = { not: 0, nameStart: 1, start: 2, related: 3, otherwise: 4, word: 5 } as const;

/** A shorter word may as well be the start of a name, unless it is a kind of file. */
const MIN_MEANT_LENGTH = 4;
const MIN_MEANT_EXTENSION_LENGTH = 3;
const MIN_NAME_START_LENGTH = 4;
/** A name that shares this many first letters with a well-known one is its kin, as Chromium is to Chrome. */
const ALIKE_LENGTH = 5;

/** Points that are added to a role's fit, to order the rows within a level. */
const POINTS = {
  real: 40,
  related: 40,
  byDefault: 16,
  asPlural: 16,
  inName: 5,
  inGeneric: 2,
  inKeywords: 1,
  opens: 3,
};
const POINTS_PER_DETAIL = 1.5;
/** Of the names that hold `settings` or start with `set`, the one that is for settings is meant. */
const CONFIRMED = { byWord: 14, byStart: 4, perFit: 0.5 };
/** For one typed word of several. It counts as much as a whole keyword does. */
const TOPIC_WORD_DETAIL = 6;

function howNamed(query: Query, topic: Topic): number {
  return query.topics.get(topic) ?? query.topics.getOrInsert(topic, findIn(topic, query));
}

function findIn({ words, names, spelled }: Topic, query: Query): number {
  const { phrase, listed } = query;
  const has = (list: string): boolean => listed.some((form) => list.includes(form));
  if (has(words)) return Named.word;
  if (has(names) || has(spelled)) return Named.otherwise;
  // `composing` means what `compose` does, but `composer` is likelier a word of some name.
  if (hasOtherForm(words, query))
    return query.words.length > 1 || /(?:ing|ed|s)$/.test(phrase) ? Named.otherwise : Named.related;
  const typed = phrase.length - 1;
  if (typed >= MIN_PURPOSE_START_LENGTH && words.includes(`|${phrase}`)) return Named.start;
  if (typed < MIN_NAME_START_LENGTH) return Named.not;
  if (spelled.includes(`|${phrase}`)) return Named.start;
  return names.includes(`|${phrase}`) ? Named.nameStart : Named.not;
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
  const { words, phrase } = query;
  const extension = words.length === 1 ? `${phrase} ` : undefined;
  const opens = extension !== undefined && background.opens.includes(extension);
  const byDefault = opens && background.opensByDefault.includes(extension);
  const base = byDefault ? POINTS.byDefault : opens ? POINTS.opens : 0;
  const isLong = phrase.length > (opens ? MIN_MEANT_EXTENSION_LENGTH : MIN_MEANT_LENGTH);
  let best = Math.max(own, opens ? withPoints(Level.purpose, base) : 0);
  for (const { topic, fit } of background.roles) {
    const named = howNamed(query, topic);
    if (named === Named.not || (named <= Named.start && fit < MAIN_FIT)) continue;
    if (named <= Named.start) {
      best = Math.max(
        best,
        withPoints(named === Named.start ? Level.purposeStart : Level.comment, base + fit),
      );
      continue;
    }
    const inName = fields.names.some((name) => holdsAll(words, name));
    // `monitors` is listed for displays, and is only the plural of a word for system monitors.
    const asPlural = phrase.endsWith("s") && topic.words.includes(`|${phrase} |`) ? POINTS.asPlural : 0;
    const points = base + fit + asPlural + (inName ? POINTS.inName : agreement(words, fields));
    if (named === Named.related && fit >= MAIN_FIT)
      best = Math.max(best, withPoints(Level.purpose, points + POINTS.related));
    else if (named === Named.related || (fit < MAIN_FIT && !inName && !byDefault))
      best = Math.max(best, withPoints(Level.purpose, points));
    else if (named === Named.word && isLong && !isSubject(words.at(-1)?.start ?? phrase))
      best = Math.max(best, withPoints(Level.meant, points));
    else {
      const start = words[0]?.start.slice(0, ALIKE_LENGTH + 1) ?? phrase;
      const isAlike = fields.names.some((name) => name.startsWith(start));
      const isReal = isAlike && query.listed.some((form) => topic.names.includes(form));
      best = Math.max(best, withPoints(Level.otherName, points + (isReal ? POINTS.real : 0)));
    }
  }
  return best;
}

/** What it adds to a name that the application is for what the text says. */
export function confirmation(query: Query, { roles }: Background): number {
  let best = 0;
  for (const { topic, fit } of roles) {
    const named = fit >= MAIN_FIT ? howNamed(query, topic) : Named.not;
    if (named >= Named.otherwise) best = Math.max(best, CONFIRMED.byWord + CONFIRMED.perFit * fit);
    else if (named >= Named.start) best = Math.max(best, CONFIRMED.byStart);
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
  const isNamed = roles.some(
    ({ topic, fit }) => fit >= MAIN_FIT && (topic.words.includes(phrase) || topic.names.includes(phrase)),
  );
  return isNamed ? Level.purpose + TOPIC_WORD_DETAIL : opens.includes(whole) ? Level.purpose : 0;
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
