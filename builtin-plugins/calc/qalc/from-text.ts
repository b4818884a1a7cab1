/**
 * A text that we cannot read, written for qalc. It goes through our tokens, so that numbers follow the
 * user's locale, and qalc gets no character that we do not know.
 */
import type { Habits } from "../habits.ts";
import { functionName, functionNamed } from "../numbers/functions.ts";
import { ambiguous, impossible, unread } from "../refusal.ts";
import { plainCharacters, type Token, tokenize } from "../syntax/tokens.ts";
import { theirName } from "./from-tree.ts";

const ELEMENTARY = "(?:arc|a)?(?:sin|cos|tan)h?|sec|csc|cot|sqrt|ln|log";
/** A word such as `xy`, `bx` or `xsinx`. qalc itself is told to split none, or `foo` would be femtobytes. */
const JOINED = new RegExp(
  `(?<![a-z_])(?:[abckmn]x|(?=[a-z]*[xyz])(?:${ELEMENTARY}|pi|[xyzei]){2,})(?![a-z_])`,
  "g",
);
const PART = new RegExp(`${ELEMENTARY}|pi|.`, "g");

/** Ways of asking that qalc knows only at its own prompt, or not at all. They apply in this order. */
const PHRASES: [RegExp, string][] = [
  [/^(integra(?:te|l) ?\([^,;]+)\) ?d([a-z])\b/, "$1 d$2)"],
  [/^(?:expand|simplify)\b ?|^solve (?!\()/i, ""],
  [/^(?:prime )?factor(?:i[sz]e|s)?(?: of)?(?![a-z]) ?(.+)/i, "$1 to factors"],
  [
    /^(?:∫|integra(?:te|l) ?(?:of )?)(.+?)(?: ?d[a-z](?=\)? from))?(\)?) from (\S+) to (\S+)$/i,
    "integrate($1$2; $3; $4)",
  ],
  [/^(?:∫|integra(?:te|l) (?!\()(?:of )?)([^,;]+)$/i, "integrate($1)"],
  [/^∫(?! ?\()(.+)/, "integrate(($1))"],
  [/∫ ?(?=\()/g, "integrate"],
  [/[∑Σ](?= ?\()/g, "sum"],
  [/\blim(?= ?\()/g, "limit"],
  [/^([^=]+=[^=]+) for x$/, "$1"],
  [/^(integra(?:te|l) ?\([^,;]+?) ?\*?(?<![a-wA-Z])d([a-z])\)$/, "$1; $2)"],
  [/^(?:d\/dx ?|(?:derivative|differentiate|diff) (?:of )?)(?! ?\()(.+)/i, "diff($1)"],
  [/^d\/dx ?(?=\()/, "diff"],
  [/\+\/-/g, "±"],
];

/** Applied once the joined words are apart. */
const SPELLINGS: [RegExp, string][] = [
  [/\b(sin|cos|tan|sec|csc|cot)\^(\d) ?(?:\(([^()]+)\)|([xyz])\b)/g, "$1($3$4)^$2"],
  [new RegExp(`(?<![a-z])(${ELEMENTARY}) ([xyz])(?![a-z^])`, "g"), "$1($2)"],
  [/(?<![a-z])log(?= ?\((?:[^(),;]|\([^()]*\))*(?:\)|$))/g, "log10"],
  [/(?<=[\d)] ?)x(?= ?\d)/g, "*"],
];

export function writeText(typed: string, habits: Habits): string {
  const rewritten = (text: string, [pattern, form]: [RegExp, string]): string => text.replace(pattern, form);
  const asked = PHRASES.reduce(rewritten, plainCharacters(typed))
    .replace(JOINED, (word) => word.match(PART)?.join(" ") ?? word)
    // In a vector, a comma parts two numbers.
    .replace(/\[.*\]/, (vector) => (habits.decimalComma ? vector : vector.replaceAll(",", ", ")));
  const tokens = tokenize(SPELLINGS.reduce(rewritten, asked), habits);
  const unknowns = unknownsIn(tokens);
  const written = tokens
    .map(
      (token, at) =>
        (token.spaced ? " " : "") +
        (unknowns.includes(token) ? `\\${token.text}` : writeToken(token, at, tokens)),
    )
    .join("");
  checkOneReading(written);
  return written;
}

/** qalc reads most letters as units: `a` is 100 m². In algebra with no other units, they are unknowns. */
function unknownsIn(tokens: Token[]): Token[] {
  const names = tokens.filter(
    ({ kind, key }, at) =>
      kind === "word" &&
      (key.length === 1 || tokens[at + 1]?.key !== "(") &&
      !/^(?:e|i|pi|√|to|factors|and|or|where)$/.test(key),
  );
  const isUnit = (name: Token): boolean =>
    name.spaced && /^[^xyz]/.test(name.key) && tokens[tokens.indexOf(name) - 1]?.kind === "number";
  if (names.some((name) => name.key.length > 1 || isUnit(name))) return [];
  const letters = new Set(names.map(({ text }) => text));
  const isAlgebra =
    tokens.some(({ key }) =>
      /^(?:[xyz]|integra(?:te|l)|diff|derivative|limit|solve|sum|product|factors)$/.test(key),
    ) ||
    (letters.size === 1 && /[=<>]|\)[\^(]/.test(tokens.map(({ key }) => key).join(""))) ||
    (letters.has("a") && letters.has("b"));
  return isAlgebra ? names.filter(({ text }) => /^[a-wA-Z]$/.test(text)) : [];
}

function writeToken(token: Token, at: number, tokens: Token[]): string {
  const { key, text } = token;
  const [before, after] = [tokens[at - 1], tokens[at + 1]];
  if ("doubt" in token && token.doubt) throw token.doubt;
  if (token.kind === "number") return token.based ? token.value.fraction.toFraction() : token.shown;
  if (token.kind === "date" && !/^\d{4}-/.test(text)) throw unread(`Write ${text} as year-month-day`);
  if (token.kind === "sign" && key === "%" && after?.kind === "number") return " mod ";
  if (token.kind === "sign") return text === ":" ? text : key === ";" && !isInVector(tokens, at) ? "," : key;
  if (after?.key === "(" && functionNamed(key)) return writeFunction(functionName(key), tokens);
  if (key === "of") return "*";
  if (key === "phi") return after?.key === "(" ? "totient" : "golden";
  if (
    /^(?:in|as)$/.test(key) &&
    before?.kind !== "number" &&
    after?.kind === "word" &&
    !/^(?:to|in)$/.test(after.key)
  )
    return "to";
  return key === text.toLowerCase() ? text : key;
}

function isInVector(tokens: Token[], at: number): boolean {
  return tokens.slice(0, at).findLast(({ key }) => key === "[" || key === "]")?.key === "[";
}

/** Its `sum` and `product` run over an unknown, and its rounding takes no count of places. */
function writeFunction(name: string, tokens: Token[]): string {
  const has = (pattern: RegExp): boolean => tokens.some(({ key }) => pattern.test(key));
  if (/^(?:sum|product)$/.test(name) && has(/^[a-df-hj-z]$/)) return name;
  if (/^(?:round|floor|ceil|trunc)$/.test(name) && !has(/^[,;]$/)) return name;
  return theirName(name);
}

/** Where qalc would pick a reading and say nothing. */
function checkOneReading(written: string): void {
  if (/\/ ?[\d.]+ ?(?:[(\\]|(?:[xyzei]|pi)\b|[a-z]+\()/.test(written))
    throw ambiguous("a division before an unwritten ×", "Write 1/2*x, or 1/(2*x)");
  const bare = new RegExp(`(?<![a-z])(${ELEMENTARY}) ?[\\d.]*\\\\?[a-z]\\^`).exec(written)?.[1];
  if (bare) throw ambiguous(`the argument of ${bare}`, "Put it in brackets");
  const row = /[\d.]+ [\d.]+/.exec(written.replace(/\[.*\]/, ""))?.[0];
  if (/\b0d\d/.test(written)) throw ambiguous("0d", "Leave it out, or write the base as in 12#10");
  const stray = /(?<![\p{L}\d_.])[a-z]\d|\d ?E ?0?\.| to [\d.xyz\\].*/u.exec(written)?.[0];
  if (stray) throw unread(`Not understood: ${stray.trim()}`);
  if (written.split(")").length > written.split("(").length) throw impossible("A ) is out of place");
  if (row) throw impossible(`An operator is missing in ${row}`);
}
