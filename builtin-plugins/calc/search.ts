import { messageOf } from "#base/errors.ts";
import { type Awaitable, problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { findProgram } from "#process/processes.ts";
import { evaluate, type Result } from "./fend.ts";
import { toEngineNotation, toUserNotation, usesDecimalComma } from "./notation.ts";

/** The engine holds the event loop, so it gets little time; less still when nobody asked for a sum. */
const TIMEOUT_MS = { asked: 80, bare: 40 };
const ICON = { Name: "accessories-calculator" };
/** fend takes `=` for an assignment, and drops a comma without a word. */
const BEYOND_FEND = /[=,;[]|(?<![<>])[<>](?![<>])|(?<!@)\b\d{4}-\d\d-\d\d\b/;
const QALC_MAY_KNOW = /unknown identifier|exchange rates|date|unexpected character|nested/i;
const NEEDS_QALC = "Install qalc for equations, currencies, dates and more functions";
const BASE_PREFIXES: [conversion: RegExp, prefix: string][] = [
  [/ (hex|hexadecimal|base 16)$/i, "0x"],
  [/ (bin|binary|base 2)$/i, "0b"],
  [/ (oct|octal|base 8)$/i, "0o"],
];

const decimalComma = usesDecimalComma();

export function search(query: string, { signal }: SearchContext): Awaitable<Row[]> {
  const asked = query.startsWith("=");
  const typed = query.slice(asked ? 1 : 0).trim();
  if (typed === "")
    return [{ name: "Type a calculation", description: "2^10, 20% of 150, 5 km in mi", icon: ICON }];
  let expression: string;
  try {
    expression = toEngineNotation(typed, decimalComma);
  } catch (error) {
    return asked ? [problemRow(messageOf(error))] : [];
  }
  const result = BEYOND_FEND.test(expression)
    ? undefined
    : evaluate(expression, asked ? TIMEOUT_MS.asked : TIMEOUT_MS.bare);
  if (result && !(result instanceof Error) && isAValue(result, expression))
    return [resultRow(result, expression)];
  if (!asked) return [];
  const reason =
    result instanceof Error ? sentence(result.message) : "That is not a calculation that gives a value";
  if (result instanceof Error && !QALC_MAY_KNOW.test(result.message)) return [problemRow(reason)];
  if (!findProgram("qalc"))
    return [result instanceof Error ? problemRow(reason, NEEDS_QALC) : problemRow(NEEDS_QALC)];
  return import("./qalc.ts")
    .then(({ askQalc }) => askQalc(expression, signal))
    .then((answer) => [
      answer instanceof Error ? problemRow(sentence(answer.message)) : resultRow(answer, ""),
    ]);
}

/** fend also answers with functions, strings and dice. */
function isAValue({ text }: Result, expression: string): boolean {
  return /^-?(?:\d|i$)/.test(text) || /@\d| (?:to|in|as) /.test(expression);
}

function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1);
}

function resultRow({ text, rounded }: Result, expression: string): Row {
  const value = toUserNotation(text, decimalComma);
  const base = / (?:to|in|as) base (\d+)$/i.exec(expression)?.[1];
  const prefix =
    BASE_PREFIXES.find(([conversion]) => conversion.test(expression))?.[1] ?? (base ? `${base}#` : "");
  // `ff` cannot be calculated on, and `10` would be another number.
  const fill = `= ${value.replace(/^-?/, `$&${prefix}`)}`;
  const shown = value.replace(/^"(.*)"$/, "$1");
  return {
    name: rounded ? `≈ ${shown}` : shown,
    description: "",
    icon: ICON,
    activate: () => ({ fill }),
    complete: () => fill,
    actions: () => [
      {
        name: "Copy result",
        activate: async () => (await import("#desktop/clipboard.ts")).copy(shown),
      },
    ],
  };
}
