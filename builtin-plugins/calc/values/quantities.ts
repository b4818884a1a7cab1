/** Arithmetic on numbers with units. */
import {
  add,
  decimal,
  divide,
  isWhole,
  magnitude,
  multiply,
  negate,
  ONE,
  type Real,
  subtract,
  toWhole,
  whole,
} from "../numbers/real.ts";
import { power } from "../numbers/series.ts";
import { ambiguous, impossible, mismatch } from "../refusal.ts";
import { showUnits } from "../text/units.ts";
import { NOTES, ZEROS } from "../units/table.ts";
import {
  isSameKind,
  isShownSymbol,
  measures,
  raised,
  sizeOf,
  soleUnit,
  type Term,
  termsOf,
  type Unit,
} from "../units/unit.ts";
import { type Context, type Quantity, quantity } from "./value.ts";

/** A product of other units is shown in one of these, if it can be: volts times amperes are watts. */
const DERIVED = ["W", "V", "A", "Ω", "J", "N", "Pa", "s", "m", "kg", "Hz", "mol"];
export const MAX_UNIT_POWER = 12;

export const CALENDAR_UNITS = ["month", "year", "decade", "centuries", "millennia"];

export function describeUnits(units: Term[]): string {
  return units.length === 0 ? "a plain number" : showUnits(units);
}

/** How many of `to` make one of `from`. They must measure the same thing. */
export function factorBetween(from: Term[], to: Term[], context: Context): Real {
  const net = combined([...from, ...raised(to, -1)], (a, b) => a.unit.name === b.unit.name);
  let factor = sizeOf(net);
  for (const { unit, power: times } of net) {
    if (unit.currency) factor = multiply(factor, power(context.euros(unit.currency), whole(times)));
    const note = NOTES[unit.symbol];
    if (note) context.notes.add(note);
  }
  const calendar = net.filter(({ unit }) => CALENDAR_UNITS.includes(unit.symbol));
  if (calendar.reduce((sum, term) => sum + term.power, 0) !== 0) context.notes.add("a year of 365 days");
  return factor;
}

/** Terms that are `alike` become the first of them, and those that cancel out are dropped. */
function combined(terms: Term[], alike: (a: Term, b: Term) => boolean): Term[] {
  const result: Term[] = [];
  for (const term of terms) {
    const first = result.find((other) => alike(other, term));
    if (first) first.power += term.power;
    else result.push({ ...term });
  }
  return result.filter((term) => term.power !== 0);
}

function zeroOf(units: Term[]): Real | undefined {
  const zero = ZEROS[soleUnit(units)?.symbol ?? ""];
  return zero === undefined ? undefined : decimal(zero);
}

/** The amount in other units of the same kind. Temperatures count as readings of their scales. */
export function amountIn(value: Quantity, units: Term[], context: Context): Real {
  if (!isSameKind(value.units, units))
    throw mismatch(`Cannot convert ${describeUnits(value.units)} to ${describeUnits(units)}`);
  const factor = factorBetween(value.units, units, context);
  const [from, to] = [zeroOf(value.units), zeroOf(units)];
  if (!from || !to || value.units[0]?.unit === units[0]?.unit) return multiply(value.amount, factor);
  if (value.difference)
    throw ambiguous("a temperature minus another", "It may be a reading or a difference: convert each first");
  return subtract(multiply(add(value.amount, from), factor), to);
}

/** Both amounts in the same units. A plain number beside money is in its currency. */
export function aligned(a: Quantity, b: Quantity, verb: string, context: Context): [Real, Real, Term[]] {
  const units = a.units.length === 0 ? b.units : a.units;
  const onePlain = a.units.length === 0 || b.units.length === 0;
  if (onePlain && (units.length === 0 || soleUnit(units)?.currency)) return [a.amount, b.amount, units];
  if (!isSameKind(a.units, b.units))
    throw mismatch(`Cannot ${verb} ${describeUnits(a.units)} and ${describeUnits(b.units)}`);
  const other = soleUnit(b.units);
  if (zeroOf(a.units) && other !== soleUnit(a.units) && other?.symbol !== "K")
    throw ambiguous(
      `${describeUnits(b.units)} beside ${describeUnits(a.units)}`,
      "It may be a temperature or a difference: use one scale",
    );
  return [a.amount, multiply(b.amount, factorBetween(b.units, a.units, context)), a.units];
}

export function sumOf(a: Quantity, b: Quantity, subtracting: boolean, context: Context): Quantity {
  const [left, right, units] = aligned(a, b, subtracting ? "subtract" : "add", context);
  const sum = quantity(add(left, subtracting ? negate(right) : right), units);
  return a.difference || (subtracting && zeroOf(units)) ? { ...sum, difference: true } : sum;
}

