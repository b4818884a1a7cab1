/** Conversions: to other units, bases, zones and forms. */
import { SHOWN_DIGITS, showDigits, showNumber } from "../numbers/digits.ts";
import { placesFrom } from "../numbers/functions.ts";
import { primeFactors } from "../numbers/integers.ts";
import {
  absolute,
  compare,
  divide,
  isNegative,
  isWhole,
  isZero,
  leadingDigits,
  magnitude,
  multiply,
  needWhole,
  type Real,
  subtract,
  toDigits,
  toPlaces,
  toWhole,
  whole,
} from "../numbers/real.ts";
import { impossible, mismatch, unread } from "../refusal.ts";
import type { Format, Target } from "../syntax/tree.ts";
import { weekdayOf } from "../text/result.ts";
import { withUnits } from "../text/units.ts";
import { asMoment, calendarMonths, checkNoStopwatch, durationOf, withinYears } from "../time/arithmetic.ts";
import { localZone, type Zone } from "../time/zones.ts";
import { measures, soleUnit, type Term, termsOf, type Unit } from "../units/unit.ts";
import { amountIn, CALENDAR_UNITS, describeUnits, upsideDown } from "./quantities.ts";
import { type Context, isTemporal, type Quantity, quantity, type Value, type Written } from "./value.ts";

const BASE_PREFIXES: Record<number, string> = { 2: "0b", 8: "0o", 16: "0x" };
/** A Unix time of 10^11 seconds would be in the year 5138, so it counts milliseconds. */
const MILLISECONDS_MAGNITUDE = 11;
const MAX_TIMESTAMP_MAGNITUDE = 14;
/** As many as a machine word has bits. */
const MAX_BASE_PLACES = 64;
const MAX_ROMAN = 3999n;
/** The letters for one, five and ten in each place, and which of them write each digit. */
const ROMAN_LETTERS = ["M", "CDM", "XLC", "IVX"];
const ROMAN_DIGITS = ["", "0", "00", "000", "01", "1", "10", "100", "1000", "02"];

/** A percentage is a hundredth, and a clock reading so many hours. */
export function asQuantity(value: Value): Quantity {
  if (value.kind === "quantity") return value;
  if (value.kind === "percent") return quantity(value.amount);
  if (value.kind === "clock") return durationOf(value);
  if (value.kind === "written" && value.number) return value.number;
  if (value.kind === "written" && value.imaginary) throw unread("Complex numbers need qalc");
  throw mismatch(`Cannot calculate that with ${value.kind === "written" ? value.text : "a date or a time"}`);
}

export function asNumber(value: Value, purpose: string): Real {
  const { amount, units } = asQuantity(value);
  if (units.length > 0) throw mismatch(`${purpose} needs a plain number, not ${describeUnits(units)}`);
  return amount;
}

export function written(text: string, rounded: boolean = false, again?: string): Written {
  return { kind: "written", text, rounded, again };
}

export function convert(value: Value, target: Target, context: Context): Value {
  switch (target.kind) {
    case "units":
      return toUnits(value, target.units, context);
    case "mixed":
      return toMixed(value, target.units, context);
    case "base":
      return toBase(value, target.radix);
    case "zone":
      return toZone(value, target.zone, context);
    case "places": {
      const { amount, units } = asQuantity(value);
      return quantity(toPlaces(amount, placesFrom(whole(target.places))), units);
    }
    case "figures": {
      const { amount, units } = asQuantity(value);
      return quantity(toDigits(amount, placesFrom(whole(target.figures))), units);
    }
    case "format":
      return toFormat(value, target.format, context);
  }
}

function toUnits(value: Value, units: Term[], context: Context): Quantity {
  if (value.kind === "clock") checkNoStopwatch(value, units);
  let from = asQuantity(value);
  if (from.span && CALENDAR_UNITS.includes(soleUnit(units)?.symbol ?? "")) from = calendarMonths(from.span);
  // A plain number is an angle in radians, as `asin` gives one.
  if (from.units.length === 0 && soleUnit(units)?.symbol === "°")
    from = quantity(from.amount, termsOf("rad"));
  return quantity(amountIn(upsideDown(from, units) ?? from, units, context), units);
}

/** `5 ft 10.87 in`. It is rounded first, so that the last part never shows a whole larger unit. */
function toMixed(value: Value, units: Unit[], context: Context): Written {
  const smallest = units.slice(-1).map((unit) => ({ unit, power: 1 }));
  const from = asQuantity(value);
  if (
    from.span &&
    units.some((unit) => CALENDAR_UNITS.includes(unit.symbol)) &&
    !CALENDAR_UNITS.includes(smallest[0]?.unit.symbol ?? "")
  )
    throw impossible("Months differ in length: ask for years and months, or for days");
  const total = toUnits(value, smallest, context).amount;
  const shown = toDigits(total, SHOWN_DIGITS);
  let rest = absolute(shown);
  const parts = units.flatMap((unit, at) => {
    const size = divide(unit.size, smallest[0]?.unit.size ?? unit.size);
    const count = at === units.length - 1 ? rest : whole(toWhole(divide(rest, size), "floor"));
    rest = subtract(rest, multiply(count, size));
    const isNeeded = !isZero(count) || (isZero(total) && at === 0);
    return isNeeded ? withUnits(showNumber(count).text, [{ unit, power: 1 }], false) : [];
  });
  return written((isNegative(total) ? "-" : "") + parts.join(" "), compare(shown, total) !== 0);
}

