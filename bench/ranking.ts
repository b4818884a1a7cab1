/** How often the right row comes first: `bun run bench:ranking`, or `bun bench/ranking.ts SET...`. */
import {
  hasSharedData,
  installMachine,
  judgeRanking,
  labelledQueries,
  SETS,
} from "../tests/support/machine.ts";
import { cleanUp, SHARED } from "../tests/support/sandbox.ts";
import { benchHomes } from "./homes.ts";
import { printTable } from "./measure.ts";
import { benchTyped } from "./typed.ts";

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SETS);
if (!hasSharedData || names.some((name) => !(name in SETS))) {
  console.error(`This benchmark needs the data in ${SHARED}. Its sets are ${Object.keys(SETS).join(", ")}.`);
  process.exit(1);
}

const results = [];
for (const name of names) {
  const set = SETS[name];
  results.push(await judgeRanking(installMachine(1, set), labelledQueries(set)).finally(cleanUp));
}

const countRight = (judged) => judged.filter(({ right }) => right).length;
const fraction = (judged) => (judged.length > 0 ? `${countRight(judged)}/${judged.length}` : "");
const kinds = [...new Set(results.flat().map(({ kind }) => kind))];
printTable(
  "The right row first",
  ["Kind", ...names],
  [
    ...kinds.map((kind) => [kind, ...results.map((all) => fraction(all.filter((one) => one.kind === kind)))]),
    ["all", ...results.map(fraction)],
    ["", ...results.map((all) => `${((100 * countRight(all)) / all.length).toFixed(1)}%`)],
  ],
);
for (const [at, judged] of results.entries()) {
  for (const { kind, locale, query, first, acceptable } of judged.filter(({ right }) => !right)) {
    console.log(
      `miss (${names[at]}, ${kind}, ${locale}): "${query}" gave ${first}, not ${acceptable.join(" or ")}`,
    );
  }
}
if (process.argv.length === 2) {
  await benchHomes();
  await benchTyped();
}
