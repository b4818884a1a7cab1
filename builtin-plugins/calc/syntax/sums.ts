/**
 * Reads arithmetic. From the loosest binding to the tightest:
 *
 *     ||   &&   |   xor   &   << >>   + -   * / // mod of   2(3) and 2pi   -x   units   ^   ! %
 */
import { CONSTANTS } from "../numbers/functions.ts";
import { ambiguous } from "../refusal.ts";
import { soleUnit } from "../units/unit.ts";
import type { Cursor } from "./cursor.ts";
import { measure, numberNode, readFractionOfUnit, readLoneUnits, readPrice, withUnits } from "./measures.ts";
import { type Grammar, isVariable, nested, readOperand, startsFactor } from "./operands.ts";
import { binary, contains, type Node, type Operator } from "./tree.ts";

const LEVELS: Record<string, Operator>[] = [
  { "||": "||" },
  { "&&": "&&" },
  { "|": "|", or: "|" },
  { xor: "xor" },
  { "&": "&", and: "&" },
  { "<<": "<<", ">>": ">>" },
  { "+": "+", "-": "-" },
];

/** What a percentage that is added or taken off may be called: `100 + 19% VAT`. */
const PERCENT_NAMES: Partial<Record<Operator, string[]>> = {
  "+": ["tax", "vat", "gst", "mwst", "tva", "iva", "tip", "interest", "markup"],
  "-": ["discount", "rabatt", "off"],
};

/** What may stand between a percentage and its amount. */
const PERCENT_OF: Record<string, Operator> = {
  of: "of",
  "off of": "off",
  off: "off",
  "less than": "off",
  on: "on",
  "more than": "on",
};

export function readSum(grammar: Grammar, level: number = 0): Node {
  const { cursor } = grammar;
  const operators = LEVELS[level];
  if (!operators) return readProduct(grammar);
  let left = readSum(grammar, level + 1);
  for (;;) {
    const key = cursor.key() === "|" && grammar.bars > 0 ? undefined : cursor.take(...Object.keys(operators));
    const operator = key && operators[key];
    if (!operator) return left;
    if (key === "and" && cursor.peek(-2)?.kind === "word")
      cursor.doubt ??= ambiguous("and", "Write + for a sum, or & for bits");
    left = binary(operator, left, readSum(grammar, level + 1));
    if (cursor.key(-1) === "%") cursor.take(...(PERCENT_NAMES[operator] ?? []));
  }
}

function readProduct(grammar: Grammar): Node {
  const { cursor } = grammar;
  let left = readFactors(grammar, false);
  for (;;) {
    const isTimes =
      cursor.key() === "x" && (grammar.algebra ? cursor.peek(1)?.kind === "number" : !endsATerm(cursor));
    const key = cursor.take("*", "/", "//", "mod", "%", "per", "out of", "of", "choose", isTimes ? "x" : "*");
    if (!key) return left;
    const dividing = key !== "*" && key !== "x" && key !== "of";
    const unit =
      (key === "/" || key === "per") && !grammar.algebra
        ? cursor.attempt(() => readDivisorUnits(cursor))
        : undefined;
    const right =
      unit ?? (key === "/" ? readDivisorFraction(cursor) : undefined) ?? readFactors(grammar, dividing);
    if (key === "choose") left = { kind: "call", name: "ncr", args: [left, right] };
    else if (key === "%" || key === "mod") left = binary("mod", left, right);
    else if (key === "//" || key === "of") left = binary(key, left, right);
    else left = dividing ? quotient(left, right) : binary("*", left, right);
  }
}

/** The `x` of `2x+1` and `2x - 1` is an unknown, and only that of `2 x -1` multiplies. */
function endsATerm(cursor: Cursor): boolean {
  const isNegativeFactor =
    cursor.key(1) === "-" && cursor.peek()?.spaced && cursor.peek(1)?.spaced && !cursor.peek(2)?.spaced;
  return /^[-+]$/.test(cursor.key(1)) && !isNegativeFactor;
}

function readDivisorUnits(cursor: Cursor): Node | undefined {
  const units = readLoneUnits(cursor);
  return cursor.peek()?.kind === "number" || cursor.key() === "(" ? undefined : units;
}

/** `1/2 ÷ 1/4` divides by a quarter. With a slash for the `÷`, a program would divide by 1 and then by 4. */
function readDivisorFraction(cursor: Cursor): Node | undefined {
  const [sign, top, bottom] = [cursor.peek(-1), cursor.key(), cursor.key(2)];
  if (!isTightFraction(cursor, 0) || !/^[-+*/)=]?$|^(?:to|as|x)$/.test(cursor.key(3))) return undefined;
  const followsFraction = isTightFraction(cursor, -4);
  if (!sign?.spaced && !followsFraction) return undefined;
  if (sign?.text === "/") {
    if (sign.spaced && followsFraction && Number(top) < Number(bottom))
      cursor.doubt ??= ambiguous(`${top}/${bottom} after /`, "Put the fraction in brackets");
    return undefined;
  }
  cursor.at += 3;
  return binary("/", numberNode(top), numberNode(bottom));
}

