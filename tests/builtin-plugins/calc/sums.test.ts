import { expect, test } from "bun:test";
import { faultsOf, judge, readTable } from "./judge.ts";

const sums = ["sums", "more-sums"].flatMap((name) => readTable(`${import.meta.dir}/${name}.tsv`));

test.each([...new Set(sums.map((sum) => sum.kind))])(
  "every calculation of the kind %s is right",
  async (kind) => {
    expect(faultsOf(await judge(sums.filter((sum) => sum.kind === kind)))).toEqual([]);
  },
);
