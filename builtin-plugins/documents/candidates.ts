/** The few things of the index that are worth matching against a text. */

import { thingsNamedBy } from "#plugin/own-things.ts";
import { Top } from "#ranking/list/top.ts";
import type { Query } from "#ranking/match/query.ts";
import type { Thing } from "./listing.ts";
import { priorOf } from "./prior.ts";
import type { Segment } from "./segment.ts";

/** A thing's number across all segments is its segment's times this, plus its own. */
const STRIDE = 2 ** 20;

export interface Found extends Omit<Thing, "name"> {
  /** A folder's has a final slash. */
  path: string;
}

/** `most` is for each strength of match. */
export function candidatesIn(segments: readonly Segment[], query: Query, most: number, now: number): Found[] {
  function find(needs: string[][]): number[] {
    const best = new Top<[thing: number, prior: number]>(most, (a, b) => b[1] - a[1]);
    for (const [at, segment] of segments.entries()) {
      const worst = best.items[most - 1]?.[1];
      if (worst !== undefined && priorOf(segment.bestFacts, now) <= worst) continue;
      for (const thing of segment.words.find(needs, most, segment.isLive))
        best.offer([at * STRIDE + thing, priorOf(segment.facts(thing), now)]);
    }
    return best.items.map(([thing]) => thing);
  }
  return thingsNamedBy({ find }, query, most).map((number) => {
    const [segment, thing] = [segments[Math.floor(number / STRIDE)] as Segment, number % STRIDE];
    return { path: segment.path(thing), ...segment.facts(thing) };
  });
}
