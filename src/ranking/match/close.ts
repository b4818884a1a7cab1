/** The matches of the text as it was typed: the levels from `exact` to `comment`. */
import { type Background, type Fields, isInName } from "./fields.ts";
import { LEVEL_STEP, Level, levelOf, lowered, raised, WEAKEST_DESCRIBED, WEAKEST_NAMED } from "./levels.ts";
import type { Query, Word } from "./query.ts";
import { confirmation, matchTopics, matchTopicWord } from "./topics.ts";
import { matchWord, nameStartDetail } from "./words.ts";

/** What several words add if they stand together, or if the others match far better than the weakest. */
const WORDS_DETAIL = 18;
/** What the vocabulary's knowing an application's name adds. */
const RENOWN = 2;
/** Squeezes the five named levels above `spelling` into its detail, with room left for the vocabulary's. */
const SPELLED_SQUEEZE = 15;
/** The number of one of a series. A year is longer. */
const ORDINAL = /^\d\d?$/;

/** The match, or 0. */
export function match(query: Query, fields: Fields): number {
  if (query.phrase === "") return 0;
  if (!fields.background || query.isOneLetter) return matchOwn(query, fields);
  const background = fields.background();
  const own = matchApplication(query, fields, background);
  if (own >= WEAKEST_NAMED) return own;
  const spelled = matchSpelled(query, background);
  const best = Math.max(own, spelled);
  if (best > Level.telling || !query.telling) return best;
  const telling = matchApplication(query.telling, fields, background);
  // A row that has the filler too, as a page of settings has `settings`, is the better one.
  if (telling >= Level.otherForm)
    return lowered(Math.min(telling + own / LEVEL_STEP, Level.exact), Level.telling);
  return telling >= Level.purpose ? Math.max(best, lowered(telling, Level.purposeStart)) : best;
}

function matchApplication(query: Query, fields: Fields, background: Background): number {
  let own = matchOwn(query, fields, background);
  if (own >= WEAKEST_NAMED && own < Level.exact && background.borrowed.includes(`${query.phrase} `))
    own = lowered(own, Level.otherForm);
  if (own > 0 && background.isWellKnown) own = raised(own, RENOWN);
  return matchTopics(query, fields, background, own);
}

/** Other letters are less sure than the thing's own, so only their strong matches count. */
function matchSpelled(query: Query, background: Background): number {
  const matched = background.spelled ? matchOwn(query, background.spelled) : 0;
  if (matched >= WEAKEST_NAMED)
    return raised(
      Level.spelling,
      (matched - WEAKEST_NAMED) / SPELLED_SQUEEZE + confirmation(query, background),
    );
  if (matched >= WEAKEST_DESCRIBED) return lowered(matched, Level.purposeStart);
  return levelOf(matched) === Level.comment ? matched : 0;
}

function matchOwn(query: Query, fields: Fields, background?: Background): number {
  const { phrase, words } = query;
  const { names, parts } = fields;
  if (names.includes(phrase) || parts.includes(phrase)) return Level.exact;
  const started = startedBy(phrase, names) ?? startedBy(phrase, parts);
  if (started) return Level.nameStart + nameStartDetail(query, started, fields);
  if (words.length === 1) return matchWord(words[0] as Word, fields, true);
  return Math.max(
    matchWords(words, fields, background),
    matchPhrase(phrase, fields),
    matchJoined(query, fields),
  );
}

/** The weakest word sets the level. */
function matchWords(words: Word[], fields: Fields, background?: Background): number {
  let weakest: number = Level.exact;
  let [strongest, meanLevel, meanDetail] = [0, 0, 0];
  for (const word of words) {
    let matched = matchWord(word, fields, false);
    if (matched < Level.purpose && background) matched = Math.max(matched, matchTopicWord(word, background));
    if (matched < Level.inContext && fields.context?.includes(word.start)) matched = Level.inContext;
    if (matched === 0) return 0;
    weakest = Math.min(weakest, levelOf(matched));
    strongest = Math.max(strongest, matched);
    meanLevel += levelOf(matched) / words.length;
    meanDetail += (matched % LEVEL_STEP) / words.length;
  }
  // A file's folders alone do not find it.
  if (fields.context && strongest < WEAKEST_NAMED) return 0;
  if (weakest === Level.inContext && lacksItsNumber(words, fields)) weakest = Level.purpose;
  return raised(weakest, meanDetail + (WORDS_DETAIL * (meanLevel - weakest)) / (Level.exact - weakest));
}

/** In `algebra sheet 2` the number goes with the name. Sheet 29 lacks it, and so does Term 2/Sheet 7. */
function lacksItsNumber(words: Word[], fields: Fields): boolean {
  return words.some((word, at) => {
    const before = words[at - 1];
    return (
      before && ORDINAL.test(word.text) && isInName(before.start, fields) && !isInName(word.whole, fields)
    );
  });
}

/** Several words that stand together in one field tell more than each does alone. */
function matchPhrase(phrase: string, { program, id, generic }: Fields): number {
  if (program.startsWith(phrase) || program.includes(`|${phrase}`) || id.startsWith(phrase.slice(1)))
    return Level.program + WORDS_DETAIL;
  if (generic.includes(`${phrase} `)) return Level.purpose + 2 * WORDS_DETAIL;
  return generic.includes(phrase) ? Level.purposeStart + 2 * WORDS_DETAIL : 0;
}

function matchJoined({ joined }: Query, fields: Fields): number {
  const word = joined?.words[0];
  if (!word) return 0;
  // A script's keyword cannot hold a space, so `turn off` is typed for `turnoff`.
  if (fields.strict) return fields.program.includes(word.start) ? Level.program : 0;
  if (fields.names.includes(joined.phrase)) return Level.wordStart + WORDS_DETAIL;
  const matched = matchWord(word, fields, true);
  return matched >= Level.compound && levelOf(matched) !== Level.initials ? matched : 0;
}

function startedBy(phrase: string, names: string[]): string | undefined {
  for (const name of names) if (name.startsWith(phrase)) return name;
  return undefined;
}
