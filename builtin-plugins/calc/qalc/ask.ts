/** Asks qalc what we cannot calculate. It gives a result for any text at all, so each is checked before it is shown. */
import type { Answer } from "../calculate.ts";
import { type Habits, withUserMarks } from "../habits.ts";
import { impossible, Refusal, unread } from "../refusal.ts";
import type { Node } from "../syntax/tree.ts";
import { showReading } from "../text/reading.ts";
import { writeText } from "./from-text.ts";
import { writeTree } from "./from-tree.ts";
import { type Reply, runQalc } from "./run.ts";

const TIMEOUT_MS = 3000;

/** Warnings that it passed over a part of the text, or guessed. The others only state a condition. */
const MISREAD = /^error: |ignored|ambiguous|No unknown|Misplaced/;
/** What may follow `to` and is no unit. */
const UNIT_FORMS = /^(?:base|optimal|mixed|prefix|si|cgs|fraction|factors|sci|eng)$/;
/** It shows one amount of these as a sum, as in `1 h + 30 min`. */
const MIXED_UNITS = [/^-?[\d.]+ (?:yr|d|h|min|s)$/, /^-?[\d.]+ (?:mi|yd|ft|in)$/, /^-?[\d.]+ (?:lb|oz)$/];
const CALCULUS = /∫|\b(?:integrate|diff|limit|\w*solve2?|sum|product)\(/;
/** `x = 2` and `2 < x < 5`, where an equation that was only rearranged has more on its left. */
const SOLUTION = /^(?:[^a-z=]+ [<≤] )?([a-zA-Z]) [=≠<>≤≥] (?:(?!\b\1\b).)*?(?:$| or | and )/;

/** What qalc would take for something else. */
const REWRITES: [RegExp, string][] = [
  // `x = 2 + 3` would define x.
  [/^(\\?[a-z]) ?=/, "($1) ="],
  // Most programs take the unknown second, and qalc takes it last: to it, `integrate(2x, x)` starts at x.
  [/\b(integra(?:te|l)) ?\(([^,]+), ?(\\?[a-df-hj-z])\)/g, "$1($2, undefined, undefined, $3)"],
  [/\b(integra(?:te|l)|sum|product) ?\(([^,]+), ?(\\?[a-df-hj-z]),([^,]+,[^,]+)\)$/g, "$1($2,$4, $3)"],
  [/\b(limit) ?\(([^,]+), ?(\\?[a-df-hj-z]),([^,]+)\)$/g, "$1($2,$4, $3)"],
];

/** `tree` is our reading of the text, where we have one. Throws a `Refusal`. */
export async function askQalc(
  text: string,
  tree: Node | undefined,
  habits: Habits,
  signal: AbortSignal,
): Promise<Answer> {
  const ours = tree && inPlainArithmetic(tree);
  const expression = REWRITES.reduce(
    (written, [pattern, form]) => written.replace(pattern, form),
    ours ?? writeText(text, habits),
  );
  const deadline = Date.now() + TIMEOUT_MS;
  let reply = await runQalc(
    expression,
    expression.endsWith(" to factors") ? "exact" : "decimal",
    signal,
    deadline,
  );
  checkMessages(reply);
  const slip = unread("Not understood", `qalc read it as ${reply.reading.text}`);
  if (isSlip(reply, expression) || (ours && reply.reading.units.length > 0)) throw slip;
  checkResult(reply);

  // Asked for a unit of another kind, it gives some other unit and says nothing.
  const [, source, target] = /^(.+) to (.+)$/.exec(expression) ?? [];
  if (target && reply.result.units.length > 0 && !UNIT_FORMS.test(target)) {
    const ratio = await runQalc(`(${source})/(1 ${target}) to base`, "decimal", signal, deadline);
    if (ratio.result.units.length > 0) throw impossible(`Cannot convert that to ${target}`, slip.advice);
  }
  // A formula is wanted with its `e` and its thirds, not with their digits.
  if (reply.rounded && reply.result.unknowns.length > 0 && !SOLUTION.test(reply.result.text))
    reply = await runQalc(expression, "exact", signal, deadline);

  const result = withUserMarks(reply.result.text.replace(/(?<=\d)E(?=-?\d)/g, "e"), habits);
  const reading = withUserMarks(tree && ours ? showReading(tree, habits) : reply.reading.text, habits);
  return {
    kind: "answer",
    text: result,
    again: result,
    remarks: [reading, ...(reply.rounded ? ["rounded"] : []), "calculated by qalc"],
  };
}

function inPlainArithmetic(tree: Node): string | undefined {
  try {
    return writeTree(tree);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function checkMessages({ messages, reading }: Reply): void {
  const message = messages.find((each) => MISREAD.test(each))?.replace(/^\w+: /, "");
  if (message && /not a valid|ignored/.test(message))
    throw unread(message, `qalc read it as ${reading.text}`);
  if (message) throw impossible(message, "From qalc");
}

/** Whether a stray letter or word became a unit or an unknown, as in `5+5a`, `12*3z` and `pin`. */
function isSlip({ reading, result }: Reply, expression: string): boolean {
  const isAsked = /[(=<>]| (?:to|where) /.test(expression);
  if (reading.text.startsWith("save(") || /undefined/.test(result.text)) return true;
  if (result.units.length === 0)
    return (
      !isAsked && reading.unknowns.length > 0 && new Set(reading.unknowns).size === reading.unknowns.length
    );
  // Units that do not add up are left as a sum.
  const terms = result.text.replace(/\([^()]*\)/g, "").split(/ [-+] /);
  if (terms.length > 1 && !MIXED_UNITS.some((kind) => terms.every((term) => kind.test(term)))) return true;
  if (/ to /.test(expression)) return false;
  const names = expression.match(/\p{L}[\p{L}_]*/gu) ?? [];
  const isStray = names.length === 1 && (names[0]?.length === 1 || /\d\p{L}\p{L}(?!\p{L})/u.test(expression));
  const isCalculation = /\d/.test(expression) && /.[-+*/^(]/.test(expression);
  return reading.units.length > 0 && (isStray || !isCalculation);
}

/** What it cannot calculate, such as `gamma(0)` or a hard integral, it gives back much as it came. */
function checkResult({ reading, result }: Reply): void {
  if (result.text === "false" && reading.unknowns.length > 0)
    throw impossible("That has no real solution", "From qalc");
  const bare = (text: string): string => text.replace(/radians?|[ ×()]/g, "");
  const isLeftOver =
    (bare(result.text) === bare(reading.text) && reading.unknowns.length > 0) ||
    CALCULUS.test(result.text) ||
    /\/ ?0(?![.\d])/.test(result.text) ||
    (result.unknowns.length === 0 && /\p{L}\d*\(/u.test(result.text)) ||
    (/[=≠<>≤≥]/.test(result.text) && !SOLUTION.test(result.text));
  if (isLeftOver) throw impossible("qalc found no value for that", `It read ${reading.text}`);
}
