/** How one typed word matches a row's own texts. */
import { isDrumming } from "../../text/keys.ts";
import type { Fields } from "./fields.ts";
import { isSubsequence, joinsWordStarts, scatterQuality, wordEnd } from "./letters.ts";
import { Level } from "./levels.ts";
import { type Query, stemOf, type Word } from "./query.ts";

/** Shorter words match too much by accident. */
const MIN_SCATTERED_LENGTH = 3;
const MIN_COMMENT_LENGTH = 3;
export const MIN_PURPOSE_START_LENGTH = 3;
/** A compound's last part, what must stand before it, and a part that is long enough to stand anywhere. */
const COMPOUND = { tail: 4, head: 3, anywhere: 6 };
/** From this length, a word is also looked for inside the words of a generic name or keyword. */
const MIN_INSIDE_PURPOSE_LENGTH = 6;

/** What is added within a level. The more of a word was typed, and the more telling its field, the more it adds. */
const DETAIL = {
  /** Indexed by `Held`. */
  name: [0, 0, 12, 16],
  mostForInitials: 30,
  wholeProgramWord: 16,
  programStart: 8,
  compoundEnd: 6,
  generic: 8,
  keyword: 4,
  category: 0,
  wholePurpose: 2,
  purposeStart: 2,
  insideName: 8,
  insideGeneric: 4,
  mostForScattered: 8,
  /** Times `Held`. */
  comment: 4,
} as const;
/** What is added for each other field that has the word too. */
const AGREEMENT = { isProgram: 14, inProgram: 12, inGeneric: 2, inCategories: 2 };
/** A later word of a name that the program has too is what people call it: `chrome`, and not `google`. */
const CALLED_SO = 12;

/** In the ID `com.github.owner.Name`, the site is no name of the application. */
const CODE_HOST = /^\w+ (?:github|gitlab|codeberg|sourceforge|bitbucket|launchpad)(?= \w)/;

/** How a field holds a word: not at all, as the start of one, in another form, or as it was typed. */
export const Held = { not: 0, start: 1, form: 2, whole: 3 } as const;

export function howHeld({ start, root, stem, text, whole }: Word, field: string): number {
  let at = field.indexOf(root);
  if (at < 0) return Held.not;
  // In a script without spaces, any place may be a word's end.
  if (start === text) return `${field} `.includes(whole) ? Held.whole : Held.start;
  let best: number = Held.not;
  for (; at >= 0; at = field.indexOf(root, at + 1)) {
    const end = wordEnd(field, at + 1);
    const starts = field.startsWith(start, at);
    if (starts && end - at === start.length) return Held.whole;
    if (best === Held.form) continue;
    const extra = end - at - start.length;
    const isPlural = starts && extra === 1 && field[end - 1] === "s" && text.length > 2;
    const isForm =
      stem === undefined ? root !== start && extra <= 0 : stemOf(field.slice(at + 1, end)) === stem;
    if (isPlural || isForm) best = Held.form;
    else if (starts) best = Held.start;
  }
  return best;
}

/** A strict row is not found by another form of its words. */
function heldIn(word: Word, field: string, { strict }: Fields): number {
  return strict && !field.includes(word.start) ? Held.not : howHeld(word, field);
}

/** `alone` says that no other word was typed. */
export function matchWord(word: Word, fields: Fields, alone: boolean): number {
  const { text, start } = word;
  const inName = matchName(word, fields);
  if (inName >= Level.wordStart)
    return inName + agreement(word, fields) + (isCalledSo(word, fields) ? CALLED_SO : 0);
  if (alone && text.length === 1 && text !== start) return 0;
  const inProgram = matchProgram(word, fields);
  if (inProgram >= Level.program) return inProgram;
  if (inName >= Level.otherForm) return inName + agreement(word, fields);
  const purpose = Math.max(
    inProgram,
    matchPurpose(word, fields.generic, fields, DETAIL.generic),
    matchPurpose(word, fields.keywords, fields, DETAIL.keyword),
    matchPurpose(word, fields.categories, fields, DETAIL.category),
  );
  const isBrief = alone && text !== start && text.length < MIN_PURPOSE_START_LENGTH;
  if (purpose >= (isBrief ? Level.purpose : Level.purposeStart)) return purpose + agreement(word, fields);
  if (inName >= Level.inside) return inName;
  if (text.length >= MIN_INSIDE_PURPOSE_LENGTH && !fields.strict) {
    if (fields.generic.includes(text)) return Level.inside + DETAIL.insideGeneric;
    if (fields.keywords.includes(text)) return Level.inside;
  }
  if (inName) return inName;
  if (purpose) return Level.comment;
  const telling = !alone || text.length >= MIN_COMMENT_LENGTH || text === start;
  const held = telling ? heldIn(word, fields.comment, fields) : Held.not;
  return held && Level.comment + DETAIL.comment * held;
}

