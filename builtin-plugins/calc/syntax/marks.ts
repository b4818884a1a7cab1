/** What the points and commas in a number mean. */
import type { Habits } from "../habits.ts";
import { ambiguous, type Refusal, unread } from "../refusal.ts";

/** The function call that a number stands in. */
export interface Call {
  name: string;
  /** What is between its brackets, less anything in further brackets. */
  text: string;
  /** The fewest and the most arguments that it takes. */
  arity: [number, number];
}

export interface Numeral {
  /** The part of the digits and marks that is this number. */
  typed: string;
  /** With a decimal point and no other marks. */
  plain: string;
  doubt?: Refusal;
}

/** Groups of three, or India's groups of two before the last. */
const COMMA_GROUPS = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$|^[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d*)?$/;
const POINT_GROUPS = /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/;
/** Nobody starts an argument with a zero, as the second of `1,000` would. */
const PADDED_GROUP = /,0\d\d(?!\d)/;

/** `digits` is a run of digits and marks, and `text` the whole calculation. */
export function readNumeral(digits: string, text: string, call: Call | undefined, habits: Habits): Numeral {
  const commas = call && digits.includes(",") ? commasIn(digits, call, habits) : "marks";
  const typed = commas === "marks" ? digits : digits.slice(0, digits.indexOf(","));
  const numeral = readMarks(typed, text, habits);
  if (commas !== "either") return numeral;
  return { ...numeral, doubt: ambiguous(`the comma in ${digits}`, "Put ; between the arguments") };
}

function commasIn(
  digits: string,
  { name, text, arity }: Call,
  habits: Habits,
): "marks" | "separators" | "either" {
  const [fewest, most] = arity;
  if (most === 1 || text.includes(";")) return "marks";
  const couldBeMarks = habits.decimalComma
    ? /^\d+,\d+$/.test(digits) || POINT_GROUPS.test(digits)
    : COMMA_GROUPS.test(digits);
  const spacedSeparators = /,\s/.test(text);
  if (habits.decimalComma) {
    if (couldBeMarks && spacedSeparators) return "marks";
    if (/\d\.\d/.test(text)) return couldBeMarks && fewest === 1 ? "either" : "separators";
    if (text.split(",").length > 2) return "either";
    if (fewest > 1) return "separators";
    // Nobody rounds a whole number, but `log(8,2)` may have a base.
    return name === "log" ? "either" : "marks";
  }
  const padded = PADDED_GROUP.test(digits);
  if (!couldBeMarks) return padded ? "either" : "separators";
  if (spacedSeparators) return padded || most === 2 || /^\d\d?,/.test(digits) ? "marks" : "either";
  if (fewest === 1) return padded ? "marks" : "either";
  return padded ? "either" : "separators";
}

function readMarks(typed: string, text: string, habits: Habits): Numeral {
  if (POINT_GROUPS.test(typed)) {
    const grouped = { typed, plain: typed.replaceAll(".", "").replace(",", ".") };
    if (typed.includes(",")) return grouped;
    const points = typed.split(".").length - 1;
    // Those who pay in euros often write a thousand of them so, in any language.
    const isPrice = points === 1 && typed.endsWith("00") && /€|eur/i.test(text);
    if (isPrice && !habits.decimalComma)
      return { ...grouped, doubt: ambiguous(typed, `Write ${grouped.plain} or ${Number(typed)}`) };
    if (points === 1)
      return habits.decimalComma ? readLonePoint(grouped, text, habits) : { typed, plain: typed };
    // Elsewhere, four numbers with points between are more likely an IP address.
    if (points === 2 || habits.decimalComma || typed.endsWith("000")) return grouped;
  }
  if (/^\d*\.?\d*$/.test(typed)) return { typed, plain: typed };
  const isDecimal = /^\d*,\d+$/.test(typed);
  if (COMMA_GROUPS.test(typed))
    return isDecimal ? readLoneComma(typed, text, habits) : { typed, plain: typed.replaceAll(",", "") };
  if (isDecimal) return { typed, plain: typed.replace(",", ".") };
  throw unread(`The points and commas in ${typed} are neither a decimal mark nor groups of three`);
}

/** `1,250` follows the locale, unless another number has the other decimal mark, as in `1,250 * 1,5`. */
function readLoneComma(typed: string, text: string, { decimalComma }: Habits): Numeral {
  const [grouped, decimal] = [typed.replace(",", ""), typed.replace(",", ".")];
  const isForeign = decimalComma
    ? /\d\.\d\d?(?![\d.])/.test(text)
    : /\d,\d\d?(?![\d,])/.test(text) && !/[a-z] ?\(/i.test(text);
  const doubt = isForeign ? ambiguous(typed, `Write ${grouped} or ${decimal}0`) : undefined;
  return { typed, plain: decimalComma ? decimal : grouped, doubt };
}

/** `1.250` for a user whose decimal mark is the comma, but who may type points as well. */
function readLonePoint(grouped: Numeral, text: string, habits: Habits): Numeral {
  const { typed, plain } = grouped;
  const otherPointsAreDecimal = /(?<![\d.])(?:0?\.\d|\d+\.(?:\d\d?|\d{4,})(?![\d.]))/.test(text);
  // A decimal is seldom typed with a zero at its end.
  const isRound = typed.endsWith("0") && !text.includes(`${typed}^`);
  const isPrice = text.replaceAll(" ", "").includes(`${typed}€`) || text.includes(`${typed},-`);
  const looksGrouped = /\d,\d/.test(text) || isRound || isPrice || /\.\d{3}\.\d{3}/.test(text);
  if (habits.pointGroups && looksGrouped && !otherPointsAreDecimal) return grouped;
  if (!looksGrouped && (otherPointsAreDecimal || !habits.pointGroups)) return { typed, plain: typed };
  return { ...grouped, doubt: ambiguous(typed, `Write ${plain} or ${typed.replace(".", ",")}`) };
}
