/**
 * Numbers. Each is a fraction, which is exact until a root or a series makes it an approximation,
 * or it grows too long to keep. The limits here bound the cost of every operation.
 */
import Fraction from "fraction.js";
import { impossible, type Refusal } from "../refusal.ts";

export interface Real {
  fraction: Fraction;
  exact: boolean;
}

/** An approximation keeps this many digits. Rounding errors never reach the trusted ones. */
const KEPT_DIGITS = 60;
export const TRUSTED_DIGITS = 45;
/** Reducing a fraction takes time with the square of its denominator's length. */
const MAX_DENOMINATOR = 10n ** 200n;
export const MAX_EXACT_DIGITS = 1000;
const MAX_NUMERATOR = 10n ** BigInt(MAX_EXACT_DIGITS);
export const MAX_MAGNITUDE = 10_000;
/** When two approximations above this magnitude cancel out, the lost digits could show in the result. */
const MAX_CANCELLED_MAGNITUDE = 25;
/** A larger approximation has too few trusted decimals to tell which way it rounds. */
const MAX_ROUNDED_MAGNITUDE = TRUSTED_DIGITS - 5;

export function whole(value: number | bigint): Real {
  return settle(new Fraction(BigInt(value), 1n), true);
}

export function ratio(numerator: bigint, denominator: bigint, exact: boolean = true): Real {
  return settle(new Fraction(numerator, denominator), exact);
}

export const ZERO: Real = whole(0);
export const ONE: Real = whole(1);
export const TWO: Real = whole(2);
export const HUNDRED: Real = whole(100);

/** From digits with an optional point and exponent, such as `6.02e23`. */
export function decimal(text: string): Real {
  const [digits = "", exponent = "0"] = text.toLowerCase().split("e");
  const [before = "", after = ""] = digits.split(".");
  const shift = Number(exponent) - after.length;
  if (Math.abs(shift) > MAX_MAGNITUDE) throw outOfRange(shift);
  return settle(shifted(BigInt(before + after), shift), true);
}

export function outOfRange(magnitude: number): Refusal {
  return magnitude > 0
    ? impossible("That is too large to calculate", `The limit is 1e${MAX_MAGNITUDE}`)
    : impossible("That is too close to zero to calculate", `The limit is 1e-${MAX_MAGNITUDE}`);
}

function shifted(digits: bigint, exponent: number): Fraction {
  const scale = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale, 1n);
}

function settle(fraction: Fraction, exact: boolean): Real {
  if (exact && fraction.d < MAX_DENOMINATOR && fraction.n < MAX_NUMERATOR) return { fraction, exact };
  const value = { fraction, exact: false };
  if (isZero(value)) return value;
  const size = magnitude(value);
  if (Math.abs(size) > MAX_MAGNITUDE) throw outOfRange(size);
  return toDigits(value, KEPT_DIGITS);
}

function log10(value: bigint): number {
  const near = Number(value);
  if (Number.isFinite(near)) return Math.log10(near);
  const hex = value.toString(16);
  const leading = 13;
  return Math.log10(Number.parseInt(hex.slice(0, leading), 16)) + (hex.length - leading) * Math.log10(16);
}

/** About the logarithm of its absolute value: 3 for 1000, and minus infinity for 0. */
export function magnitude({ fraction }: Real): number {
  return log10(fraction.n) - log10(fraction.d);
}

/** Its absolute value as `digits` times ten to the `exponent`, with `count` digits. Halves round up. */
export function leadingDigits(value: Real, count: number): { digits: bigint; exponent: number } {
  const { n, d } = value.fraction;
  // The magnitude may be a hair off, so this starts with a digit too many.
  for (let exponent = Math.floor(magnitude(value) - 1e-6) - count + 1; ; exponent++) {
    const scale = 10n ** BigInt(Math.abs(exponent));
    const [top, bottom] = exponent < 0 ? [n * scale, d] : [n, d * scale];
    const digits = (2n * top + bottom) / (2n * bottom);
    if (digits < 10n ** BigInt(count)) return { digits, exponent };
  }
}

export function toDigits(value: Real, count: number): Real {
  if (isZero(value)) return value;
  const { digits, exponent } = leadingDigits(value, count);
  return { fraction: shifted(value.fraction.s * digits, exponent), exact: value.exact };
}

/** Without the noise in an approximation's last digits, so that `sqrt(2)^2` is 2. */
export function tidy(value: Real): Real {
  return value.exact ? value : toDigits(value, TRUSTED_DIGITS);
}

export function isZero({ fraction }: Real): boolean {
  return fraction.n === 0n;
}

export function isNegative(value: Real): boolean {
  return value.fraction.s < 0n && !isZero(value);
}

export function compare(a: Real, b: Real): number {
  return tidy(a).fraction.compare(tidy(b).fraction);
}

export function negate({ fraction, exact }: Real): Real {
  return { fraction: fraction.neg(), exact };
}

export function absolute({ fraction, exact }: Real): Real {
  return { fraction: fraction.abs(), exact };
}

export function add(a: Real, b: Real): Real {
  const sum = { fraction: a.fraction.add(b.fraction), exact: a.exact && b.exact };
  if (sum.exact || magnitude(sum) >= magnitude(a) - TRUSTED_DIGITS) return settle(sum.fraction, sum.exact);
  if (magnitude(a) > MAX_CANCELLED_MAGNITUDE) throw tooFewDigits();
  return { ...ZERO, exact: false };
}

function tooFewDigits(): Refusal {
  return impossible("That needs more digits than are kept");
}

export function subtract(a: Real, b: Real): Real {
  return add(a, negate(b));
}

export function multiply(a: Real, b: Real): Real {
  return settle(a.fraction.mul(b.fraction), a.exact && b.exact);
}

export function divide(a: Real, b: Real): Real {
  if (isZero(b)) throw impossible("Division by zero");
  return settle(a.fraction.div(b.fraction), a.exact && b.exact);
}

export type Rounding = "floor" | "ceil" | "trunc" | "round";

/** `round` takes halves away from zero. */
export function toWhole(value: Real, rounding: Rounding): bigint {
  if (!value.exact && magnitude(value) > MAX_ROUNDED_MAGNITUDE) throw tooFewDigits();
  const { s, n, d } = tidy(value).fraction;
  if (rounding === "round") return s * ((2n * n + d) / (2n * d));
  const outward = n % d !== 0n && rounding === (s < 0n ? "floor" : "ceil");
  return s * (n / d + (outward ? 1n : 0n));
}

export function toPlaces(value: Real, places: number, rounding: Rounding = "round"): Real {
  const step = decimal(`1e${-places}`);
  return multiply(whole(toWhole(divide(value, step), rounding)), step);
}

export function isWhole(value: Real): boolean {
  return tidy(value).fraction.d === 1n;
}

/** For an operation, named by `purpose`, that takes whole numbers only. */
export function needWhole(value: Real, purpose: string): bigint {
  if (!isWhole(value)) throw impossible(`${purpose} needs whole numbers`);
  return toWhole(value, "round");
}

/** The remainder has the sign of the divisor. */
export function modulo(a: Real, b: Real): Real {
  return subtract(a, multiply(b, whole(toWhole(divide(a, b), "floor"))));
}
