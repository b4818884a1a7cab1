/** The true matches: those of the levels from `exact` to `comment`. */
import { type Background, type Fields, MAX_STANDING } from "./fields.ts";
import { Level, levelOf, lowered, MAX_DETAIL } from "./levels.ts";
import type { Query, Word } from "./query.ts";
import { matchTopics, matchTopicWord } from "./topics.ts";
import { matchWord } from "./words.ts";

/** The part of a level's detail that the match can earn. The rest is for the row's standing. */
const WORDS_DETAIL = MAX_DETAIL - 2 * MAX_STANDING;
/** Being well known counts for as much as belonging to the desktop does. */
const RENOWN = 2;

/** One letter is no word of the vocabulary, so the first keystroke does without it. One CJK character can be. */
export function needsBackground({ phrase, words }: Query): boolean {
  return phrase.length > 2 || words[0]?.start === words[0]?.text;
}

/** The score of a true match, or 0. */
export function match(query: Query, fields: Fields): number {
  if (query.phrase === "") return 0;
  if (!fields.background || !needsBackground(query)) return matchOwn(query, fields);
  const background = fields.background();
  const score = matchApplication(query, fields, background);
  if (score < Level.otherName && background.spelled?.names.includes(query.phrase))
    return Level.otherName + WORDS_DETAIL + MAX_STANDING + (fields.standing ?? 0);
  if (score >= Level.compound) return score;
  const telling = query.telling ? matchApplication(query.telling, fields, background) : 0;
  // A row that has the filler too, as a page of settings has `settings`, is the better one.
  if (telling >= Level.compound)
    return lowered(Math.min(telling + score / Level.partial, Level.exact), Level.telling);
  const best = telling >= Level.purpose ? Math.max(score, lowered(telling, Level.purposeStart)) : score;
  if (best >= Level.purpose || !background.spelled) return best;
  const spelled = matchOwn(query, background.spelled);
  if (spelled >= Level.purposeStart) return lowered(spelled, Level.spelling);
  return levelOf(spelled) === Level.comment ? Math.max(best, spelled) : best;
}

/** Whether a row with this score was named by the text: by its whole name, or its first two words or more. */
export function isNamedOutright({ words }: Query, score: number): boolean {
  return score >= (words.length > 1 ? Level.nameStart : Level.exact);
}

function matchApplication(query: Query, fields: Fields, background: Background): number {
  const own = matchOwn(query, fields, background);
  if (own >= Level.exact) return own;
  const renowned =
    own > 0 && background.isWellKnown ? Math.min(own + RENOWN, levelOf(own) + MAX_DETAIL) : own;
  return Math.max(renowned, matchTopics(query, fields, background, own));
}

function matchOwn(query: Query, fields: Fields, background?: Background): number {
  const { phrase, words } = query;
  const { names, parts, standing = 0 } = fields;
  if (names.includes(phrase) || parts.includes(phrase)) return Level.exact + Math.max(0, standing);
  const starts = anyStartsWith(names, phrase) || anyStartsWith(parts, phrase);
  const score = starts
    ? Level.nameStart
    : words.length === 1
      ? matchWord(words[0] as Word, fields, true)
      : Math.max(
          matchWords(words, fields, background),
          matchPhrase(phrase, fields),
          matchJoined(query, fields),
        );
  return score && score + MAX_STANDING + standing;
}

/** The weakest word sets the level. */
function matchWords(words: Word[], fields: Fields, background?: Background): number {
  let weakest: number = Level.exact;
  let total = 0;
  for (const word of words) {
    let score = matchWord(word, fields, false);
    if (score < Level.purpose && background) score = Math.max(score, matchTopicWord(word, background));
    if (score === 0) return 0;
    weakest = Math.min(weakest, score);
    total += score;
  }
  return levelOf(weakest) + (WORDS_DETAIL * total) / words.length / Level.exact;
}

/** Several words that stand together in one field tell more than each does alone. */
function matchPhrase(phrase: string, { program, id, generic }: Fields): number {
  if (program.startsWith(phrase) || id.startsWith(phrase.slice(1))) return Level.program + WORDS_DETAIL;
  if (generic.includes(`${phrase} `)) return Level.purpose + WORDS_DETAIL;
  return generic.includes(phrase) ? Level.purposeStart + WORDS_DETAIL : 0;
}

function matchJoined({ joined }: Query, fields: Fields): number {
  const word = joined?.words[0];
  if (!word || fields.strict) return 0;
  if (fields.names.includes(joined.phrase)) return Level.wordStart + WORDS_DETAIL;
  const score = matchWord(word, fields, true);
  return score >= Level.purposeStart && levelOf(score) !== Level.initials ? score : 0;
}

function anyStartsWith(texts: string[], start: string): boolean {
  for (const text of texts) if (text.startsWith(start)) return true;
  return false;
}
