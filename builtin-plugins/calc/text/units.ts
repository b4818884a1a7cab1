/** Units as text, in a form that can be typed again. */
import type { Term } from "../units/unit.ts";

const EXPONENTS: Record<number, string> = { 1: "", 2: "²", 3: "³" };
/** Symbols that are words, and so have a plural. */
const WORDS =
  /(?:^| )(?:day|week|fortnight|month|year|decade|cup|acre|knot|turn|ton|point|grain|furlong|fathom|parsec|therm|chain|rod|hand|bushel|dram|slug|nibble)$/;

function showTerm({ unit, power }: Term): string {
  const size = Math.abs(power);
  const symbol = size > 1 && unit.symbol.includes("/") ? `(${unit.symbol})` : unit.symbol;
  return symbol + (EXPONENTS[size] ?? `^${size}`);
}

export function showUnits(terms: Term[], plural: boolean = false): string {
  const above = terms.filter((term) => term.power > 0).map(showTerm);
  const below = terms.filter((term) => term.power < 0).map(showTerm);
  const top = above.join("·");
  return [plural && WORDS.test(top) ? `${top}s` : top, ...below].join("/");
}

/** An amount that is already text, with its units. */
export function withUnits(amount: string, terms: Term[], signAfter: boolean): string {
  if (terms.length === 0) return amount;
  const money = terms.find(({ unit, power }) => unit.currency && power === 1 && /\p{Sc}/u.test(unit.symbol));
  const others = terms.filter((term) => term !== money);
  if (money && !signAfter && others.every((term) => term.power < 0))
    return amount.replace(/^-?/, (minus) => minus + money.unit.symbol) + showUnits(others);
  const units = showUnits(terms, amount !== "1");
  return /^(?:°$|\/)/.test(units) ? amount + units : `${amount} ${units}`;
}
