/** Reads what operators work on: numbers, names, brackets and function calls. */
import { BASES, CONSTANTS, functionName, functionNamed } from "../numbers/functions.ts";
import { ambiguous, impossible, unread } from "../refusal.ts";
import { quantity } from "../values/value.ts";
import { readConstant, seesConstant } from "./constants.ts";
import type { Cursor } from "./cursor.ts";
import { numberNode } from "./measures.ts";
import { readTime } from "./times.ts";
import { binary, type Node } from "./tree.ts";
import { readUnit } from "./units.ts";

export interface Grammar {
  cursor: Cursor;
  /** Whether `x`, `y` and `z` are unknowns. */
  algebra: boolean;
  depth: number;
  /** Inside `|…|`, a bar closes and is no operator. */
  bars: number;
  /** Reads what may stand between brackets, which includes conversions. */
  inner(): Node;
  /** Reads up to `+` and `-`, for phrases in which `and` is a word. */
  sum(): Node;
  /** Reads one signed number with its exponent and its units. */
  measure(): Node;
  /** Reads the same without units. */
  power(): Node;
}

const MAX_DEPTH = 50;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const ROOTS: Record<string, string> = { "√": "sqrt", "∛": "cbrt", "∜": "root" };
const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");

export function nested<T>(grammar: Grammar, read: () => T): T {
  if (++grammar.depth > MAX_DEPTH)
    throw impossible(`That is nested too deeply: the limit is ${MAX_DEPTH} levels`);
  const node = read();
  grammar.depth--;
  return node;
}

export function isVariable(grammar: Grammar): boolean {
  return grammar.algebra && /^[xyz]$/.test(grammar.cursor.key());
}

export function startsFactor(grammar: Grammar): boolean {
  const { cursor } = grammar;
  const key = cursor.key();
  if (Object.hasOwn(CLOSERS, key) || Object.hasOwn(ROOTS, key) || CONSTANTS.has(key)) return true;
  if (cursor.peek()?.kind === "number") return /^[)!]$/.test(cursor.key(-1));
  if (seesConstant(cursor)) return true;
  if (isVariable(grammar)) return key !== "x" || cursor.peek(1)?.kind !== "number";
  return key !== "mod" && key !== "choose" && functionNamed(key) !== undefined && !isUnitName(cursor);
}

/** `min` and `sec` are functions only before a bracket, or before a number at the start: `min 3, 5`. */
function isUnitName(cursor: Cursor): boolean {
  const startsCall =
    cursor.key(1) === "(" || (cursor.at === 0 && cursor.key() === "min" && cursor.peek(1)?.kind === "number");
  return !startsCall && cursor.sees(() => readUnit(cursor));
}

export function readOperand(grammar: Grammar): Node {
  const { cursor } = grammar;
  const token = cursor.peek();
  if (!token) throw cursor.surprise();
  const mayBeTime =
    token.kind !== "sign" &&
    (token.kind !== "number" || cursor.peek(1)?.kind === "word" || cursor.peek(-1)?.kind === "word");
  const special = mayBeTime
    ? (readTime(cursor) ?? cursor.attempt(() => readCountedCall(grammar)))
    : undefined;
  if (special) return special;
  const { key } = token;
  if (Object.hasOwn(CLOSERS, key) || key === "|") return readBracketed(grammar);
  if (token.kind === "word" && !isVariable(grammar) && !CONSTANTS.has(key)) return readWord(grammar);
  if (token.kind !== "word" && token.kind !== "number") throw cursor.surprise();
  cursor.at++;
  if (token.kind === "number")
    return { kind: "literal", value: quantity(token.value), shown: token.shown, based: token.based };
  const constant = CONSTANTS.get(key);
  // As in a spreadsheet: `PI()`.
  if (constant) cursor.take("( )");
  return constant ? numberNode(key, constant()) : { kind: "variable", name: key };
}

/** `3rd root of 27`, and `5C2` and `5P2` as on a pocket calculator. */
function readCountedCall(grammar: Grammar): Node | undefined {
  const { cursor } = grammar;
  const count = cursor.takeWhole();
  if (count === undefined) return undefined;
  const first = numberNode(String(count));
  if (cursor.take("nd √", "rd √", "th √"))
    return { kind: "call", name: "root", args: [nested(grammar, grammar.power), first] };
  const isTight = cursor.peek()?.spaced === false && cursor.peek(1)?.spaced === false;
  const word =
    cursor.take("ncr", "npr") ??
    (isTight && /^[CP]$/.test(cursor.peek()?.text ?? "") && cursor.take("c", "p"));
  const chosen = word ? cursor.takeWhole() : undefined;
  if (!word || chosen === undefined) return undefined;
  return {
    kind: "call",
    name: word.includes("c") ? "ncr" : "npr",
    args: [first, numberNode(String(chosen))],
  };
}

/** A bracket that is still open at the end closes there. */
function readBracketed(grammar: Grammar): Node {
  const { cursor, bars } = grammar;
  const opener = cursor.key();
  cursor.at++;
  grammar.bars = opener === "|" ? bars + 1 : 0;
  const inner = nested(grammar, grammar.inner);
  grammar.bars = bars;
  if (!cursor.done) cursor.expect(CLOSERS[opener] ?? "|");
  return opener === "|" ? { kind: "call", name: "abs", args: [inner] } : inner;
}