function isTightFraction(cursor: Cursor, from: number): boolean {
  const [top, slash, bottom] = [0, 1, 2].map((ahead) => cursor.peek(from + ahead));
  return (
    /^\d+ \/ \d+$/.test(`${top?.text} ${slash?.text} ${bottom?.text}`) && !slash?.spaced && !bottom?.spaced
  );
}

/** In `pi/2 rad` and `20/4 €` the unit belongs to the whole quotient: nobody means "per 4 euros". */
function quotient(left: Node, right: Node): Node {
  const unit = right.kind === "measure" ? soleUnit(right.units) : undefined;
  const isShare =
    (unit?.currency || unit?.dimension.rad) && !contains(left, (part) => part.kind === "measure");
  return isShare && right.kind === "measure"
    ? measure(binary("/", left, right.of), right.units)
    : binary("/", left, right);
}

/** Factors side by side, as in `2(3+4)` and `2 pi`. */
function readFactors(grammar: Grammar, isDivisor: boolean): Node {
  const { cursor } = grammar;
  let left = grammar.measure();
  // The `e` of `1c e` and the `pi` of `3 min pi` are the start of a word.
  while (startsFactor(grammar) && !(left.kind === "measure" && CONSTANTS.has(cursor.key()))) {
    if (isDivisor)
      cursor.doubt ??= ambiguous("a division before an unwritten ×", "Write 6/2*(1+2), or 6/(2*(1+2))");
    left = binary("*", left, readMeasure(grammar));
  }
  const isPercent = left.kind === "unary" && left.operator === "%";
  const word = isPercent && cursor.peek(1) ? cursor.take(...Object.keys(PERCENT_OF)) : undefined;
  const operator = word && PERCENT_OF[word];
  if (!operator) return left;
  if (isDivisor)
    cursor.doubt ??= ambiguous("a division before a percentage", "Write (1/2)% of 8, or 1/(2% of 8)");
  return binary(
    operator,
    left,
    nested(grammar, () => readFactors(grammar, false)),
  );
}

function readSigned(grammar: Grammar, readRest: () => Node): Node {
  const sign = grammar.cursor.take("-", "+", "~", "not", "!", "¬");
  if (!sign) return readRest();
  const of = nested(grammar, () => readSigned(grammar, readRest));
  return sign === "+"
    ? of
    : { kind: "unary", operator: sign === "-" ? "-" : sign === "!" || sign === "¬" ? "¬" : "~", of };
}

function readMeasure(grammar: Grammar): Node {
  const { cursor } = grammar;
  const special = readPrice(cursor, () => readOperand(grammar)) ?? readFractionOfUnit(cursor);
  if (special) return special;
  const amount = readPower(grammar);
  return isVariable(grammar) || (amount.kind === "unary" && amount.operator === "%")
    ? amount
    : withUnits(amount, cursor);
}

function readPower(grammar: Grammar): Node {
  const { cursor } = grammar;
  const base = readPostfix(grammar);
  const word = cursor.take("squared", "cubed");
  if (word) return binary("^", base, numberNode(word === "squared" ? "2" : "3"));
  if (!cursor.take("^")) return base;
  const exponent = nested(grammar, grammar.power);
  if (exponent.kind === "literal" && exponent.based)
    cursor.doubt ??= ambiguous("^", "Write xor for bits, or a decimal exponent");
  if (CONSTANTS.has(cursor.key()) && !cursor.peek()?.spaced)
    cursor.doubt ??= ambiguous("the exponent", "Put it in brackets");
  return binary("^", base, exponent);
}

function readPostfix(grammar: Grammar): Node {
  const { cursor } = grammar;
  let node = readOperand(grammar);
  if (cursor.take("‰")) return { kind: "unary", operator: "%", of: binary("/", node, numberNode("10")) };
  if (cursor.take("!", "factorial")) node = { kind: "unary", operator: "!", of: node };
  return cursor.key() === "%" && !isRemainder(grammar) && cursor.take("%")
    ? { kind: "unary", operator: "%", of: node }
    : node;
}

/** `10 % 3` and `10 % -3` are remainders, and `10% - 3` has a percentage. */
function isRemainder(grammar: Grammar): boolean {
  const { cursor } = grammar;
  const [sign, next] = [cursor.peek(), cursor.peek(1)];
  if (sign?.text !== "%" || !next) return false;
  if (next.key === "-") return sign.spaced && next.spaced && cursor.peek(2)?.spaced === false;
  if (next.kind !== "number" && !cursor.sees(() => cursor.take("%") && startsFactor(grammar))) return false;
  if (!sign.spaced && next.spaced)
    cursor.doubt ??= ambiguous("%", "Write 20% of 150 for a share, or 20 mod 150 for a remainder");
  return true;
}

/** The parts of the grammar that an operand may contain. */
export function grammarOf(cursor: Cursor, algebra: boolean, inner: (grammar: Grammar) => Node): Grammar {
  const grammar: Grammar = {
    cursor,
    algebra,
    depth: 0,
    bars: 0,
    inner: () => inner(grammar),
    sum: () => readSum(grammar, LEVELS.length - 1),
    measure: () => readSigned(grammar, () => readMeasure(grammar)),
    power: () => readSigned(grammar, () => readPower(grammar)),
  };
  return grammar;
}