export function productOf(a: Quantity, b: Quantity, dividing: boolean, context: Context): Quantity {
  const amount = (dividing ? divide : multiply)(a.amount, b.amount);
  const all = [...a.units, ...raised(b.units, dividing ? -1 : 1)];
  if (b.units.length === 0) return { ...quantity(amount, all), difference: a.difference };
  if (a.units.length === 0 && !dividing) return quantity(amount, all);
  const units = simplified(all);
  if (units.some(({ unit, power: times }) => unit.currency && times > 1))
    throw mismatch("Cannot multiply money by money", "Name the currency once");
  if (isMisread(all)) throw mismatch(`${showUnits(all)} is no unit`);
  return quantity(multiply(amount, factorBetween(all, units, context)), units);
}

/** A letter to be read again: `F` beside volts is farads, and `H` beside money or watts is hours. */
function isMisread(terms: Term[]): boolean {
  const has = (test: (unit: Unit) => unknown): boolean => terms.some(({ unit }) => test(unit));
  if (has(({ symbol }) => /^°[CF]$/.test(symbol))) return has(({ dimension }) => dimension.A);
  return (
    has(({ symbol }) => /^[HS]$/.test(symbol)) &&
    has(({ dimension, name }) => dimension.money || dimension.bit || name.endsWith("watt"))
  );
}

function takenApart(terms: Term[]): Term[] {
  return terms.flatMap((term) => (term.unit.parts ? raised(term.unit.parts, term.power) : term));
}

/** The units in which a person would give a product. */
function simplified(all: Term[]): Term[] {
  if (isSameKind(all, [])) return [];
  // The same units cancel first, so that $20/h times 40 h/week is so much a week.
  const left = combined(takenApart(all), (a, b) => a.unit === b.unit);
  const terms = combined(left, (a, b) => isSameKind([{ ...a, power: 1 }], [{ ...b, power: 1 }]));
  const [top, bottom] = terms.toSorted((a, b) => b.power - a.power);
  if (!top || (!bottom && (top.power > 0 || !measures(terms, "s")))) return terms;
  const joined = terms.length === 2 && bottom && joinedSymbol(top, bottom);
  if (joined && isShownSymbol(joined)) return termsOf(joined);
  // Energy for each kilometre is a force, but nobody thinks of it in newtons.
  const perDistance = bottom?.power === -1 && bottom.unit.dimension.m === 1;
  const derived = perDistance ? undefined : DERIVED.find((symbol) => measures(terms, symbol));
  return derived ? termsOf(derived) : terms;
}

/** The symbol that the two would have as one unit, such as kWh or mph. */
function joinedSymbol(top: Term, bottom: Term): string | undefined {
  const [a, b] = [top.unit.symbol, bottom.unit.symbol];
  if (top.power !== 1) return undefined;
  if (bottom.power === 1) return [a + b, b + a].find((symbol) => /[WA]h$/.test(symbol));
  if (bottom.power !== -1) return undefined;
  return a === "mi" ? { h: "mph", gal: "mpg" }[b] : undefined;
}

export function powerOf(base: Quantity, exponent: Real, context: Context): Quantity {
  if (base.units.length === 0) return quantity(power(base.amount, exponent));
  const fits = (terms: Term[]): boolean =>
    terms.every((term) => isWhole(multiply(whole(term.power), exponent)));
  // An acre has no square root, but its square metres do.
  const inMetres = measures(base.units, "m²") ? [termsOf("m²")] : [];
  const terms = [base.units, ...inMetres].map(takenApart).find(fits);
  if (!terms) throw mismatch(`${describeUnits(base.units)} cannot be raised to that power`);
  const units = terms.map(({ unit, power: times }) => {
    const result = multiply(whole(times), exponent);
    if (magnitude(result) > Math.log10(MAX_UNIT_POWER + 0.5))
      throw impossible(`The power of a unit is too large: the limit is ${MAX_UNIT_POWER}`);
    return { unit, power: Number(toWhole(result, "round")) };
  });
  const amount = multiply(base.amount, factorBetween(base.units, terms, context));
  return quantity(
    power(amount, exponent),
    units.filter((term) => term.power !== 0),
  );
}

/** Fuel use and pace are also given the other way up: mpg and L/100km, km/h and min/km. */
export function upsideDown(value: Quantity, units: Term[]): Quantity | undefined {
  const inverse = raised(value.units, -1);
  const isRatio = (terms: Term[]): boolean => takenApart(terms).length === 2 || /mpg/.test(showUnits(terms));
  const invertible = ["m/s", "mpg"].some((kind) => measures(units, kind) || measures(value.units, kind));
  if (!invertible || !isRatio(units) || !isRatio(inverse) || !isSameKind(inverse, units)) return undefined;
  return quantity(divide(ONE, value.amount), inverse);
}
