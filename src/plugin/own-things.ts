/** Which of the user's places, bookmarks or hosts are worth matching against a text. */
import type { Pick } from "../ranking/history/history.ts";
import type { WordIndex } from "../ranking/index/word-index.ts";
import { folded } from "../ranking/match/fields.ts";
import { filedAs, Mark, thingsFor } from "../ranking/match/filing.ts";
import type { Query } from "../ranking/match/query.ts";
import { isUnspaced } from "../text/fold.ts";
import { MIN_EXTRA_LENGTH } from "./builtin.ts";
import { activeHistory } from "./learnt-order.ts";

const KEY_MARK = "k";
/** Fewer letters stand inside nearly every name, and more words than this would not fit on a list. */
const INSIDE = { leastLetters: 3, mostWords: 50 };

const wordsOfPicks = new WeakMap<Pick, string>();

/** The word to file a thing under, so that the history can find it by its row's key. */
export function keyWord(key: string): string {
  return `${KEY_MARK}${Bun.hash(key).toString(36)} `;
}

function wholeNameWord(name: string): string {
  return filedAs(Mark.wholeName, `${folded(name)} `);
}

/** One or two letters start too many words to mean a thing of the user's, unless they are its whole name, or CJK. */
export function thingsNamedBy(index: { find: WordIndex["find"] }, query: Query, most: number): number[] {
  const { phrase, typed } = query;
  const isTelling = phrase.replace(/[ +#]/g, "").length >= MIN_EXTRA_LENGTH || isUnspaced(phrase);
  return isTelling ? thingsFor(index, query, most) : index.find([[wholeNameWord(typed)]], most);
}

/**
 * Words of which any one finds a thing that an alias or the history may lift, however many others match.
 * `keyPrefix` starts the keys of the source's rows.
 */
export function pickedWords(keyPrefix: string, query: Query, favoured: string[], most: number): string[] {
  const claiming = favoured.filter((key) => key.startsWith(keyPrefix)).slice(-most);
  return [
    ...[...pickedKeys(keyPrefix, query, most), ...claiming].map(keyWord),
    // An alias comes first in `favoured`, and may be for a name.
    ...favoured.slice(0, 1).map(wholeNameWord),
  ];
}

/** The keys of the most used rows whose name or key has the typed words. */
export function pickedKeys(keyPrefix: string, query: Query, most: number): string[] {
  const picks: Pick[] = [];
  for (const pick of activeHistory()?.under(keyPrefix) ?? []) {
    const words = wordsOfPicks.getOrInsertComputed(pick, () =>
      folded(`${pick.name} ${pick.key.slice(keyPrefix.length)}`),
    );
    if (query.words.every(({ start }) => words.includes(start))) picks.push(pick);
  }
  picks.sort((a, b) => b.uses - a.uses || b.last - a.last);
  return picks.slice(0, most).map(({ key }) => key);
}

/** What to ask the index for, to find the words under these marks that start with the text or have it inside. */
export function wordsAround(index: WordIndex, marks: string[], text: string): string[] {
  const starts = marks.map((mark) => filedAs(mark, text));
  if (text.length < INSIDE.leastLetters) return starts;
  const holds = (word: string): boolean => marks.includes(word.charAt(0)) && word.includes(text, 1);
  return [...starts, ...index.wordsHolding(text).filter(holds).take(INSIDE.mostWords)];
}
