import { activeHistory } from "../../plugin/learnt-order.ts";
import { type Pick, textKey } from "../../ranking/history/history.ts";
import { fold } from "../../text/fold.ts";
import type { Entry, NameList, Sought } from "./name-list.ts";
import { wordsOf } from "./word-starts.ts";

export interface Request extends Sought {
  /** What the keys of the plugin's rows start with. The target follows. */
  keyPrefix: string;
  /** The text as history remembers it, with any keyword. */
  typed: string;
  count: number;
}

const wordsOfPicks = new WeakMap<Pick, string>();

/** One entry for each target, the picked ones first. */
export function candidates(lists: NameList[], request: Request): Entry[] {
  const entries = new Map<string, Entry>();
  const best = lists.flatMap((list) => list.best(request, request.count));
  // With fewer matches than were asked for, none is left out, picked or not.
  const targets = best.length < request.count ? [] : pickedTargets(request);
  const picked = targets.flatMap((target) => lists.map((list) => list.find(target)));
  for (const entry of [...picked, ...best]) if (entry && !entries.has(entry[0])) entries.set(entry[0], entry);
  return [...entries.values()];
}

/** The targets that were picked for this very text, and then the most used ones that may match it. */
function pickedTargets({ keyPrefix, typed, needles, count }: Request): string[] {
  const picks: Pick[] = [];
  for (const pick of activeHistory()?.picks.values() ?? []) {
    if (!pick.key.startsWith(keyPrefix)) continue;
    const words = wordsOfPicks.get(pick) ?? wordsOf(pick.name) + fold(pick.key.slice(keyPrefix.length));
    wordsOfPicks.set(pick, words);
    if (needles.every((needle) => words.includes(needle))) picks.push(pick);
  }
  if (picks.length === 0) return [];
  const text = textKey(typed);
  const isForText = ({ texts }: Pick): number => Number(texts.some(([picked]) => picked === text));
  picks.sort((a, b) => isForText(b) - isForText(a) || b.uses - a.uses || b.last - a.last);
  return picks.slice(0, count).map(({ key }) => key.slice(keyPrefix.length));
}
