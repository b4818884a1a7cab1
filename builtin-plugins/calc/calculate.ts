/**
 * From a text to its answer: tokens, then a syntax tree, then a value, then text.
 *
 * Some words have several meanings, as `oz` and `m` do. The likeliest is tried first, and the
 * others only while the units do not fit together.
 */
import { type Habits, withUserMarks } from "./habits.ts";
import { functionNamed } from "./numbers/functions.ts";
import { decimal, divide, ONE } from "./numbers/real.ts";
import { ambiguous, Refusal, unread } from "./refusal.ts";
import { type Choices, Cursor } from "./syntax/cursor.ts";
import { readQuestion } from "./syntax/questions.ts";
import { type Token, tokenize } from "./syntax/tokens.ts";
import { childrenOf, type Node } from "./syntax/tree.ts";
import { showReading } from "./text/reading.ts";
import { showValue } from "./text/result.ts";
import type { Rates } from "./units/rate-formats.ts";
import { evaluate } from "./values/evaluate.ts";
import { type Context, quantity } from "./values/value.ts";

/** Enough for four words of two meanings each. */
const MAX_READINGS = 16;

/** Tokens, with a space between each two, that can be calculated but are seldom meant to be. */
const NO_CALCULATIONS = [
  // The start of a name, such as `3d slicer`, `2d/3d` and `4k video`, or of a longer number, such as `2e5`.
  /^(?:[234] d (?:(?!(?:mins|hours)$)[a-z]+|[-+/] [234] d)|[\d.]+ (?:[kme]|million))$/,
  // Nobody rounds a whole number: `floor 2`, `int 13h`.
  /^(?:int|floor|ceiling|round|sign|abs) \d+(?: (?!hex)[a-z]+)?$/,
];

/** Typed with no spaces, these are no subtractions: a telephone number, `2024-01` and `03-2024`. */
const NUMBERED_NAME = /^(?:1 - )?\d{3} - \d{3} - \d{4}$|^(?=(?:.* )?0\d)\d+(?: - \d+)+$/;

export interface Answer {
  kind: "answer";
  text: string;
  /** The result in a form that can be calculated on. */
  again: string;
  /** How the text was read, whether the result is rounded, and what was assumed. */
  remarks: string[];
}

/** `plainly` says whether the text is a calculation to anyone, and so needs no `=`. */
export type Outcome = { plainly: boolean } & (
  | Answer
  /** `doubt` is what could be read two ways in the part that was understood. */
  | { kind: "refused"; refusal: Refusal; doubt?: Refusal }
  /** An equation, or a function that we lack. */
  | { kind: "foreign"; tree: Node; refusal: Refusal }
);

export function calculate(text: string, habits: Habits, rates?: Rates): Outcome {
  let tokens: Token[];
  try {
    tokens = tokenize(text, habits);
  } catch (error) {
    return refused(error, false);
  }
  const choices: Choices = new Map();
  const first = calculateReading(new Cursor(tokens, habits, choices), rates);
  if (first.kind !== "refused" || first.refusal.why !== "mismatch") return first;
  for (let tried = 1; tried < MAX_READINGS && nextReading(choices); tried++) {
    const other = calculateReading(new Cursor(tokens, habits, choices), rates);
    if (other.kind !== "refused" || !/mismatch|unread/.test(other.refusal.why)) return other;
  }
  return first;
}

function refused(error: unknown, plainly: boolean, doubt?: Refusal): Outcome {
  if (error instanceof Refusal) return { kind: "refused", refusal: error, plainly, doubt };
  throw error;
}

/** Counts through the combinations of meanings, as an odometer does. */
function nextReading(choices: Choices): boolean {
  for (const choice of choices.values()) {
    choice.taken = (choice.taken + 1) % choice.count;
    if (choice.taken > 0) return true;
  }
  return false;
}

