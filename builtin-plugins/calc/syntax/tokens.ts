/** From text to tokens. Every character ends up in one, or the text is refused. */
import type { Habits } from "../habits.ts";
import { functionNamed } from "../numbers/functions.ts";
import { impossible, unread } from "../refusal.ts";
import { type Literal, readLiteral } from "./literals.ts";
import type { Call } from "./marks.ts";

export type Token = (Literal | { kind: "word" | "sign"; text: string }) & {
  /** What the parser matches: a word in lower case, or the one spelling of an operator. */
  key: string;
  /** Whether a space comes before it. */
  spaced: boolean;
};

const MAX_CHARACTERS = 1000;
const MAX_TOKENS = 400;

/** Two patterns, since one that ignores the case of every script's letters takes 2 ms to compile. */
const ODD_WORD =
  /^(?:(?:(?:exp2|exp10|factorial2)(?=\()|log(?:2|10)|atan2|planck2pi|(?:g|mu|µ|ε|epsilon)_0)(?![\d.])|[π√∛∜]|(?!x)[a-z]{1,2}\$)/i;
const WORD = /^\p{L}[\p{L}\p{M}_]*/u;
const SIGN =
  /^(?:&&|\|\|(?=[ !]|\d+$)|\*\*|\/\/|<<|>>|<=|>=|!=|==|->|=>|''|[-+*/^%()[\]{},;:!=<>&|~?.'"°‰×÷·≤≥≠→±∞∠¬∧∨⊻]|\p{Sc})/u;
/** As qalc wants a date written. */
const QUOTED_DATE = /"(\d{4}-\d\d-\d\d[^"]*)"/g;

/** Other spellings of operators, of one token or several. */
const SPELLINGS: Record<string, string[]> = {
  "+": ["plus", "increased by"],
  "-": ["minus", "decreased by", "reduced by", "negative", "moins", "menos"],
  "*": ["×", "·", "times", "multiplied by", "mal", "fois", "х"],
  "/": ["÷", ":", "divided by", "over", "geteilt durch", "durch", "divisé par", "dividido por"],
  "//": ["div"],
  "^": ["**", "to the power of", "to the power", "raised to the power of", "raised to", "hoch"],
  "%": ["percent", "per cent", "pct", "percentage", "prozent"],
  mod: ["modulo", "% %"],
  "<<": ["shl"],
  ">>": ["shr"],
  of: ["von", "de", "di", "van", "от"],
  to: ["->", "=>", "→", "into", "too", "en", "em", "nach", "zu", "в"],
  "=": ["==", "equals"],
  "<=": ["≤"],
  ">=": ["≥"],
  "!=": ["≠"],
  pi: ["π"],
  tau: ["τ"],
  phi: ["φ", "ϕ", "golden ratio"],
  "√": ["square root of", "square root", "sqrt of", "root of"],
  "∛": ["cube root of", "cube root"],
};

/** The longest first, by their first word. */
const PHRASES = Map.groupBy(
  Object.entries(SPELLINGS)
    .flatMap(([key, spellings]) => spellings.map((spelling) => ({ key, words: spelling.split(" ") })))
    .sort((a, b) => b.words.length - a.words.length),
  ({ words }) => words[0],
);

/** Typographic and full-width characters become the plain ones that they stand for. */
export function plainCharacters(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.replace(/ +/g, " ").trim();
  return text
    .replace(/(?<![\p{L}\d)])[³⁴]√/gu, (root) => (root === "³√" ? "∛" : "∜"))
    .replace(/(?<=[⁰¹²³⁴-⁹])(?=[.,]?\d)/g, " ")
    .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, (exponent) => `^${exponent.normalize("NFKC")}`)
    .replace(/[º˚]/g, "°")
    .replace(/[℅⁒٪]/g, "%")
    .replace(/[“”″]/g, '"')
    .replace(/[^¼-¾⅐-⅞]+/g, (run) => run.normalize("NFKC"))
    .replace(/[‐-―−➖]/g, "-")
    .replace(/[✕✖⨯⨉☓╳❌∗⁎✱⋆⋅∙•・]/g, "×")
    .replace(/[⁄∕⧸╱➗]/g, "/")
    .replace(/[➕✚]/g, "+")
    .replace(/[ˆ˄⌃]/g, "^")
    .replaceAll("∶", ":")
    .replaceAll("٫", ".")
    .replace(/[‘’′]/g, "'")
    .replaceAll("μ", "µ")
    .replaceAll("。", ".")
    .replaceAll("【", "[")
    .replaceAll("】", "]")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/\p{Cf}|\p{Variation_Selector}/gu, "")
    .replace(/\s+/g, " ")
    .trim();
}

