/** The functions and constants that can be typed. */
import { impossible } from "../refusal.ts";
import { combinations, factorial, gcd, lcm, permutations } from "./integers.ts";
import {
  absolute,
  add,
  compare,
  divide,
  isZero,
  modulo,
  multiply,
  needWhole,
  ONE,
  type Real,
  type Rounding,
  subtract,
  TWO,
  toPlaces,
  whole,
  ZERO,
} from "./real.ts";
import * as series from "./series.ts";

export interface MathFunction {
  /** The fewest and the most arguments. */
  arity: [number, number];
  /**
   * - `angle`: takes an angle, or a number of radians.
   * - `same`: takes amounts of one kind, and gives another in the same unit.
   * - `first`: only the first argument may have a unit, which the result keeps.
   */
  units?: "angle" | "same" | "first";
  /** Whether a list of one has a value too, as in `max(5)`. A comma in such a list still parts two. */
  takesOne?: boolean;
  apply(...values: Real[]): Real;
}

const MAX_PLACES = 100n;
const { sin, cos, ln, sqrt, atan2, otherSide, PI } = series;

function unary(apply: (x: Real) => Real, units?: MathFunction["units"]): MathFunction {
  return { arity: [1, 1], apply, units };
}

function binary(apply: (a: Real, b: Real) => Real, units?: MathFunction["units"]): MathFunction {
  return { arity: [2, 2], apply, units };
}

function ofMany(apply: (values: Real[]) => Real, units?: MathFunction["units"]): MathFunction {
  return { arity: [2, Number.POSITIVE_INFINITY], apply: (...values) => apply(values), units, takesOne: true };
}

export function placesFrom(value: Real): number {
  const places = needWhole(value, "Rounding to a count of places");
  if (places > MAX_PLACES || places < -MAX_PLACES)
    throw impossible(`Rounding goes to ${MAX_PLACES} places at most`);
  return Number(places);
}

function rounder(rounding: Rounding): MathFunction {
  const apply = (x: Real, places: Real = ZERO): Real => toPlaces(x, placesFrom(places), rounding);
  return { arity: [1, 2], apply, units: "first" };
}

function quotientOf(top: (x: Real) => Real, bottom: (x: Real) => Real): MathFunction {
  return unary((x) => {
    const divisor = bottom(x);
    if (isZero(divisor)) throw impossible("That is undefined at this angle");
    return divide(top(x), divisor);
  }, "angle");
}

function log(x: Real, base: Real = whole(10)): Real {
  return divide(ln(x), ln(base));
}

function sum(values: Real[]): Real {
  return values.reduce(add);
}

function mean(values: Real[]): Real {
  return divide(sum(values), whole(values.length));
}

function reciprocal(x: Real): Real {
  return divide(ONE, x);
}

function median(values: Real[]): Real {
  const outer = Math.floor((values.length - 1) / 2);
  return mean(values.toSorted(compare).slice(outer, values.length - outer));
}

function inDegrees(apply: (x: Real) => Real): MathFunction {
  return unary((x) => apply(radians(x)));
}

function radians(degrees: Real): Real {
  return divide(multiply(degrees, PI), whole(180));
}

/** That of a sample, as in spreadsheets. */
function variance(values: Real[]): Real {
  if (values.length < 2) throw impossible("A sample needs two values or more");
  const centre = mean(values);
  const squares = values.map((x) => subtract(x, centre)).map((x) => multiply(x, x));
  return divide(sum(squares), whole(values.length - 1));
}

