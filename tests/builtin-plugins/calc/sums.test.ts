import { expect, test } from "bun:test";
import { faultsIn, readTable } from "./judge.ts";

const sums = ["sums", "more-sums"].flatMap((name) => readTable(`${import.meta.dir}/${name}.tsv`));

test.each([...new Set(sums.map((sum) => sum.kind))])(
  "every calculation of the kind %s is right",
  async (kind) => {
    expect(await faultsIn(sums.filter((sum) => sum.kind === kind))).toEqual([]);
  },
);
