/** Reads what can follow a number: `k`, `million`, a unit, and the `11 in` of `5 ft 11 in`. */
import { compare, decimal, divide, isWhole, type Real, ratio, whole } from "../numbers/real.ts";
import { ambiguous, mismatch } from "../refusal.ts";
import { HOUR_SECONDS } from "../time/calendar.ts";
import { soleUnit, type Term, type Unit, unitOf } from "../units/unit.ts";
import { quantity } from "../values/value.ts";
import type { Cursor } from "./cursor.ts";
import { hasOnlyScales } from "./shorthand.ts";
import { isSmallerOfAKind, readForm } from "./targets.ts";
import { binary, type Node } from "./tree.ts";
import { readMoreUnits, readUnit, readUnits, unitSpelled } from "./units.ts";

const SCALES: Record<string, string> = {
  dozen: "12",
  hundred: "100",
  thousand: "1000",
  万: "10000",
  亿: "100000000",
  億: "100000000",
  lakh: "100000",
  million: "1000000",
  mio: "1000000",
  mn: "1000000",
  crore: "10000000",
  billion: "1000000000",
  bn: "1000000000",
  millionen: "1000000",
  milliard: "1000000000",
  milliarde: "1000000000",
  milliarden: "1000000000",
  mrd: "1000000000",
  trillion: "1000000000000",
  quadrillion: "1000000000000000",
};
/** Beside money, these are no units. */
const MONEY_SCALES: Record<string, string> = { k: "1000", m: "1000000", mil: "1000000", b: "1000000000" };
const LETTER_SCALES: Record<string, string> = { ...MONEY_SCALES, g: "1000000000", t: "1000000000000" };
/** The unit that goes without saying after another: `5 ft 11`, `1h30`. */
const IMPLIED_UNITS: Record<string, string> = { ft: "in", h: "min", min: "s", st: "lb", lb: "oz" };

export function numberNode(shown: string, value: Real = decimal(shown)): Node {
  return { kind: "literal", value: quantity(value), shown };
}

export function measure(of: Node, units: Term[]): Node {
  return { kind: "measure", of, units };
}

function readCurrency(cursor: Cursor): Unit | undefined {
  return cursor.attempt(() => {
    const unit = readUnit(cursor);
    return unit?.currency ? unit : undefined;
  });
}

function readScale(cursor: Cursor, isMoney: boolean): string | undefined {
  const token = cursor.peek();
  if (token?.kind !== "word" || /^[mM]N$/.test(token.text)) return undefined;
  const word = token.key.replace(/(?<=...)s$/, "");
  cursor.at++;
  // In most other languages a billion is a million millions.
  if (/^(?:b|tr|quadr)illion$/.test(word) && cursor.habits.language !== "en")
    cursor.doubt ??= ambiguous(token.text, "Write a power of ten, such as 1e9 or 1e12");
  if (Object.hasOwn(SCALES, word)) return SCALES[word];
  if (Object.hasOwn(LETTER_SCALES, word) && hasOnlyScales(cursor)) return LETTER_SCALES[word];
  if (!Object.hasOwn(MONEY_SCALES, word)) return undefined;
  if (isMoney || (!token.spaced && cursor.sees(() => readCurrency(cursor)))) return MONEY_SCALES[word];
  if (word !== "k" && (token.text !== "M" || token.spaced)) return undefined;
  // `2k*3` has thousands, and `300k to c` kelvins.
  const isHeat = cursor.tokens.some(({ key }) => /^(?:k_b|boltzmanns?|gas|gas_constant|k?j|mol)$/.test(key));
  const asScale = cursor.choose(
    `${token.text} as a scale`,
    token.text === "K" && (token.spaced || isHeat) ? [false, true] : [true, false],
  );
  return asScale ? MONEY_SCALES[word] : undefined;
}

function withScale(amount: Node, cursor: Cursor, isMoney: boolean): Node {
  const scale = cursor.attempt(() => readScale(cursor, isMoney));
  return scale ? withScale(binary("*", amount, numberNode(scale)), cursor, false) : amount;
}

/** After a number, `in` is inches, or starts a conversion: `5 km * 2 in miles`, but `12 in cm`. */
function startsConversion(cursor: Cursor): boolean {
  if (cursor.key() !== "in" || (cursor.key(1) === "in" && cursor.peek(2))) return false;
  const follows = (read: (cursor: Cursor) => unknown): boolean =>
    cursor.sees(() => cursor.take("in") && read(cursor));
  const meanings = cursor.key(-1) === "k" ? [true] : [true, false];
  return follows(readForm) || (follows(readUnits) && cursor.choose(`in${cursor.at}`, meanings) === true);
}

function readOwnUnits(cursor: Cursor): Term[] | undefined {
  return startsConversion(cursor) ? undefined : readUnits(cursor);
}

/** The amount with whatever scale and units follow it. */
export function withUnits(number: Node, cursor: Cursor): Node {
  if (number.kind === "literal" && number.value.kind === "clock")
    return withClockUnits(number, number.value.seconds, cursor);
  if (number.kind === "literal" && number.value.kind !== "quantity") return number;
  const amount = withScale(number, cursor, false);
  const cents = cursor.attempt(() => readCents(amount, cursor));
  if (cents) return cents;
  const units = readOwnUnits(cursor);
  if (!units) return amount;
  if (number.kind === "call" && /^a?(?:sin|cos|tan)/.test(number.name) && soleUnit(units)?.symbol === "°")
    cursor.doubt ??= ambiguous("° after a function", "Write sin(30°), or asin(0.5) to deg");
  const parts = [measure(amount, units)];
  for (let last = soleUnit(units); last && !last.currency; ) {
    const larger: Unit = last;
    const part = cursor.attempt(() => readSmallerPart(cursor, larger));
    if (part) parts.push(measure(part.amount, [{ unit: part.unit, power: 1 }]));
    last = part?.unit;
  }
  return parts.length > 1 ? { kind: "mixed", parts } : measure(amount, units);
}

