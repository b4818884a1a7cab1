/** A number as text. */
import { compare, isNegative, isZero, leadingDigits, magnitude, type Real, toDigits } from "./real.ts";

export interface Shown {
  text: string;
  rounded: boolean;
}

export const SHOWN_DIGITS = 12;
/** A decimal that ends within this many digits is shown in full. Larger numbers get an exponent. */
const FULL_DIGITS = 21;
/** Smaller numbers get an exponent, since nobody can count their zeros. */
const MIN_PLAIN_EXPONENT = -9;

export function showNumber(value: Real): Shown {
  if (isZero(value)) return { text: "0", rounded: false };
  const fits = (count: number): boolean => compare(toDigits(value, count), value) === 0;
  const { s, n, d } = value.fraction;
  if (value.exact && d === 1n && (magnitude(value) < SHOWN_DIGITS || !fits(SHOWN_DIGITS)))
    return { text: String(s * n), rounded: false };
  if (fits(FULL_DIGITS)) return { text: showDigits(value, FULL_DIGITS), rounded: false };
  const wholeDigits = Math.floor(magnitude(value)) + 1;
  const count = wholeDigits > FULL_DIGITS ? SHOWN_DIGITS : Math.max(SHOWN_DIGITS, wholeDigits);
  return { text: showDigits(value, count), rounded: true };
}

/** With `count` significant digits, less any zeros at the end of the decimals. */
export function showDigits(value: Real, count: number): string {
  const { digits, exponent } = leadingDigits(value, count);
  const text = String(digits).replace(/0+$/, "");
  const first = exponent + count - 1;
  const sign = isNegative(value) ? "-" : "";
  if (first >= FULL_DIGITS || first < MIN_PLAIN_EXPONENT) return `${sign}${withPoint(text, 1)}e${first}`;
  return sign + (first < 0 ? `0.${"0".repeat(-first - 1)}${text}` : withPoint(text, first + 1));
}

function withPoint(digits: string, at: number): string {
  return digits.length > at ? `${digits.slice(0, at)}.${digits.slice(at)}` : digits.padEnd(at, "0");
}
