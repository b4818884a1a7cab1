/** Reads a whole text: one of the questions that people put in words, or else a sum with its conversions. */
import { functionNamed } from "../numbers/functions.ts";
import { COMPARISONS, readComparison } from "./conversions.ts";
import type { Cursor } from "./cursor.ts";
import type { Grammar } from "./operands.ts";
import { grammarOf } from "./sums.ts";
import { readCountOfUnits, readTimeQuestion } from "./time-questions.ts";
import { binary, formatted, type Node } from "./tree.ts";

const LEAD_INS = ["what is", "what ' s", "whats", "how much is", "convert", "calculate"];
/** The longest first. An `of` may follow. */
const ASKS_FOR_FACTORS = ["prime ", ""].flatMap((prime) =>
  "factorization factorisation factorize factorise factors factor decomposition primefactors prime_factors factorint pfactor"
    .split(" ")
    .map((word) => prime + word),
);

export function readQuestion(cursor: Cursor): Node {
  const keys = cursor.tokens.map(({ key }) => key);
  const callsUnknown = cursor.tokens.some(
    ({ kind, key }, at) =>
      kind === "word" &&
      key.length > 2 &&
      keys[at + 1] === "(" &&
      !cursor.tokens[at + 1]?.spaced &&
      !functionNamed(key),
  );
  const grammar = grammarOf(
    cursor,
    callsUnknown || keys.some((key) => COMPARISONS.includes(key)),
    readComparison,
  );
  if (cursor.take(...LEAD_INS)) cursor.take("the");
  const tree =
    readFactorQuestion(grammar) ??
    cursor.attempt(() => readTimeQuestion(grammar)) ??
    cursor.attempt(() => readCountOfUnits(grammar)) ??
    cursor.attempt(() => readPercentQuestion(grammar)) ??
    withShare(readComparison(grammar), grammar);
  if (!cursor.done) throw cursor.surprise();
  return tree;
}

function readFactorQuestion(grammar: Grammar): Node | undefined {
  if (!grammar.cursor.take(...ASKS_FOR_FACTORS)) return undefined;
  grammar.cursor.take("of");
  return formatted(grammar.sum(), "prime factors");
}

/** `what % of 150 is 30`, `% change from 50 to 75`, `increase 50 by 10%`. */
function readPercentQuestion(grammar: Grammar): Node | undefined {
  const { cursor } = grammar;
  const phrase = cursor.take("what % of", "% change", "% increase", "% decrease", "increase", "decrease");
  if (!phrase) return undefined;
  cursor.take("from");
  const first = grammar.sum();
  cursor.expect(phrase === "what % of" ? "is" : phrase.startsWith("%") ? "to" : "by");
  const second = grammar.sum();
  if (!phrase.includes("%")) return binary(phrase === "increase" ? "+" : "-", first, second);
  if (phrase === "what % of") return formatted(binary("/", second, first), "%");
  const change = phrase === "% decrease" ? binary("-", first, second) : binary("-", second, first);
  return formatted(binary("/", change, { kind: "call", name: "abs", args: [first] }), "%");
}

/** `30 is what % of 150`, `30 as a % of 150`, `30 is 20% of what`. */
function withShare(part: Node, grammar: Grammar): Node {
  const { cursor } = grammar;
  if (cursor.take("is what % of", "as a % of", "as % of"))
    return formatted(binary("/", part, grammar.sum()), "%");
  const percent = cursor.attempt(() => {
    const share = cursor.take("is") && cursor.peek()?.kind === "number" ? grammar.power() : undefined;
    return cursor.key(-1) === "%" && cursor.take("of what") ? share : undefined;
  });
  return percent ? binary("/", part, percent) : part;
}
