/** Counting, and operations on bits. */
import { impossible, unread } from "../refusal.ts";
import { MAX_EXACT_DIGITS, needWhole, outOfRange, type Real, ratio, whole } from "./real.ts";

/** 3248! is the last factorial within the range of numbers. */
const MAX_FACTORS = 3248n;
const MAX_SHIFT = BigInt(Math.floor(MAX_EXACT_DIGITS / Math.log10(2)));
/** Keeps the product of the most factors to a size that takes a few milliseconds. */
const MAX_PRODUCT_DIGITS = 15_000;

/** Enough for any number of twelve digits, in a few milliseconds. */
const MAX_TRIAL_DIVISOR = 1_000_000;

function count(value: Real, purpose: string): bigint {
  const n = needWhole(value, purpose);
  if (n < 0n) throw impossible(`${purpose} needs numbers of 0 or more`);
  return n;
}

/** n · (n-1) · …, with so many factors. */
function falling(n: bigint, factors: bigint): bigint {
  if (factors > MAX_FACTORS || Number(factors) * String(n).length > MAX_PRODUCT_DIGITS) throw outOfRange(1);
  let product = 1n;
  for (let taken = 0n; taken < factors; taken++) product *= n - taken;
  return product;
}

export function factorial(value: Real): Real {
  const n = count(value, "A factorial");
  return whole(falling(n, n));
}

export function permutations(all: Real, chosen: Real): Real {
  const [n, k] = [count(all, "nPr"), count(chosen, "nPr")];
  return whole(k > n ? 0n : falling(n, k));
}

export function combinations(all: Real, chosen: Real): Real {
  const [n, k] = [count(all, "nCr"), count(chosen, "nCr")];
  if (k > n) return whole(0);
  const fewer = 2n * k < n ? k : n - k;
  return ratio(falling(n, fewer) / falling(fewer, fewer), 1n);
}

export function gcd(a: Real, b: Real): Real {
  return { fraction: whole(needWhole(a, "gcd")).fraction.gcd(needWhole(b, "gcd")), exact: true };
}

export function lcm(a: Real, b: Real): Real {
  return whole(whole(needWhole(a, "lcm")).fraction.lcm(needWhole(b, "lcm")).n);
}

/** Each prime factor with its exponent. A number that is too hard for trial division is left to qalc. */
export function primeFactors(value: Real): Map<number, number> {
  let rest = Number(needWhole(value, "Factoring"));
  if (rest < 1) throw impossible("Factoring needs a number of 1 or more");
  const tooHard = unread("That is too large to factor");
  if (!Number.isSafeInteger(rest)) throw tooHard;
  const factors = new Map<number, number>();
  for (let divisor = 2; divisor * divisor <= rest; divisor += divisor === 2 ? 1 : 2) {
    if (divisor > MAX_TRIAL_DIVISOR) throw tooHard;
    for (; rest % divisor === 0; rest /= divisor) factors.set(divisor, (factors.get(divisor) ?? 0) + 1);
  }
  return rest > 1 || factors.size === 0 ? factors.set(rest, 1) : factors;
}

export type BitOperator = "&" | "|" | "xor" | "<<" | ">>";

/** Negative numbers are in two's complement, of no fixed width. */
export function onBits(operator: BitOperator, left: Real, right: Real): Real {
  const [a, b] = [needWhole(left, operator), needWhole(right, operator)];
  if (operator === "&") return whole(a & b);
  if (operator === "|") return whole(a | b);
  if (operator === "xor") return whole(a ^ b);
  if (b < 0n) throw impossible("A shift cannot be negative");
  if (b > MAX_SHIFT) throw impossible("That shift is too large", `The limit is ${MAX_SHIFT} bits`);
  return whole(operator === "<<" ? a << b : a >> b);
}