/** The detail for a name that starts with the whole text. */
export function nameStartDetail({ words, phrase }: Query, name: string, fields: Fields): number {
  const last = words[words.length - 1] as Word;
  const held = name[phrase.length] === " " ? Held.whole : Math.min(howHeld(last, name), Held.form);
  return (DETAIL.name[held] ?? 0) + agreement(last, fields);
}

/** Many names hold `settings`, but the one meant has it in its other fields too. */
function agreement(word: Word, fields: Fields): number {
  const { text, start, whole } = word;
  const inProgram = isInProgram(word, fields) ? AGREEMENT.inProgram : 0;
  if (text.length === 1) return inProgram;
  return (
    (fields.program.startsWith(whole) ? AGREEMENT.isProgram : inProgram) +
    (fields.generic.includes(start) ? AGREEMENT.inGeneric : 0) +
    (fields.categories.includes(start) ? AGREEMENT.inCategories : 0)
  );
}

function isInProgram({ start }: Word, { program, id }: Fields): boolean {
  return program.includes(start) || id.includes(start);
}

function isCalledSo({ start }: Word, { names, program, id }: Fields): boolean {
  return names.some((name) => {
    const at = name.indexOf(start);
    const whole = at >= 0 && name.slice(at, wordEnd(name, at + 1));
    return whole && (program.includes(whole) || id.includes(whole));
  });
}

/** `cont` begins a later word of `gnome-control-center`, but nobody calls that program so. */
function matchProgram({ start, whole }: Word, fields: Fields): number {
  const { program, strict } = fields;
  const id = fields.id.includes(start) ? fields.id.replace(CODE_HOST, "") : "";
  if (!program.includes(start) && !id.includes(start)) return 0;
  const starts = program.startsWith(start) || program.includes(`|${start}`);
  const isWhole = program.includes(whole) || id.includes(whole);
  if (!starts && (strict || !isWhole)) return Level.purposeStart;
  return Level.program + (starts ? DETAIL.programStart : 0) + (isWhole ? DETAIL.wholeProgramWord : 0);
}

function matchName(word: Word, fields: Fields): number {
  const { names, parts, strict } = fields;
  const { text, start } = word;
  let best = 0;
  for (const name of names) {
    const held = heldIn(word, name, fields);
    if (!held) continue;
    const level = name.includes(start) ? Level.wordStart : Level.otherForm;
    best = Math.max(best, level + (DETAIL.name[text === start ? Held.whole : held] ?? 0));
  }
  if (best >= Level.wordStart) return best;
  for (const part of parts) if (part.includes(start)) return Level.wordStart;
  if (best) return best;
  for (const part of parts) if (heldIn(word, part, fields)) return Level.otherForm;
  if (strict || text.length === 1) return 0;
  for (const name of names) {
    if (!isSubsequence(text, name)) continue;
    let joined = joinsWordStarts(text, name);
    for (const part of parts) joined = Math.max(joined, joinsWordStarts(text, part));
    best = Math.max(
      best,
      joined > 0 ? Level.initials + DETAIL.mostForInitials * joined : matchLetters(text, name),
    );
  }
  return best;
}

function matchLetters(text: string, name: string): number {
  const at = name.lastIndexOf(text);
  if (at < 0) {
    const quality = text.length >= MIN_SCATTERED_LENGTH && !isDrumming(text) ? scatterQuality(text, name) : 0;
    return quality > 0 ? Level.scattered + DETAIL.mostForScattered * quality : 0;
  }
  const ends = wordEnd(name, at) === at + text.length;
  const head = at - name.lastIndexOf(" ", at) - 1;
  const isPart = head >= COMPOUND.head && text.length >= (ends ? COMPOUND.tail : COMPOUND.anywhere);
  return isPart ? Level.compound + (ends ? DETAIL.compoundEnd : 0) : Level.inside + DETAIL.insideName;
}

function matchPurpose(word: Word, field: string, fields: Fields, detail: number): number {
  const held = heldIn(word, field, fields);
  if (held === Held.start) return Level.purposeStart + DETAIL.purposeStart + detail;
  return held && Level.purpose + detail + (held === Held.whole ? DETAIL.wholePurpose : 0);
}
