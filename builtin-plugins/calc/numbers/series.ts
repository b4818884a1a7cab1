/** Powers, logarithms and trigonometry on fractions, by their power series. */
import { impossible } from "../refusal.ts";
import {
  absolute,
  add,
  compare,
  decimal,
  divide,
  isNegative,
  isWhole,
  isZero,
  MAX_EXACT_DIGITS,
  MAX_MAGNITUDE,
  magnitude,
  multiply,
  negate,
  ONE,
  outOfRange,
  type Real,
  ratio,
  subtract,
  TWO,
  tidy,
  toWhole,
  whole,
  ZERO,
} from "./real.ts";

/** Series are summed in whole multiples of 2^-224, which is 67 decimal places. */
const BITS = 224n;
const UNIT = 1n << BITS;
/** Beyond this, too few of an angle's digits are left once the full turns are taken off. */
const MAX_ANGLE_MAGNITUDE = 20;

function approximately(digits: string): Real {
  return { ...decimal(digits), exact: false };
}

export const PI: Real = approximately("3.14159265358979323846264338327950288419716939937510582097494459");
const LN2 = approximately("0.693147180559945309417232121458176568075500134360255254120680009");
const HALF_PI: Real = divide(PI, TWO);

/** 1 + t1 + t2 + …, where each term is the one before times `x` times `step(n)`, a fraction. */
function series({ fraction }: Real, step: (n: bigint) => [bigint, bigint]): Real {
  const x = ((fraction.s * fraction.n) << BITS) / fraction.d;
  let sum = UNIT;
  for (let term = UNIT, n = 1n; term !== 0n; n++) {
    const [top, bottom] = step(n);
    term = (((term * x) >> BITS) * top) / bottom;
    // A shift rounds down, so a negative term would never reach zero.
    if (term === -1n) break;
    sum += term;
  }
  return ratio(sum, UNIT, false);
}

/** x + s·x³/3 + s²·x⁵/5 + …, which is atanh for the sign 1 and atan for -1. */
function oddSeries(x: Real, sign: bigint): Real {
  const sum = series(multiply(x, x), (n) => [sign * (2n * n - 1n), 2n * n + 1n]);
  return multiply(x, sum);
}

function powerOfTwo(exponent: bigint): Real {
  return exponent < 0n ? ratio(1n, 1n << -exponent) : whole(1n << exponent);
}

export function exp(x: Real): Real {
  if (isZero(x)) return ONE;
  if (magnitude(x) > Math.log10(MAX_MAGNITUDE * Math.LN10)) throw outOfRange(isNegative(x) ? -1 : 1);
  const doublings = toWhole(divide(x, LN2), "round");
  const rest = subtract(x, multiply(whole(doublings), LN2));
  const sum = series(rest, (n) => [1n, n]);
  return multiply(sum, powerOfTwo(doublings));
}

export function ln(x: Real): Real {
  if (isZero(x) || isNegative(x)) throw impossible("A logarithm needs a number above zero");
  const doublings = BigInt(Math.round(magnitude(x) / Math.log10(2)));
  const nearOne = divide(x, powerOfTwo(doublings));
  const rest = oddSeries(divide(subtract(nearOne, ONE), add(nearOne, ONE)), 1n);
  return add(multiply(TWO, rest), multiply(whole(doublings), LN2));
}

export function power(base: Real, exponent: Real): Real {
  if (isZero(exponent)) return ONE;
  if (isZero(base)) return isNegative(exponent) ? divide(ONE, base) : ZERO;
  const { n: times, d: root } = tidy(exponent).fraction;
  if (isNegative(base)) {
    // An odd root, such as a cube root, of a negative number is real.
    if (root % 2n === 0n) throw impossible("That has no real result: it is a root of a negative number");
    if (root === 1n) toWhole(exponent, "round");
    const size = power(negate(base), exponent);
    return times % 2n === 0n ? size : negate(size);
  }
  const { n, d } = base.fraction;
  const digits = Number(times) * Math.max(magnitude(whole(n)), magnitude(whole(d)));
  if (!isWhole(exponent) || !(digits <= MAX_EXACT_DIGITS)) return exp(multiply(exponent, ln(base)));
  if (n === d) return base;
  const [top, bottom] = isNegative(exponent) ? [d, n] : [n, d];
  return ratio(top ** times, bottom ** times, base.exact);
}

