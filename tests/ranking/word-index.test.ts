import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Pace } from "../../src/base/time.ts";
import { WordIndex, WordIndexWriter } from "../../src/ranking/index/word-index.ts";

test("the index finds what a look at every thing finds", async () => {
  const word = fc.string({ unit: fc.constantFrom(..."ab é坚🐔"), minLength: 1, maxLength: 4 });
  const words = fc.array(word, { maxLength: 4 });
  const isSame = async (things, needs, most) => {
    const writer = new WordIndexWriter();
    for (const each of things) writer.add(each);
    const index = new WordIndex(await writer.bytes(new Pace()));
    const meets = (own) =>
      needs.every((starts) => starts.some((start) => own.some((each) => each.startsWith(start))));
    expect(index.find(needs, most)).toEqual(
      things.flatMap((own, at) => (meets(own) ? at : [])).slice(0, most),
    );
  };
  const inputs = [fc.array(words, { maxLength: 30 }), fc.array(words, { maxLength: 2 }), fc.nat(30)];
  await fc.assert(fc.asyncProperty(...inputs, isSame), { seed: 20261221, numRuns: 400 });
});

test.each([2 ** 16, 2 ** 16 + 1])("the last of %d things is found, unless it is unwanted", async (size) => {
  const writer = new WordIndexWriter();
  for (let at = 0; at < size; at++) writer.add(at < size - 2 ? [] : ["last"]);
  const index = new WordIndex(await writer.bytes(new Pace()));
  expect(index.find([["la"]])).toEqual([size - 2, size - 1]);
  expect(index.find([["la"]], 1, (thing) => thing !== size - 2)).toEqual([size - 1]);
});
