/** Keeps a few weak rows on a full list: `incognito` means every browser, and must still show the action. */
import { Level, levelOf } from "./match/levels.ts";
import type { List, Ranked } from "./order.ts";

/** Each of `kept` that is not on the list goes to its end, in place of the weakest row of its second half. */
export function withKeptPlaces<L extends List>(list: Ranked<L>[], kept: Ranked<L>[]): Ranked<L>[] {
  const result = [...list];
  for (const newcomer of kept.filter((one) => !list.includes(one))) {
    const at = result.findLastIndex(
      (one) => one.band <= newcomer.band && !one.row.keepsPlace && !isFoundByName(one),
    );
    if (at < list.length / 2) break;
    result.splice(at, 1);
    result.push(newcomer);
  }
  return result;
}

function isFoundByName({ matched }: Ranked): boolean {
  return matched >= Level.program && levelOf(matched) !== Level.meant;
}