/** `50 cents` and `20p` are hundredths of the currency whose sign the text has. */
function readCents(amount: Node, cursor: Cursor): Node | undefined {
  const word = cursor.take("cents", "cent", "¢", "pence", "p");
  if (!word) return undefined;
  const signs = word.startsWith("p") ? ["£"] : ["$", "€"];
  const [sign, other] = signs.filter((each) => cursor.tokens.some(({ key }) => key === each));
  const unit = sign && !other ? unitSpelled(sign, cursor) : undefined;
  return unit && measure(binary("/", amount, numberNode("100")), [{ unit, power: 1 }]);
}

/** `1:30 h` is hours and minutes, and `5:30 min/km` minutes and seconds. */
function withClockUnits(clock: Node & { shown: string }, seconds: Real, cursor: Cursor): Node {
  const units = cursor.attempt(() => {
    const found = readUnits(cursor);
    const symbol = found?.[0]?.unit.symbol;
    return symbol === "h" || (symbol === "min" && clock.shown.split(":").length === 2) ? found : undefined;
  });
  return units ? measure(numberNode(clock.shown, divide(seconds, whole(HOUR_SECONDS))), units) : clock;
}

function readSmallerPart(cursor: Cursor, larger: Unit): { amount: Node; unit: Unit } | undefined {
  // On drawings, 5'-6" is five and a half feet.
  const isHyphen =
    cursor.key(-1) === "'" && cursor.peek()?.spaced === false && cursor.peek(1)?.spaced === false;
  const joined = cursor.take("and") ?? (isHyphen ? cursor.take("-") : undefined);
  const token = cursor.peek();
  if (token?.kind !== "number") return undefined;
  cursor.at++;
  const amount = numberNode(token.shown, token.value);
  const unit = startsConversion(cursor) ? undefined : readUnit(cursor);
  if (unit && isSmallerOfAKind(unit, larger)) return { amount, unit };
  if (unit && joined !== "-")
    throw mismatch(`Cannot put ${unit.symbol} after ${larger.symbol}`, "Put an operator between them");
  const implied = IMPLIED_UNITS[larger.symbol];
  if (!implied || joined) return undefined;
  const fits = compare(token.value, divide(larger.size, unitOf(implied).size)) < 0;
  return fits ? { amount, unit: unitOf(implied) } : undefined;
}

/** `$5`, `USD 5k`, `$20/h`, and `$5 CAD`, where the code says whose dollar it is. */
export function readPrice(cursor: Cursor, readAmount: () => Node): Node | undefined {
  const sign = cursor.attempt(() => {
    const unit = readCurrency(cursor);
    const ahead = cursor.key() === "-" ? 1 : 0;
    return cursor.peek(ahead)?.kind === "number" || cursor.key() === "(" ? unit : undefined;
  });
  if (!sign) return undefined;
  const negative = cursor.take("-");
  const amount = withScale(readAmount(), cursor, true);
  const named = cursor.attempt(() => {
    const unit = readCurrency(cursor);
    const isDollar = sign.symbol === "$" && /^(?:USD|CAD|AUD|NZD|SGD|HKD|MXN)$/.test(unit?.symbol ?? "");
    return isDollar || unit?.currency === sign.currency ? unit : undefined;
  });
  const price = measure(amount, [{ unit: named ?? sign, power: 1 }, ...readMoreUnits(cursor)]);
  return negative ? { kind: "unary", operator: "-", of: price } : price;
}

/** `1/2 cup` is half a cup, although a unit otherwise binds to the number before it. */
export function readFractionOfUnit(cursor: Cursor): Node | undefined {
  const [top, slash, bottom] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  if (top?.kind !== "number" || slash?.text !== "/" || bottom?.kind !== "number") return undefined;
  const isTight = !slash.spaced && !bottom.spaced;
  const isDivisor = cursor.key(-1) === "/" && !(isTight && top.spaced);
  if (isDivisor || !isWhole(top.value) || !isWhole(bottom.value) || bottom.value.fraction.n === 0n)
    return undefined;
  const at = cursor.at;
  const units = cursor.attempt(() => {
    cursor.at += 3;
    const found = cursor.sees(() => readScale(cursor, false)) ? undefined : readOwnUnits(cursor);
    const isProper = isTight && compare(top.value, bottom.value) < 0 && found?.[0]?.unit.dimension.s !== -1;
    return found && cursor.choose(`/${at}`, [isProper, !isProper]) ? found : undefined;
  });
  const value = ratio(top.value.fraction.n, bottom.value.fraction.n);
  return units && measure(numberNode(`(${top.shown}/${bottom.shown})`, value), units);
}

/** A unit with no number counts one of it: `km to miles`, `100 per day`. */
export function readLoneUnits(cursor: Cursor): Node | undefined {
  const units = readUnits(cursor);
  return units && measure(numberNode("1"), units);
}
