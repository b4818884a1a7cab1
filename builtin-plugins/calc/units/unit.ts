/** A unit, built from its row of the table when it is first needed. */
import { decimal, divide, multiply, ONE, type Real, whole } from "../numbers/real.ts";
import { PI, power } from "../numbers/series.ts";
import { CURRENCY_CODES } from "./currencies.ts";
import { FOREIGN_NAMES } from "./languages.ts";
import { PREFIXES, UNITS, type UnitRow } from "./table.ts";

/** The power of each base unit, such as `{ m: 1, s: -1 }` for a speed. */
export type Dimension = Record<string, number>;

export interface Unit {
  symbol: string;
  name: string;
  /** In base units. A currency's is 1 here, and its rate is applied apart. */
  size: Real;
  dimension: Dimension;
  /** What it may be taken apart into. */
  parts?: Term[];
  currency?: string;
}

export interface Term {
  unit: Unit;
  power: number;
}

/** A row of the table with one of its prefixes, or with none. */
export interface Entry {
  row: UnitRow;
  prefix: string;
  symbols: string[];
  names: string[];
}

export const ENTRIES: Entry[] = UNITS.flatMap((row) => {
  const [symbols, names] = [row[0].split(","), row[2].split(",")];
  names.push(...(FOREIGN_NAMES[symbols[0] ?? ""]?.split(",") ?? []));
  return ["", ...(row[3]?.split(" ") ?? [])].map((prefix) => ({
    row,
    prefix,
    symbols: symbols.map((symbol) => prefix + symbol),
    names: names.map((name) => (PREFIXES[prefix]?.[0] ?? "") + name),
  }));
});

const entries = new Map(ENTRIES.map((entry) => [entry.symbols[0], entry]));
const built = new Map<string, Unit>();

export function currencyUnit(code: string, symbol: string = code): Unit {
  return { symbol, name: code, size: ONE, dimension: { money: 1 }, currency: code };
}

/** By the symbol that it is shown with. */
export function unitOf(symbol: string): Unit {
  const unit = built.get(symbol) ?? build(symbol);
  built.set(symbol, unit);
  return unit;
}

export function isShownSymbol(symbol: string): boolean {
  return entries.has(symbol);
}

function build(symbol: string): Unit {
  if (CURRENCY_CODES.includes(symbol)) return currencyUnit(symbol);
  const entry = entries.get(symbol);
  if (!entry) throw new Error(`the table of units has no ${symbol}`);
  const { row, prefix, names } = entry;
  const own = { symbol, name: names[0] ?? symbol };
  let size = decimal(PREFIXES[prefix]?.[1] ?? "1");
  if (row[1] === "base") return { ...own, size, dimension: { [symbol.slice(prefix.length)]: 1 } };
  const terms: Term[] = [];
  for (const factor of row[1].replace("= ", "").split(" ")) {
    const [name = "", exponent = "1"] = factor.split("^");
    const [top = "", bottom = "1"] = name.split("/");
    if (name === "pi") size = multiply(size, power(PI, whole(Number(exponent))));
    else if (/^\d/.test(name)) size = multiply(size, divide(decimal(top), decimal(bottom)));
    else terms.push({ unit: unitOf(name), power: Number(exponent) });
  }
  // The prefix goes to the first part: a kWh is a kW times an hour.
  const prefixed = (term: Term, at: number): Term =>
    at === 0 ? { ...term, unit: unitOf(prefix + term.unit.symbol) } : term;
  return {
    ...own,
    size: multiply(size, sizeOf(terms)),
    dimension: dimensionOf(terms),
    parts: row[1].startsWith("=") ? terms.map(prefixed) : undefined,
  };
}

export function sizeOf(terms: Term[]): Real {
  return terms.reduce((size, term) => multiply(size, power(term.unit.size, whole(term.power))), ONE);
}

export function dimensionOf(terms: Term[]): Dimension {
  const total: Dimension = {};
  for (const { unit, power } of terms) {
    for (const [base, times] of Object.entries(unit.dimension)) {
      total[base] = (total[base] ?? 0) + times * power;
      if (total[base] === 0) delete total[base];
    }
  }
  return total;
}

export function isSameKind(a: Term[], b: Term[]): boolean {
  return Object.keys(dimensionOf([...a, ...raised(b, -1)])).length === 0;
}

/** Whether they measure what that unit does. */
export function measures(terms: Term[], symbol: string): boolean {
  return isSameKind(terms, termsOf(symbol));
}

export function termsOf(symbol: string): Term[] {
  return [{ unit: unitOf(symbol), power: 1 }];
}

export function raised(terms: Term[], exponent: number): Term[] {
  return terms.map(({ unit, power }) => ({ unit, power: power * exponent }));
}

/** The unit, where there is just one and it has no exponent. */
export function soleUnit([first, ...rest]: Term[]): Unit | undefined {
  return first?.power === 1 && rest.length === 0 ? first.unit : undefined;
}
