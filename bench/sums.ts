/** How many of the calculations that people typed are answered rightly: `bun bench/sums.ts [TABLE]`. */
import { existsSync } from "node:fs";
import { CURRENCY_CODES } from "../builtin-plugins/calc/units/currencies.ts";
import { faultsOf, judge, readTable } from "../tests/builtin-plugins/calc/judge.ts";
import { BANK, MORE, moreRates, rateSites } from "../tests/builtin-plugins/calc/rate-sites.ts";
import { cleanUp, SHARED, which } from "../tests/support/sandbox.ts";
import { printTable } from "./measure.ts";

const BANK_FILE = `${SHARED}/sums/rates.xml`;
const table = process.argv[2] ?? `${SHARED}/sums/typed.tsv`;
if (!existsSync(table) || !existsSync(BANK_FILE) || !which("qalc")) {
  console.error(`This benchmark needs ${table}, ${BANK_FILE} and qalc.`);
  process.exit(1);
}

// The table checks only the form of a result in a currency that the bank lacks.
const madeUp = Object.fromEntries(CURRENCY_CODES.map((code) => [code.toLowerCase(), 1]));
const SITES = {
  [BANK]: () => new Response(Bun.file(BANK_FILE)),
  [MORE]: () => new Response(moreRates(madeUp)),
};
// The table's values hold to five digits.
const asTyped = readTable(table).map((sum) => ({ ...sum, tolerance: 1e-5 }));
const asked = asTyped.map((sum) => ({ ...sum, typed: sum.typed.replace(/^=?/, "=") }));
const WAYS = [
  ["As typed, no qalc", asTyped, false],
  ["After =, no qalc", asked, false],
  ["After =, with qalc", asked, true],
];

const results = [];
for (const [, sums, qalc] of WAYS)
  results.push(await judge(sums, { qalc, sites: await rateSites(SITES) }).finally(cleanUp));

const count = (judged, verdict) => judged.filter((sum) => sum.verdict === verdict).length;
const fraction = (judged) => `${count(judged, "right")}/${judged.length}`;
printTable(
  "The right result first",
  ["Kind", ...WAYS.map(([name]) => name)],
  [
    ...[...new Set(asTyped.map(({ kind }) => kind))].map((kind) => [
      kind,
      ...results.map((all) => fraction(all.filter((sum) => sum.kind === kind))),
    ]),
    ["all", ...results.map(fraction)],
    ["", ...results.map((all) => `${((100 * count(all, "right")) / all.length).toFixed(1)}%`)],
    ["wrong", ...results.map((all) => count(all, "wrong"))],
  ],
);
for (const [at, [name]] of WAYS.entries()) console.log(["", name, ...faultsOf(results[at])].join("\n"));
