/** Qalculate's `qalc`, for equations and for functions that we lack. It gets our reading, never the text. */
import { capture } from "#process/capture.ts";
import type { Answer } from "./calculate.ts";
import { type Habits, withUserMarks } from "./habits.ts";
import { showDigits } from "./numbers/digits.ts";
import { CONSTANTS, functionNamed } from "./numbers/functions.ts";
import { isZero, TRUSTED_DIGITS } from "./numbers/real.ts";
import { impossible } from "./refusal.ts";
import { childrenOf, contains, type Node } from "./syntax/tree.ts";
import { showReading } from "./text/reading.ts";
import { soleUnit } from "./units/unit.ts";

const TIMEOUT_MS = 3000;
const SETTINGS = [
  // Never ask a question, and never go to the network.
  "update exchange rates 0",
  "angle unit 1",
  "base 10",
  "input base 10",
  "decimal comma 0",
  "digit grouping 0",
  "precision 12",
  "show ending zeroes 0",
  // One form of the result, not the exact one and then the decimal one.
  "fractions 0",
  "approximation 1",
  // Otherwise any unknown word is read as a product of units: "foo" as femto-something.
  "limit implicit multiplication 1",
];

/** Its functions that run programs, or read and write files. */
const ACTS = /command|export|save|load|plot/;
/** Our functions that it knows by another name. It takes the rest of `SHARED` as they are. */
const RENAMED: Record<string, string> = { sign: "sgn", ncr: "comb", npr: "perm" };
const SHARED =
  /^(?:sqrt|cbrt|root|exp|ln|log\d*|a?(?:sin|cos|tan)h?|coth?|sec|csc|abs|mod|min|max|gcd|lcm|factorial)$/;
const ANGLES: Record<string, string> = { "°": "deg", rad: "rad" };

/** The tree in qalc's syntax, with brackets around everything. */
function written(node: Node): string {
  const [a = "", b = ""] = node.kind === "call" ? [] : childrenOf(node).map(written);
  if (node.kind === "variable") return node.name;
  if (node.kind === "comparison") return `${a} ${node.operator} ${b}`;
  if (node.kind === "call") return writtenCall(node.name, node.args.map(written));
  if (node.kind === "literal" && node.value.kind === "quantity") {
    if (node.shown === "pi" || node.shown === "e") return node.shown;
    const { amount } = node.value;
    if (CONSTANTS.has(node.shown)) return showDigits(amount, TRUSTED_DIGITS);
    return isZero(amount) ? "0" : `(${amount.fraction.toFraction()})`;
  }
  if (node.kind === "unary" && node.operator !== "~")
    return { "-": `(-${a})`, "%": `(${a}/100)`, "!": `factorial(${a})` }[node.operator];
  if (node.kind === "binary") {
    const { operator, right } = node;
    if (/^[-+]$/.test(operator) && right.kind === "unary" && right.operator === "%")
      return `(${a}*(1${operator}${b}))`;
    if (/^[-+*/^]$|^of$/.test(operator)) return `(${a}${operator.replace("of", "*")}${b})`;
    if (operator === "mod") return `mod(${a}, ${b})`;
  }
  const angle = node.kind === "measure" && ANGLES[soleUnit(node.units)?.symbol ?? ""];
  if (angle) return `(${a} ${angle})`;
  throw impossible("Equations and qalc's functions take plain arithmetic only, with no units or dates");
}

function writtenCall(name: string, args: string[]): string {
  if (ACTS.test(name)) throw impossible(`"${name}" is not offered: a calculation runs at every keystroke`);
  const theirs =
    name === "log" && args.length === 1 ? "log10" : (Object.hasOwn(RENAMED, name) && RENAMED[name]) || name;
  if (theirs === name && functionNamed(name) && !SHARED.test(name))
    throw impossible(`${name} cannot be used in an equation or beside qalc's functions`);
  return `${theirs}(${args.join(", ")})`;
}

function unknownFunctions(node: Node): string[] {
  const own = node.kind === "call" && !functionNamed(node.name) ? [node.name] : [];
  return [...own, ...childrenOf(node).flatMap(unknownFunctions)];
}

/** What keeps us from answering, for when qalc is not there. */
export function whatIsForeign(tree: Node): string {
  const [name] = unknownFunctions(tree);
  return name ? `Not understood: ${name}` : "Equations and comparisons need qalc";
}

/** Not in qalc's terse mode, which hides errors and whether the result is rounded. Throws a `Refusal`. */
export async function askQalc(tree: Node, habits: Habits, signal: AbortSignal): Promise<Answer> {
  const settings = SETTINGS.flatMap((setting) => ["-set", setting]);
  // `-defaults` sets the user's own settings aside.
  const { stdout, failure } = await capture(
    ["qalc", "-defaults", "-u8", "-c0", ...settings, "--", written(tree)],
    {
      signal,
      timeoutMs: TIMEOUT_MS,
      env: { LC_ALL: "C.UTF-8", LANGUAGE: "C" },
    },
  );
  const output = stdout.toString().replaceAll("−", "-").trim();
  const lines = output.split("\n");
  const error = lines.find((line) => line.startsWith("error: "))?.slice("error: ".length);
  const last = lines.at(-1)?.trim() ?? "";
  if (error || failure || last === "")
    throw impossible(error ?? `qalc ${failure ?? "gave no answer"}`, error && "From qalc");
  // It reads `kg(2)` as two kilograms, which shows in its echo.
  const misread = unknownFunctions(tree).find((name) => !output.toLowerCase().includes(`${name}(`));
  if (misread) throw impossible(`Not understood: ${misread}`, "qalc has no function of that name");
  // A solution stands on a line of its own; any other result follows the echoed expression.
  const isSolution = lines.length > 1 && /^[xyz] [=≈<>≤≥]/.test(last);
  const at = isSolution ? -1 : Math.max(last.lastIndexOf("= "), last.lastIndexOf("≈ "));
  const text = withUserMarks((at < 0 ? last : last.slice(at + 2)).replaceAll("≈", "="), habits);
  if (text === "false" && contains(tree, (node) => node.kind === "variable"))
    throw impossible("That has no real solution", "From qalc");
  // What it cannot calculate, such as `gamma(0)`, it gives back as it came.
  if (unknownFunctions(tree).some((name) => text.includes(`${name}(`)))
    throw impossible("qalc found no value for that");
  const reading = withUserMarks(showReading(tree, habits), habits);
  return {
    kind: "answer",
    text,
    again: text,
    remarks: [reading, ...(last.includes("≈") ? ["rounded"] : []), "calculated by qalc"],
  };
}