function toBase(value: Value, radix: number): Value {
  if (radix === 10) return asQuantity(value);
  const number = asNumber(value, `Base ${radix}`);
  if (!isWhole(number)) return fractionInBase(number, radix);
  const digits = needWhole(number, `Base ${radix}`).toString(radix);
  // `ff` cannot be calculated on, and `10` would be another number.
  const again = digits.replace(/^-?/, `$&${BASE_PREFIXES[radix] ?? `${radix}#`}`);
  return { ...written(digits, false, again), number: asQuantity(value) };
}

/** Only where the digits end, as those of 0.75 do in binary. */
function fractionInBase(number: Real, radix: number): Written {
  const { n, d } = number.fraction;
  const scaled = n * BigInt(radix) ** BigInt(MAX_BASE_PLACES);
  if (!number.exact || scaled % d !== 0n)
    throw impossible(`In base ${radix}, that does not end within ${MAX_BASE_PLACES} places`);
  const digits = (scaled / d).toString(radix).padStart(MAX_BASE_PLACES + 1, "0");
  const text = `${digits.slice(0, -MAX_BASE_PLACES)}.${digits.slice(-MAX_BASE_PLACES).replace(/0+$/, "")}`;
  return {
    ...written((isNegative(number) ? "-" : "") + text, false, showNumber(number).text),
    number: quantity(number),
  };
}

function toZone(value: Value, zone: Zone, context: Context): Value {
  if (!isTemporal(value) || value.kind === "day")
    throw mismatch("Only a time of day can be converted to a time zone");
  const moment = asMoment(value);
  noteSeason(moment.zone, moment.at, context);
  noteSeason(zone, moment.at, context);
  return { ...moment, at: moment.at.withTimeZone(zone.id), zone };
}

/** EST is five hours behind UTC all year, though many who type it in summer mean New York. */
export function noteSeason({ id, label, keptIn }: Zone, at: Temporal.ZonedDateTime, context: Context): void {
  const offset = keptIn && at.withTimeZone(keptIn).offset;
  if (offset && offset !== id)
    context.notes.add(`${label} is UTC${id}, but ${keptIn} is then on UTC${offset}`);
}

function toFormat(value: Value, format: Format, context: Context): Value {
  if (format === "%") return { kind: "percent", amount: asNumber(value, "A percentage") };
  if (format === "fraction") return toFraction(asNumber(value, "A fraction"));
  if (format === "scientific") return toScientific(asNumber(value, "Scientific notation"));
  if (format === "roman numerals") return toRoman(asNumber(value, "A Roman numeral"));
  if (format === "prime factors") return toFactors(asNumber(value, "Factoring"));
  if (format === "h:mm") {
    const { amount, units } = asQuantity(value);
    if (!measures(units, "s")) throw mismatch(`${describeUnits(units)} is not a duration`);
    const seconds = amountIn(quantity(amount, units), termsOf("s"), context);
    return { kind: "clock", seconds, role: "duration", hasSeconds: false, twelveHour: false };
  }
  if (!isTemporal(value) && format !== "date") throw mismatch(`Only a date has a ${format}`);
  if (!isTemporal(value)) return fromUnixTime(asNumber(value, "A Unix time"));
  const moment = asMoment(value);
  if (format === "unix time") return quantity(whole(Math.floor(moment.at.epochMilliseconds / 1000)));
  if (format === "week number") {
    context.notes.add("weeks of ISO 8601");
    return quantity(whole(moment.at.weekOfYear ?? 0));
  }
  return format === "weekday"
    ? written(weekdayOf(moment.at))
    : { kind: "day", date: moment.at.toPlainDate() };
}

function toFraction(value: Real): Written {
  if (!value.exact) throw impossible("That is not known as an exact fraction");
  return written(value.fraction.toFraction());
}

function toFactors(value: Real): Written {
  const powers = [...primeFactors(absolute(value))].map(([prime, times]) =>
    times > 1 ? `${prime}^${times}` : prime,
  );
  return written((isNegative(value) ? "-" : "") + powers.join(" × "));
}

function toRoman(value: Real): Written {
  const number = needWhole(value, "A Roman numeral");
  if (number < 1n || number > MAX_ROMAN) throw impossible(`Roman numerals run from 1 to ${MAX_ROMAN}`);
  const places = [...String(number).padStart(4, "0")].map((digit, at) =>
    (ROMAN_DIGITS[Number(digit)] ?? "").replace(/\d/g, (letter) => ROMAN_LETTERS[at]?.[Number(letter)] ?? ""),
  );
  return written(places.join(""), false, String(number));
}

function toScientific(value: Real): Value {
  if (isZero(value)) return quantity(value);
  const { digits, exponent } = leadingDigits(value, SHOWN_DIGITS);
  const mantissa = showDigits(divide(whole(digits), whole(10 ** (SHOWN_DIGITS - 1))), SHOWN_DIGITS);
  const rounded = compare(toDigits(value, SHOWN_DIGITS), value) !== 0;
  return written(`${isNegative(value) ? "-" : ""}${mantissa}e${exponent + SHOWN_DIGITS - 1}`, rounded);
}

function fromUnixTime(time: Real): Value {
  if (magnitude(time) > MAX_TIMESTAMP_MAGNITUDE) throw impossible("That is too large for a Unix time");
  const milliseconds = magnitude(time) < MILLISECONDS_MAGNITUDE ? multiply(time, whole(1000)) : time;
  const zone = localZone();
  const at = Temporal.Instant.fromEpochMilliseconds(
    Number(toWhole(milliseconds, "floor")),
  ).toZonedDateTimeISO(zone.id);
  return {
    kind: "moment",
    at: withinYears(at.with({ millisecond: 0 })),
    zone,
    dated: true,
    twelveHour: false,
  };
}