function calculateReading(cursor: Cursor, rates: Rates | undefined): Outcome {
  let tree: Node | undefined;
  try {
    tree = readQuestion(cursor);
    const refusal = whyForeign(tree);
    if (refusal)
      return cursor.doubt ? refused(cursor.doubt, false) : { kind: "foreign", tree, refusal, plainly: false };
    const plainly = isPlainlyACalculation(tree, cursor.tokens);
    return cursor.doubt ? refused(cursor.doubt, plainly) : { ...answer(tree, cursor.habits, rates), plainly };
  } catch (error) {
    const isSure =
      tree &&
      error instanceof Refusal &&
      error.why !== "unread" &&
      !(error.why === "mismatch" && isGuess(tree, cursor.tokens));
    return refused(
      error,
      Boolean(tree && isSure && isPlainlyACalculation(tree, cursor.tokens)),
      cursor.doubt,
    );
  }
}

function whyForeign(node: Node): Refusal | undefined {
  if (node.kind === "call" && !functionNamed(node.name)) return unread(`Not understood: ${node.name}`);
  if (node.kind === "variable") return unread("Equations need qalc");
  return childrenOf(node).map(whyForeign).find(Boolean);
}

/** Words that merely happen to be units, as in `log4j` or `log in s`, are no calculation gone wrong. */
function isGuess(tree: Node, tokens: Token[]): boolean {
  if (tree.kind === "convert" && tree.implied) return true;
  if (tokens.some(({ kind }) => kind === "sign")) return false;
  return tree.kind === "call" || tokens.every(({ kind }) => kind === "word");
}

/** Whether the text has an operation in it. `7`, `5 km`, `-3` and `today` have none, and may start a name. */
function isPlainlyACalculation(tree: Node, tokens: Token[]): boolean {
  const text = tokens.map(({ key }) => key).join(" ");
  if (NO_CALCULATIONS.some((pattern) => pattern.test(text))) return false;
  // A copy of a file is called `product (2)`.
  if (
    /^[a-z]+ \( \d+(?: \))?$/.test(text) &&
    tokens[1]?.spaced &&
    functionNamed(tokens[0]?.key ?? "")?.takesOne
  )
    return false;
  if (NUMBERED_NAME.test(text) && !tokens.some(({ spaced }) => spaced)) return false;
  if (tree.kind === "comparison") return tokens.every(({ text }) => text !== "=");
  if (tree.kind === "literal")
    return (
      tree.based === true ||
      (tokens.length > 1 && /\b(?:time|now|next|last|uhrzeit|constant|number|mass|charge|light)\b/.test(text))
    );
  if (tree.kind === "unary" && tree.operator !== "!")
    return (tree.of.kind === "unary" && tree.of.operator === "-") || isPlainlyACalculation(tree.of, tokens);
  if (tree.kind === "measure")
    return (
      tree.of.kind === "call" ||
      tokens.some(({ key }, at) => at > 0 && /^[/^]$/.test(key) && tokens[at - 1]?.kind === "number")
    );
  return tree.kind !== "mixed";
}

function answer(tree: Node, habits: Habits, rates: Rates | undefined): Answer {
  const notes = new Set<string>();
  const context: Context = {
    habits,
    notes,
    euros(currency) {
      if (currency === "kr") throw ambiguous("kr", "Write SEK, NOK, DKK or ISK");
      if (!rates) throw new Refusal("rates", "No exchange rates");
      notes.add(`exchange rates of ${rates.date}${rates.credit ? `, from ${rates.credit}` : ""}`);
      const rate = currency === "EUR" ? "1" : rates.perEuro[currency];
      if (!rate) throw new Refusal("rates", `The exchange rates of ${rates.date} have none for ${currency}`);
      return divide(ONE, decimal(rate));
    },
  };
  const value = evaluate(tree, context);
  // `20%` alone asks for the number.
  const isLonePercent = value.kind === "percent" && tree.kind === "unary";
  const {
    text,
    again = text,
    rounded,
    detail,
  } = showValue(isLonePercent ? quantity(value.amount) : value, habits);
  const remarks = [
    showReading(tree, habits),
    ...(detail ? [detail] : []),
    ...(rounded ? ["rounded"] : []),
    ...notes,
  ];
  const local = (each: string): string => withUserMarks(each, habits);
  return { kind: "answer", text: local(text), again: local(again), remarks: remarks.map(local) };
}
