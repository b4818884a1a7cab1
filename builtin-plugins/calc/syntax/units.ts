/** Reads units: `km`, `fl oz`, `square feet`, `km/h`, `miles per hour`, `degrees F`. */
import { functionNamed } from "../numbers/functions.ts";
import { impossible } from "../refusal.ts";
import { WORDLIKE_CODES } from "../units/currencies.ts";
import { ZEROS } from "../units/table.ts";
import { raised, type Term, type Unit } from "../units/unit.ts";
import { MAX_UNIT_POWER } from "../values/quantities.ts";
import { seesConstant } from "./constants.ts";
import type { Cursor } from "./cursor.ts";
import { meaningInText } from "./shorthand.ts";

/** As in `litres per 100 km`. */
const MAX_NAME_TOKENS = 4;
const STARTS_A_UNIT = /^[\p{L}\p{Sc}°'"]/u;

/** The table is loaded by the first word, so that plain arithmetic never waits for it. */
function table(): typeof import("../units/lookup.ts") {
  return require("../units/lookup.ts");
}

export function unitSpelled(spelling: string, cursor: Cursor): Unit | undefined {
  return table().meaningOf(spelling, cursor.habits)?.units[0];
}

/** The next tokens as one name. Ratios are read part by part, so that `m/s^2` squares only the seconds. */
function spellingOf(cursor: Cursor, length: number): string | undefined {
  const tokens = cursor.tokens.slice(cursor.at, cursor.at + length);
  if (tokens.length < length) return undefined;
  const text = tokens.map((token, at) => (token.spaced && at > 0 ? " " : "") + token.text).join("");
  if (/^l ?\/ ?100 ?km$/i.test(text)) return "L/100km";
  if (/\/| per (?!100 km)/.test(text)) return undefined;
  return text.replace("''", '"').replace(/^fl\. ?/i, "fl ");
}

/** Whether this may be a currency's code, in a text that names another currency. */
function isAmongMoney(spelling: string, { tokens, habits }: Cursor): boolean {
  if (!WORDLIKE_CODES.includes(spelling.toUpperCase())) return false;
  return tokens.some(
    ({ text }) =>
      text.toUpperCase() !== spelling.toUpperCase() &&
      table().meaningOf(text, habits, true)?.units[0]?.currency,
  );
}

/** One unit, without an exponent. */
export function readUnit(cursor: Cursor): Unit | undefined {
  const first = cursor.peek();
  if (!first || !STARTS_A_UNIT.test(first.key) || first.kind === "number") return undefined;
  if (cursor.key(1) === "(" && !cursor.peek(1)?.spaced && functionNamed(first.key)) return undefined;
  if (seesConstant(cursor)) return undefined;
  for (let length = MAX_NAME_TOKENS; length > 0; length--) {
    const spelling = spellingOf(cursor, length);
    const meaning =
      spelling &&
      (meaningInText(spelling, cursor) ??
        table().meaningOf(spelling, cursor.habits, isAmongMoney(spelling, cursor)));
    if (!meaning) continue;
    cursor.at += length;
    const unit = meaning.doubt ? meaning.units[0] : cursor.choose(spelling, meaning.units);
    cursor.doubt ??= meaning.doubt ?? (unit && table().doubtAboutSize(unit, spelling, cursor.habits));
    // The point of an abbreviation, as in `12 oz. to ml`.
    if (cursor.peek()?.spaced === false && cursor.peek(1)?.spaced !== false) cursor.take(".");
    return (unit?.symbol === "°" && cursor.attempt(() => readTemperatureScale(cursor))) || unit;
  }
  return undefined;
}

export function seesUnitOfTime(cursor: Cursor): boolean {
  return cursor.sees(() => readUnit(cursor)?.dimension.s === 1);
}

/** The `F` of `° F`. */
function readTemperatureScale(cursor: Cursor): Unit | undefined {
  const unit = readUnit(cursor);
  return unit && unit.symbol in ZEROS ? unit : undefined;
}

function readTerm(cursor: Cursor): Term | undefined {
  return cursor.attempt(() => {
    const before = cursor.take("square", "sq .", "sq")
      ? 2
      : cursor.take("cubic", "cu .", "cu")
        ? 3
        : undefined;
    const unit = readUnit(cursor);
    const power = unit && (before ?? cursor.attempt(() => readExponent(cursor, unit)) ?? 1);
    if (power && Math.abs(power) > MAX_UNIT_POWER)
      throw impossible(`The power of a unit is too large: the limit is ${MAX_UNIT_POWER}`);
    return unit && power ? { unit, power } : undefined;
  });
}

function readExponent(cursor: Cursor, unit: Unit): number | undefined {
  if (cursor.take("squared")) return 2;
  if (cursor.take("cubed")) return 3;
  if (cursor.take("^")) {
    const sign = cursor.take("-") ? -1 : 1;
    const size = cursor.takeWhole();
    return size ? sign * size : undefined;
  }
  // `ft2` is an area, but `5ft2` may be a height, and `2ft3in` is a length.
  const next = cursor.peek(1);
  const hasOwnUnit = next && !next.spaced && STARTS_A_UNIT.test(next.key);
  const isPowered = unit.symbol === "s" || (unit.dimension.m === 1 && cursor.key(-1) !== "'");
  if (!/^[23]$/.test(cursor.key()) || cursor.peek()?.spaced || hasOwnUnit || !isPowered) return undefined;
  const isExponent = unit.symbol !== "ft" || cursor.choose(`ft${cursor.at}`, [true, false]);
  return isExponent ? cursor.takeWhole() : undefined;
}

/** Units joined by `/`, `per` or `*`. An operator with anything else after it is left for the sum. */
export function readUnits(cursor: Cursor): Term[] | undefined {
  const first = readTerm(cursor);
  return first && [first, ...readMoreUnits(cursor)];
}

export function readMoreUnits(cursor: Cursor): Term[] {
  const more = cursor.attempt(() => {
    const joint = cursor.take("/", "per", "*", ...(cursor.habits.language === "en" ? ["an", "a"] : []));
    // `2 kW h to J` has a product, where `10 kg lb` asks for pounds.
    const isProduct =
      !joint && cursor.key() !== "in" && cursor.tokens.slice(cursor.at).some(({ key }) => key === "to");
    const term = joint || isProduct ? readTerm(cursor) : undefined;
    // In `$5 * €3` the sign belongs to the number after it.
    if (!term || cursor.peek()?.kind === "number") return undefined;
    return raised([term], joint === "*" || isProduct ? 1 : -1);
  });
  return more ? [...more, ...readMoreUnits(cursor)] : [];
}
