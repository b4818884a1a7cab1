import { expect, test } from "bun:test";
import { calculate } from "../../../builtin-plugins/calc/calculate.ts";
import { habitsOf } from "../../../builtin-plugins/calc/habits.ts";
import { readTable } from "./judge.ts";
import { chooser } from "./random.ts";

const ROUNDS = Number(process.env.ROUNDS ?? 10_000);
const { below, pick } = chooser(15);
const HABITS = ["en_US", "de_DE", "fr_FR", "en_GB"].map((LANG) => habitsOf({ LANG }));
const RATES = { date: "2026-03-02", perEuro: { USD: "1.25" } };
const SUMS = readTable(`${import.meta.dir}/sums.tsv`).map(({ typed }) => typed.replace(/^=/, ""));
const PIECES = `
  0 1 2 7 -1 0.5 1,5 1.000 99 3248 1e9999 1e-9999 999999999999999999999 0x 0xff 0b1 36#z ½ ² ⁻¹ . , ; : ' " _
  + - * / // ^ ! % ‰ & | << >> ~ = < ( ) [ ] ( ) √ ∜ ° $ € ¢ x y e pi k M million half a one of off on to in as per and
  mod xor choose sin tan asin ln log log2 exp sqrt root round max gcd ncr hex stdev sinh acosh foo constructor __proto__
  m km ft kg lb oz s h min day month year C F K mb kb bit mph mpg L/100km rad usd eur cents square cubed
  today now noon friday next may 2026-03-08 9999-12-31 0000-01-01 31.12. 2/29/2024 2:30 24:00 999:59:59 am pm T Z
  UTC UTC+14 EST Tokyo US/Pacific time until since between from ago unix date weekday roman fraction sci dp base hh:mm
  factor avogadro c G Ns mN && || ± gel uah art standard 00:00:01.5
  what is how many \\ \0 \ud800 😀 ٣ İ ß
`.match(/[^ \n]+/g);

const piece = () => pick(PIECES) + pick([" ", " ", ""]);

function mutated() {
  const parts = pick(SUMS).match(/[\d.]+|\p{L}+|./gu);
  for (let edits = 1 + below(3); edits > 0; edits--)
    parts.splice(below(parts.length + 1), below(2), pick([piece(), ` ${piece()}`, pick(SUMS)]));
  return parts.join("");
}

function soup() {
  return Array.from({ length: 1 + below(6) }, piece).join("");
}

/** A hang fails by the test's time limit. */
function faultOf(text) {
  try {
    const outcome = calculate(text, pick(HABITS), RATES);
    const shown = outcome.kind === "answer" ? `${outcome.text} ${outcome.remarks}` : outcome.refusal?.message;
    return /undefined(?! at)(?<!is undefined)|NaN|Infinity|\[object|^$/.test(shown ?? "-")
      ? `${text} gave ${shown}`
      : [];
  } catch (error) {
    return `${text} threw ${error}`;
  }
}

test.each([
  ["sums with a few changes", mutated, ROUNDS],
  ["words and signs in any order", soup, ROUNDS],
  [
    "a few pieces repeated up to the limit of length",
    () => (piece() + piece() + piece()).repeat(130).slice(0, 999),
    ROUNDS / 20,
  ],
])("%s get an answer or a refusal", (_, make, rounds) => {
  expect(Array.from({ length: rounds }, make).flatMap(faultOf)).toEqual([]);
});

test("a character or a word that is not understood is never passed over", () => {
  for (let round = 0; round < ROUNDS / 5; round++) {
    const sum = pick(SUMS);
    const at = below(sum.length + 1);
    const text = sum.slice(0, at) + pick(["@", "§", " parsnip "]) + sum.slice(at);
    expect([text, calculate(text, HABITS[0], RATES).kind]).not.toEqual([text, "answer"]);
  }
});
