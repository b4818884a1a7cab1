/** The list on lived-in homes: `bun bench/homes.ts [--quick] [--lists] [--only=REGEX] [--earlier=MS] [HOME...]`. */
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { judgeHome } from "../tests/support/home-judge.ts";
import { HOMES } from "../tests/support/homes.ts";
import { cleanUp } from "../tests/support/sandbox.ts";
import { printTable } from "./measure.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const share = (part, all) => `${part}/${all.length} (${((100 * part) / all.length).toFixed(1)}%)`;
const countOf = (judged, holds) => judged.filter(holds).length;

const FIGURES = {
  "The right row is first in the first Update": (all) =>
    share(
      countOf(all, ({ right }) => right),
      all,
    ),
  "Queries that show a junk file": (all) =>
    share(
      countOf(all, ({ junk }) => junk.length > 0),
      all,
    ),
  "Further Updates after a list of two or more rows": (all) => sum(all.map(({ further }) => further)),
  "Rows that no typed word starts, beside one that it does": (all) => {
    const counts = all.map(({ padding }) => padding).filter((count) => count !== undefined);
    return (sum(counts) / Math.max(1, counts.length)).toFixed(2);
  },
};

/**
 * A home is one of `HOMES`, or a folder. `quick` does not listen for further Updates, and `lists` prints them all.
 * A busy machine needs a longer `earlier` opening to index the home.
 */
export async function benchHomes(names = Object.keys(HOMES), { quick, lists, only = "", earlier } = {}) {
  const options = {
    only: (query) => new RegExp(only).test(query),
    listenMs: quick ? 0 : undefined,
    earlierMs: earlier,
  };
  const results = [];
  for (const name of names) results.push(await judgeHome(HOMES[name] ?? name, options).finally(cleanUp));
  const ofKind = (kind) =>
    results.map((all) => {
      const some = all.filter((one) => one.kind === kind);
      return some.length > 0 ? `${countOf(some, ({ right }) => right)}/${some.length}` : "";
    });
  for (const [at, judged] of results.entries()) for (const one of judged) printList(names[at], one, lists);
  printTable(
    "Lived-in homes",
    ["", ...names],
    [
      ...Object.entries(FIGURES).map(([figure, of]) => [figure, ...results.map(of)]),
      ...[...new Set(results.flat().map(({ kind }) => kind))].map((kind) => [kind, ...ofKind(kind)]),
    ],
  );
}

function printList(home, { kind, query, wanted, rows, right, junk }, evenIfGood) {
  const verdict = right ? (junk.length > 0 ? "junk" : "right") : "miss";
  if (verdict === "right" && !evenIfGood) return;
  console.log(`${verdict} (${home}, ${kind}): "${query}" wants ${wanted}`);
  for (const row of rows)
    console.log(`  ${junk.includes(row) ? "!" : " "} ${row.name}  (${row.description.slice(0, 90)})`);
}

if (import.meta.main) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      quick: { type: "boolean" },
      lists: { type: "boolean" },
      only: { type: "string" },
      earlier: { type: "string" },
    },
  });
  const names = positionals.length > 0 ? positionals : Object.keys(HOMES);
  const missing = names.find((name) => !existsSync(`${HOMES[name] ?? name}/queries.tsv`));
  if (missing) {
    console.error(`There is no home in ${HOMES[missing] ?? missing}.`);
    process.exit(1);
  }
  await benchHomes(names, values);
}