const FUNCTIONS: Record<string, MathFunction> = {
  sqrt: unary(sqrt),
  cbrt: unary((x) => series.root(x, whole(3))),
  root: binary(series.root),
  recip: unary(reciprocal),
  pow: binary(series.power),
  exp: unary(series.exp),
  exp2: unary((x) => series.power(TWO, x)),
  exp10: unary((x) => series.power(whole(10), x)),
  ln: unary(ln),
  log: { arity: [1, 2], apply: log },
  log2: unary((x) => log(x, TWO)),
  log10: unary((x) => log(x)),
  sin: unary(sin, "angle"),
  cos: unary(cos, "angle"),
  tan: quotientOf(sin, cos),
  cot: quotientOf(cos, sin),
  sec: quotientOf(() => ONE, cos),
  csc: quotientOf(() => ONE, sin),
  asin: unary((x) => atan2(x, otherSide(x))),
  acos: unary((x) => atan2(otherSide(x), x)),
  asec: unary((x) => atan2(otherSide(divide(ONE, x)), divide(ONE, x))),
  acsc: unary((x) => atan2(divide(ONE, x), otherSide(divide(ONE, x)))),
  atan: unary(series.atan),
  atan2: binary(atan2),
  sinh: unary(series.sinh),
  cosh: unary(series.cosh),
  tanh: unary((x) => divide(series.sinh(x), series.cosh(x))),
  coth: unary((x) => divide(series.cosh(x), series.sinh(x))),
  sech: unary((x) => divide(ONE, series.cosh(x))),
  csch: unary((x) => divide(ONE, series.sinh(x))),
  asinh: unary(series.asinh),
  acosh: unary(series.acosh),
  atanh: unary(series.atanh),
  acoth: unary((x) => series.atanh(reciprocal(x))),
  asech: unary((x) => series.acosh(reciprocal(x))),
  acsch: unary((x) => series.asinh(reciprocal(x))),
  degrees: unary((x) => divide(multiply(x, whole(180)), PI), "angle"),
  radians: unary(radians),
  sind: inDegrees(sin),
  cosd: inDegrees(cos),
  tand: inDegrees(quotientOf(sin, cos).apply),
  abs: unary(absolute, "first"),
  sign: unary((x) => whole(compare(x, ZERO))),
  round: rounder("round"),
  floor: rounder("floor"),
  ceil: rounder("ceil"),
  trunc: rounder("trunc"),
  frac: unary((x) => subtract(x, toPlaces(x, 0, "trunc"))),
  mod: binary(modulo, "same"),
  rem: binary((a, b) => subtract(a, multiply(b, toPlaces(divide(a, b), 0, "trunc"))), "same"),
  min: ofMany((values) => values.reduce((a, b) => (compare(a, b) <= 0 ? a : b)), "same"),
  max: ofMany((values) => values.reduce((a, b) => (compare(a, b) >= 0 ? a : b)), "same"),
  sum: ofMany(sum, "same"),
  mean: ofMany(mean, "same"),
  median: ofMany(median, "same"),
  geomean: ofMany((values) => series.exp(mean(values.map((x) => ln(x)))), "same"),
  harmmean: ofMany((values) => reciprocal(mean(values.map(reciprocal))), "same"),
  stdev: ofMany((values) => sqrt(variance(values)), "same"),
  variance: ofMany(variance),
  product: ofMany((values) => values.reduce(multiply)),
  hypot: ofMany((values) => sqrt(sum(values.map((x) => multiply(x, x)))), "same"),
  gcd: ofMany((values) => values.reduce(gcd)),
  lcm: ofMany((values) => values.reduce(lcm)),
  factorial: unary(factorial),
  ncr: binary(combinations),
  npr: binary(permutations),
};

const OTHER_NAMES: Record<string, string> = {
  power: "pow",
  nthroot: "root",
  logn: "log",
  wurzel: "sqrt",
  fabs: "abs",
  reciprocal: "recip",
  harmean: "harmmean",
  squareroot: "sqrt",
  sqroot: "sqrt",
  srqt: "sqrt",
  sqtr: "sqrt",
  cuberoot: "cbrt",
  stddev: "stdev",
  prod: "product",
  deg: "degrees",
  rad: "radians",
  lg: "log10",
  ld: "log2",
  sen: "sin",
  tg: "tan",
  ctg: "cot",
  arctg: "atan",
  arsinh: "asinh",
  arcosh: "acosh",
  artanh: "atanh",
  cosec: "csc",
  arccsc: "acsc",
  arcsin: "asin",
  arccos: "acos",
  arctan: "atan",
  arcsinh: "asinh",
  arccosh: "acosh",
  arctanh: "atanh",
  sgn: "sign",
  ceiling: "ceil",
  int: "trunc",
  minimum: "min",
  maximum: "max",
  avg: "mean",
  average: "mean",
  gcf: "gcd",
  hcf: "gcd",
  fact: "factorial",
  comb: "ncr",
  binomial: "ncr",
  choose: "ncr",
  perm: "npr",
};

/** The name that a function goes by, from any of its names in lower case. */
export function functionName(word: string): string {
  return (Object.hasOwn(OTHER_NAMES, word) && OTHER_NAMES[word]) || word;
}

export function functionNamed(word: string): MathFunction | undefined {
  const name = functionName(word);
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
}

export const CONSTANTS: ReadonlyMap<string, () => Real> = new Map([
  ["pi", () => PI],
  ["tau", () => multiply(PI, TWO)],
  ["e", () => series.exp(ONE)],
  ["phi", () => divide(add(ONE, sqrt(whole(5))), TWO)],
]);

/** The names of bases, which are also functions: `hex(255)`. */
export const BASES: ReadonlyMap<string, number> = new Map([
  ["bin", 2],
  ["binary", 2],
  ["oct", 8],
  ["octal", 8],
  ["dec", 10],
  ["decimal", 10],
  ["hex", 16],
  ["hexadecimal", 16],
]);

/** Ten digits and 26 letters. */
export const MAX_RADIX = 36;
