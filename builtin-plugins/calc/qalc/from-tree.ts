/** Our reading of a text, written for qalc, so that `log`, `%` and the commas mean what they do without it. */
import { showDigits } from "../numbers/digits.ts";
import { CONSTANTS, functionNamed } from "../numbers/functions.ts";
import { isZero, TRUSTED_DIGITS } from "../numbers/real.ts";
import { impossible, unread } from "../refusal.ts";
import { childrenOf, type Node } from "../syntax/tree.ts";
import { soleUnit } from "../units/unit.ts";

/** Our functions that it knows by another name. It takes those of `SHARED` as they are. */
const RENAMED: Record<string, string> = { sign: "sgn", ncr: "comb", npr: "perm", variance: "var" };
const SHARED =
  /^(?:sqrt|cbrt|root|pow|exp\d*|ln|log\d*|a?(?:sin|cos|tan)h?|atan2|coth?|a?sech?|a?csch?|abs|mod|rem|min|max|mean|median|stdev|gcd|lcm|factorial)$/;
const ANGLES: Record<string, string> = { "°": "deg", rad: "rad" };

/** The tree in qalc's syntax, with brackets around everything. */
export function writeTree(node: Node): string {
  const [a = "", b = ""] = node.kind === "call" ? [] : childrenOf(node).map(writeTree);
  if (node.kind === "variable") return node.name;
  if (node.kind === "comparison") return `${a} ${node.operator} ${b}`;
  if (node.kind === "call")
    return `${theirName(node.name === "log" && node.args.length === 1 ? "log10" : node.name)}(${node.args.map(writeTree).join(", ")})`;
  if (node.kind === "literal" && node.value.kind === "quantity" && node.value.units.length === 0) {
    if (node.shown === "pi" || node.shown === "e") return node.shown;
    const { amount } = node.value;
    if (CONSTANTS.has(node.shown)) return showDigits(amount, TRUSTED_DIGITS);
    return isZero(amount) ? "0" : `(${amount.fraction.toFraction()})`;
  }
  if (node.kind === "unary" && node.operator !== "~" && node.operator !== "¬")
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
  throw unread("That is more than plain arithmetic");
}

export function theirName(name: string): string {
  const theirs = (Object.hasOwn(RENAMED, name) && RENAMED[name]) || name;
  if (theirs === name && functionNamed(name) && !SHARED.test(name))
    throw impossible(`${name} cannot be used in an equation or beside qalc's functions`);
  return theirs;
}
