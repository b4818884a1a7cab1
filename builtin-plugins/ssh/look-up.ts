/** The hosts that a text may mean. No typos are forgiven: `db1` and `db2` are different machines. */
import { Pace } from "#base/time.ts";
import { learntFor } from "#plugin/learnt-order.ts";
import { pickedKeys, wordsAround } from "#plugin/own-things.ts";
import { WordIndex, WordIndexWriter } from "#ranking/index/word-index.ts";
import { filed, filedAs, Mark, thingsFor } from "#ranking/match/filing.ts";
import { Level, parseQuery, type Query } from "#ranking/match/matcher.ts";
import { type Host, KEY_PREFIX } from "./hosts.ts";

/** Within a level of match, the hosts that the user wrote down come first. */
const CONFIGURED_BONUS = 10;

export interface FiledHosts {
  hosts: Host[];
  index: WordIndex;
  numbersByKey: Map<string, number>;
}

export async function fileHosts(hosts: Host[]): Promise<FiledHosts> {
  const [index, pace] = [new WordIndexWriter(), new Pace()];
  const numbersByKey = new Map<string, number>();
  for (const [at, { key, title, others }] of hosts.entries()) {
    if (pace.due) await pace.pause();
    numbersByKey.set(key, at);
    index.add([
      filedAs(Mark.wholeName, `${title} `),
      ...filed(Mark.name, title),
      ...filed(Mark.other, others),
    ]);
  }
  return { hosts, index: new WordIndex(await index.bytes(pace)), numbersByKey };
}

/** `typed` is all of the query, and `text` the part of it that names a host. */
export function bestHosts(
  { hosts, index, numbersByKey }: FiledHosts,
  typed: string,
  text: string,
  limit: number,
): Host[] {
  const query = parseQuery(text);
  if (/(?:^|\s)-/.test(text) || (query.phrase === "" && text !== "")) return [];
  // A second word may be a command, and must not be taken for a piece of some host's name.
  const weakest = /\s/.test(text) ? Level.purpose : Level.inside;
  const things = thingsFor(index, query, limit);
  if (things.length < limit && weakest === Level.inside) {
    const needs = query.words.map((word) => wordsAround(index, [Mark.name, Mark.other], word.text));
    things.push(...index.find(needs, limit));
  }
  things.push(...pickedKeys(KEY_PREFIX, query, limit).flatMap((key) => numbersByKey.get(key) ?? []));
  const learnt = learntFor(typed);
  return [...new Set(things.sort((a, b) => a - b))]
    .flatMap((thing) => {
      const host = hosts[thing];
      const level = host ? levelOf(host, query) : Level.none;
      if (!host || level < weakest) return [];
      return { host, score: learnt.lift(level + (host.isConfigured ? CONFIGURED_BONUS : 0), host.key) };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, limit)
    .map(({ host }) => host);
}

function levelOf({ title, others }: Host, { phrase, words }: Query): number {
  if (title.startsWith(phrase)) return title === phrase ? Level.exact : Level.nameStart;
  if (words.every(({ start }) => title.includes(start))) return Level.wordStart;
  const all = title + others;
  if (words.every(({ start }) => all.includes(start))) return Level.purpose;
  return words.every(({ text }) => all.includes(text)) ? Level.inside : Level.none;
}