function readWord(grammar: Grammar): Node {
  const { cursor } = grammar;
  const key = cursor.key();
  if (Object.hasOwn(ROOTS, key)) {
    cursor.at++;
    const degree = key === "∜" ? [numberNode("4")] : [];
    return { kind: "call", name: ROOTS[key] ?? "", args: [nested(grammar, grammar.power), ...degree] };
  }
  const constant = readConstant(cursor);
  if (constant) return constant;
  // As pasted from a program.
  if (cursor.take("math .")) return nested(grammar, () => readOperand(grammar));
  const isKnown = (functionNamed(key) !== undefined || key === "log_") && !isUnitName(cursor);
  const isBase = /^(?:hex|bin)/.test(key) && BASES.has(key) && cursor.peek(1)?.kind === "number";
  if (isKnown || isBase || (cursor.key(1) === "(" && /^[a-z_]+\d?$/.test(key))) return readCall(grammar);
  const count = NUMBER_WORDS.indexOf(key);
  if (count >= 0 && cursor.take(key)) return numberNode(String(count));
  if (cursor.take("half an", "half a", "a half", "half")) return numberNode("0.5");
  if (/^an?$/.test(key) && cursor.peek(1)?.kind === "word" && cursor.key(1) !== "to" && cursor.take(key))
    return numberNode("1");
  throw cursor.surprise();
}

function readCall(grammar: Grammar): Node {
  const { cursor } = grammar;
  const name = functionName(cursor.key().replace(/^log_$/, "log"));
  cursor.at++;
  // `sin²(x)` is the square of the sine, and `sin⁻¹(x)` the inverse function.
  const exponent = /^(?:sin|cos|tan)h?$/.test(name) ? cursor.take("^ 2", "^ 3", "^ - 1") : undefined;
  if (exponent === "^ - 1") return readCallOf(`a${name}`, grammar);
  const call = readCallOf(name, grammar);
  return exponent ? binary("^", call, numberNode(exponent.slice(2))) : call;
}

function readCallOf(name: string, grammar: Grammar): Node {
  const { cursor } = grammar;
  const base = name === "log" ? cursor.attempt(() => readLogBase(cursor)) : undefined;
  const all = nested(grammar, () => readArguments(grammar, name));
  const [first] = all;
  const radix = BASES.get(name);
  if (radix && first && all.length === 1)
    return { kind: "convert", of: first, target: { kind: "base", radix } };
  return { kind: "call", name, args: base ? [...all, base] : all };
}

/** The 3 of `log3(9)`, `log_3 9` and `log base 3 of 9`. */
function readLogBase(cursor: Cursor): Node | undefined {
  const isMarked = cursor.take("base") || cursor.peek()?.spaced === false || cursor.key(1) === "(";
  const base = cursor.takeWhole();
  const follows = cursor.take("of") || cursor.key() === "(" || cursor.peek()?.kind === "number";
  return isMarked && base !== undefined && follows ? numberNode(String(base)) : undefined;
}

/** The numbers of `gcd 12 18`, which end the text. A space before three digits may also group them. */
function readRowOfNumbers(cursor: Cursor): Node[] | undefined {
  const rest = cursor.tokens.slice(cursor.at);
  const numbers = rest.flatMap((token) => (token.kind === "number" && token.spaced ? [token] : []));
  if (numbers.length < rest.length) return undefined;
  cursor.at = cursor.tokens.length;
  const grouped = numbers.find(({ text }) => /^\d+(?: \d{3})+(?:\.\d+)?$/.test(text))?.text;
  if (grouped && numbers.length === 1 && !grouped.includes(" 0"))
    return grouped.split(" ").map((digits) => numberNode(digits));
  if (grouped) cursor.doubt ??= ambiguous(grouped, "Put ; between the arguments");
  return numbers.map(({ shown, value }) => numberNode(shown, value));
}

function readArguments(grammar: Grammar, name: string): Node[] {
  const { cursor, bars } = grammar;
  if (cursor.take("(")) {
    grammar.bars = 0;
    const args = cursor.key() === ")" ? [] : [grammar.inner()];
    while (cursor.take(",", ";")) args.push(grammar.inner());
    grammar.bars = bars;
    if (!cursor.done) cursor.expect(")");
    return args;
  }
  const inWords = cursor.take("of");
  if ((functionNamed(name)?.arity[0] ?? 1) > 1) {
    if (!inWords && cursor.peek()?.kind !== "number") throw unread(`${name} needs its arguments in brackets`);
    // `root 3 27` may name either number first.
    const args = (name === "root" ? undefined : readRowOfNumbers(cursor)) ?? [grammar.sum()];
    while (cursor.take(", and", ",", ";", "and")) args.push(grammar.sum());
    if (args.length < 2) throw unread(`${name} needs more arguments, or brackets`);
    return args;
  }
  const isSpaced = cursor.peek()?.spaced;
  let argument = grammar.measure();
  if (CONSTANTS.has(cursor.key()) || isVariable(grammar)) argument = binary("*", argument, grammar.measure());
  // `ln 1/2` and `sin pi / 2` look as if the quotient were the argument.
  const looksJoined =
    (isSpaced && !cursor.peek()?.spaced && cursor.key(-1) !== "°") ||
    cursor.key(-1) === "pi" ||
    cursor.key(1) === "pi";
  // `sqrt3(27)` may be a cube root, and `sin2(x)` a square.
  const looksNumbered = !isSpaced && cursor.key() === "(" && !cursor.peek()?.spaced;
  if (looksNumbered || (/^[*/]$/.test(cursor.key()) && looksJoined))
    cursor.doubt ??= ambiguous(`the argument of ${name}`, "Put it in brackets");
  return [argument];
}