export function root(x: Real, degree: Real): Real {
  return power(x, divide(ONE, degree));
}

export function sqrt(x: Real): Real {
  return root(x, TWO);
}

/** The sine of `x` plus so many quarter turns. */
function sine(x: Real, quarters: bigint): Real {
  if (magnitude(x) > MAX_ANGLE_MAGNITUDE) throw impossible("That angle is too large to calculate");
  const taken = toWhole(divide(x, HALF_PI), "round");
  const rest = subtract(x, multiply(whole(taken), HALF_PI));
  const square = multiply(rest, rest);
  const quadrant = (taken + quarters) & 3n;
  const size =
    quadrant % 2n === 0n
      ? multiply(
          rest,
          series(square, (n) => [-1n, 2n * n * (2n * n + 1n)]),
        )
      : series(square, (n) => [-1n, 2n * n * (2n * n - 1n)]);
  return quadrant < 2n ? size : negate(size);
}

export function sin(x: Real): Real {
  return sine(x, 0n);
}

export function cos(x: Real): Real {
  return sine(x, 1n);
}

export function atan(x: Real): Real {
  if (isNegative(x)) return negate(atan(negate(x)));
  if (compare(x, ONE) > 0) return subtract(HALF_PI, atan(divide(ONE, x)));
  // The series is slow near 1, so larger angles are measured from 45°.
  if (compare(x, ratio(1n, 2n)) <= 0) return oddSeries(x, -1n);
  return add(divide(HALF_PI, TWO), oddSeries(divide(subtract(x, ONE), add(x, ONE)), -1n));
}

export function atan2(y: Real, x: Real): Real {
  if (isZero(x) && isZero(y)) throw impossible("atan2(0, 0) is undefined");
  if (isZero(x)) return isNegative(y) ? negate(HALF_PI) : HALF_PI;
  const angle = atan(divide(y, x));
  return isNegative(x) ? add(angle, isNegative(y) ? negate(PI) : PI) : angle;
}

/** The other side of a right triangle whose longest side is 1. */
export function otherSide(x: Real): Real {
  if (compare(absolute(x), ONE) > 0) throw impossible("A sine or cosine lies between -1 and 1");
  return sqrt(subtract(ONE, multiply(x, x)));
}

export function sinh(x: Real): Real {
  if (magnitude(x) > 0) return divide(subtract(exp(x), exp(negate(x))), TWO);
  const sum = series(multiply(x, x), (n) => [1n, 2n * n * (2n * n + 1n)]);
  return multiply(x, sum);
}

export function cosh(x: Real): Real {
  return divide(add(exp(x), exp(negate(x))), TWO);
}

export function atanh(x: Real): Real {
  if (compare(absolute(x), ONE) >= 0) throw impossible("atanh needs a number between -1 and 1");
  return magnitude(x) < -1 ? oddSeries(x, 1n) : divide(ln(divide(add(ONE, x), subtract(ONE, x))), TWO);
}

export function asinh(x: Real): Real {
  if (isNegative(x)) return negate(asinh(negate(x)));
  const hypotenuse = sqrt(add(multiply(x, x), ONE));
  return magnitude(x) < 0 ? atanh(divide(x, hypotenuse)) : ln(add(x, hypotenuse));
}

export function acosh(x: Real): Real {
  if (compare(x, ONE) < 0) throw impossible("acosh needs a number of 1 or more");
  return ln(add(x, sqrt(subtract(multiply(x, x), ONE))));
}