export function tokenize(typed: string, habits: Habits): Token[] {
  if (typed.length > MAX_CHARACTERS)
    throw impossible(`That is too long: the limit is ${MAX_CHARACTERS} characters`);
  // People end a question with `=` or `?`.
  const text = plainCharacters(typed)
    .replace(/[ =?]+$/, "")
    .replace(QUOTED_DATE, "$1");
  const tokens: Token[] = [];
  const calls: (Call | undefined)[] = [];
  for (let at = 0; at < text.length; ) {
    const spaced = text[at] === " ";
    if (spaced) at++;
    const token = readLiteral({ text, at, call: calls.at(-1), habits }) ?? readName(text.slice(at));
    at += token.text.length;
    const key = token.text.toLowerCase();
    if ("([{".includes(key)) calls.push(callAt(tokens.at(-1), text.slice(at)));
    else if (")]}".includes(key)) calls.pop();
    tokens.push({ ...token, key, spaced });
    if (tokens.length > MAX_TOKENS)
      throw impossible(`That is too long: the limit is ${MAX_TOKENS} numbers, names and signs`);
  }
  return withOperators(withOpeningBrackets(tokens));
}

/** A `)` that closes nothing closes a bracket at the start: `1+2)*3`. */
function withOpeningBrackets(tokens: Token[]): Token[] {
  let [depth, missing] = [0, 0];
  for (const [at, { key }] of tokens.entries()) {
    // In `sqrt4+5)` it may be the function's bracket, and `1) 2+3` is an item of a list.
    if (missing === 0 && ((functionNamed(key) && tokens[at + 1]?.key !== "(") || (key === ")" && at < 2)))
      return tokens;
    if (key === "(") depth++;
    if (key === ")") missing = Math.max(missing, -(--depth));
  }
  const opener: Token = { kind: "sign", text: "(", key: "(", spaced: false };
  return [...Array.from({ length: missing }, () => opener), ...tokens];
}

function readName(rest: string): { kind: "word" | "sign"; text: string } {
  const word = (ODD_WORD.exec(rest) ?? WORD.exec(rest))?.[0];
  if (word) return { kind: "word", text: word };
  const sign = SIGN.exec(rest)?.[0];
  if (sign) return { kind: "sign", text: sign };
  throw unread(`Not understood: ${String.fromCodePoint(rest.codePointAt(0) ?? 0)}`);
}

/** The call that a bracket after `name` opens, if it is one. */
function callAt(name: Token | undefined, rest: string): Call | undefined {
  if (name?.kind !== "word" || name.key.length < 3) return undefined;
  let text = "";
  let depth = 0;
  for (const character of rest) {
    if (character === ")" && depth-- === 0) break;
    if (depth === 0) text += character;
    if (character === "(") depth++;
  }
  return { name: name.key, text, arity: functionNamed(name.key)?.arity ?? [2, Number.POSITIVE_INFINITY] };
}

function withOperators(tokens: Token[]): Token[] {
  const result: Token[] = [];
  let end = 0;
  for (const [at, token] of tokens.entries()) {
    if (at < end) continue;
    const phrase = PHRASES.get(token.key)?.find(({ words }) =>
      words.every((word, n) => tokens[at + n]?.key === word),
    );
    end = at + (phrase?.words.length ?? 1);
    const text = tokens.slice(at, end).map((each) => each.text);
    result.push(phrase ? { ...token, key: phrase.key, text: text.join(" ") } : token);
  }
  return result;
}
