/** Seeded property tests. */
import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { compareRanked, rank } from "../../src/ranking/rank.ts";
import { names } from "../support/sandbox.ts";

fc.configureGlobal({ seed: 20261220, numRuns: 500 });

const holds = (...property) => fc.assert(fc.property(...property));

test("ranking is a total order, whatever the order of the input", () => {
  const name = fc.string({ unit: fc.constantFrom(..."aAbé -"), minLength: 1, maxLength: 6 });
  const ranked = (text, all, limit = 99) =>
    rank(
      text,
      [{ rows: all.map((each) => ({ name: each })), order: "match", priority: 0, leads: false }],
      limit,
      { hidden: new Set() },
    );
  holds(name, fc.uniqueArray(name, { maxLength: 20 }), (text, all) => {
    const list = ranked(text, all);
    const order = (entries) => names(entries.map(({ row }) => row));
    expect(order(ranked(text, all.toReversed()))).toEqual(order(list));
    expect(order(ranked(text, all, 3))).toEqual(order(list).slice(0, 3));
    for (const [i, a] of list.entries())
      for (const [j, b] of list.entries())
        expect(Math.sign(compareRanked(a, b)) + 0).toBe(Math.sign(i - j) + 0);
  });
});
