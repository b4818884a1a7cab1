/** Sums and differences of dates, times and durations. */
import {
  add,
  compare,
  divide,
  isNegative,
  isWhole,
  magnitude,
  multiply,
  negate,
  type Real,
  ratio,
  subtract,
  toWhole,
  whole,
} from "../numbers/real.ts";
import { ambiguous, impossible, mismatch } from "../refusal.ts";
import { measures, soleUnit, type Term, termsOf, unitOf } from "../units/unit.ts";
import { amountIn, CALENDAR_UNITS, describeUnits, factorBetween } from "../values/quantities.ts";
import {
  type Clock,
  type Context,
  type Day,
  isTemporal,
  type Moment,
  type Quantity,
  quantity,
  type Value,
} from "../values/value.ts";
import { DAY_SECONDS, HOUR_SECONDS } from "./calendar.ts";
import { localZone, type Zone } from "./zones.ts";

const ONE_DAY = whole(DAY_SECONDS);
/** 10^12 seconds are over 30,000 years, and within what Temporal can add to any date of ours. */
const MAX_SECONDS_MAGNITUDE = 12;
const MAX_YEAR = 9999;
const SECOND_NANOSECONDS = 1_000_000_000n;
const NOON = 12;

type Dated = Day | Moment;

/** `3:45` is hours and minutes, unless seconds or a distance beside it suggest a stopwatch. */
export function checkNoStopwatch(clock: Clock, other: Term[] | Clock): void {
  const suggested = Array.isArray(other)
    ? other.some(({ unit }) => /^[mµn]?s$/.test(unit.symbol) || (unit.dimension.m === 1 && !unit.parts))
    : other.hasSeconds && compare(other.seconds, clock.seconds) < 0;
  if (suggested && clock.role !== "time" && !clock.hasSeconds)
    throw ambiguous("a time with one colon", "Write 3:45:00 for hours, or 0:03:45 for minutes and seconds");
}

export function durationOf({ seconds, role, twelveHour }: Clock): Quantity {
  if (role === "time" && twelveHour) throw mismatch("A time of day is not a duration");
  return quantity(divide(seconds, whole(HOUR_SECONDS)), termsOf("h"));
}

function secondsOf(value: Quantity, context: Context): Real {
  if (!measures(value.units, "s"))
    throw mismatch(
      `Cannot add ${describeUnits(value.units)} to a date or time`,
      "Give days, hours or the like",
    );
  const seconds = multiply(value.amount, factorBetween(value.units, termsOf("s"), context));
  if (magnitude(seconds) > MAX_SECONDS_MAGNITUDE) throw impossible("That is too long a time for a date");
  return seconds;
}

/** A time of day on a date, which is today in that zone unless given. */
export function momentAt(clock: Clock, zone: Zone, date?: Temporal.PlainDate): Moment {
  if (clock.role === "duration" || (clock.role === "either" && compare(clock.seconds, ONE_DAY) > 0))
    throw impossible("That is not a time of day");
  const midnight = (date ?? Temporal.Now.plainDateISO(zone.id)).toPlainDateTime();
  const wall = midnight.add({
    nanoseconds: Number(toWhole(multiply(clock.seconds, whole(SECOND_NANOSECONDS)), "round")),
  });
  const at = wall.toZonedDateTime(zone.id, { disambiguation: "earlier" });
  if (!at.equals(wall.toZonedDateTime(zone.id, { disambiguation: "later" })))
    throw impossible("The clocks change then, so that time comes twice or not at all", "Give it in UTC");
  return { kind: "moment", at, zone, dated: date !== undefined, twelveHour: clock.twelveHour };
}

export function asMoment(value: Dated | Clock, zone: Zone = localZone()): Moment {
  if (value.kind === "moment") return value;
  if (value.kind === "clock") return momentAt(value, zone);
  return { kind: "moment", at: value.date.toZonedDateTime(zone.id), zone, dated: true, twelveHour: false };
}

export function withinYears<T extends { year: number }>(date: T): T {
  if (date.year < 1 || date.year > MAX_YEAR) throw impossible(`Dates run from the year 1 to ${MAX_YEAR}`);
  return date;
}

/** Months and days go by the calendar, and anything shorter by the clock. */
function stepOf(length: Quantity, byDate: boolean, context: Context): Temporal.DurationLikeObject {
  const unit = soleUnit(length.units);
  const seconds = secondsOf(length, { ...context, notes: new Set() });
  if (unit && CALENDAR_UNITS.includes(unit.symbol)) {
    const months = amountIn(length, termsOf("month"), context);
    if (!isWhole(months)) throw impossible("Months differ in length: add whole months, or days");
    return { months: Number(toWhole(months, "round")) };
  }
  const days = divide(seconds, ONE_DAY);
  if (isWhole(days) && (byDate || compare(unit?.size ?? ONE_DAY, ONE_DAY) >= 0))
    return { days: Number(toWhole(days, "round")) };
  return { milliseconds: Number(toWhole(multiply(seconds, whole(1000)), "round")) };
}

function moved(start: Dated, length: Quantity, context: Context): Dated {
  const step = stepOf(length, start.kind === "day", context);
  if (start.kind === "day" && step.milliseconds === undefined)
    return { ...start, date: withinYears(start.date.add(step)) };
  if (start.kind === "day" && start.relative) throw impossible("A day has no hour to count from: write now");
  const moment = asMoment(start);
  const at = withinYears(moment.at.add(step));
  const farOff =
    Math.abs(at.epochMilliseconds - moment.at.epochMilliseconds) >= (DAY_SECONDS - HOUR_SECONDS) * 1000;
  return { ...moment, at, dated: moment.dated || farOff };
}

/**
 * The time from one to the other: in days between dates, and in hours between times. Going
 * `forward`, 22:00 to 6:00 is a night.
 */
export function timeBetween(from: Dated | Clock, to: Dated | Clock, forward: boolean): Value {
  const zone = [from, to].find((end) => end.kind === "moment")?.zone ?? { id: "UTC", label: "UTC" };
  const [start, end] = [asMoment(from, zone), asMoment(to, zone)];
  const span: Quantity["span"] = [start.at, end.at.withTimeZone(start.at.timeZoneId)];
  const seconds = ratio(end.at.epochNanoseconds - start.at.epochNanoseconds, SECOND_NANOSECONDS);
  if (!start.dated && !end.dated) {
    const hasSeconds = [from, to].some((each) => each.kind === "clock" && each.hasSeconds);
    const mayBeAfternoon = to.kind === "clock" && to.role === "either" && start.at.hour <= NOON;
    if (forward && isNegative(seconds) && mayBeAfternoon)
      throw ambiguous("a time without am or pm", "Add am or pm, or write 17:00");
    const length = forward && isNegative(seconds) ? add(seconds, ONE_DAY) : seconds;
    return { kind: "clock", seconds: length, role: "duration", hasSeconds, twelveHour: false };
  }
  const symbol = from.kind === "day" || to.kind === "day" ? "day" : "h";
  return { ...quantity(divide(seconds, unitOf(symbol).size), termsOf(symbol)), span };
}

/** A stretch between two dates in months, by the calendar. */
export function calendarMonths([start, end]: NonNullable<Quantity["span"]>): Quantity {
  const { months } = start.until(end, { largestUnit: "month" });
  const step = Temporal.ZonedDateTime.compare(end, start) < 0 ? -1 : 1;
  const [last, next] = [start.add({ months }), start.add({ months: months + step })];
  const share = ratio(
    BigInt(end.epochMilliseconds - last.epochMilliseconds),
    BigInt(Math.abs(next.epochMilliseconds - last.epochMilliseconds)),
  );
  return quantity(add(whole(months), share), termsOf("month"));
}

function clockSum(a: Clock, b: Clock, subtracting: boolean): Clock {
  checkNoStopwatch(a, b);
  checkNoStopwatch(b, a);
  const seconds = (subtracting ? subtract : add)(a.seconds, b.seconds);
  const hasSeconds = a.hasSeconds || b.hasSeconds;
  if (b.role === "time" && a.role === "time" && !subtracting) throw mismatch("Cannot add two times of day");
  if (b.role === "time" && subtracting && isNegative(seconds))
    throw ambiguous("an earlier time minus a later one", "For the time between them, write 9am to 5pm");
  if (subtracting && a.role === "time" && b.role === "either" && a.twelveHour)
    throw ambiguous("a time without am or pm", "Add am or pm, or write the duration as 2h 30min");
  const isTime = subtracting
    ? a.role === "time" && b.role === "duration"
    : a.role === "time" || b.role === "time";
  return {
    kind: "clock",
    seconds,
    role: isTime ? "time" : "duration",
    hasSeconds,
    twelveHour: a.twelveHour || b.twelveHour,
  };
}

/** `a + b` or `a - b`, where one of them is a date, a moment or a clock. */
export function temporalSum(a: Value, b: Value, subtracting: boolean, context: Context): Value {
  if (a.kind === "quantity" && isTemporal(b)) {
    if (!subtracting) return temporalSum(b, a, false, context);
    if (b.kind === "clock" && b.role !== "time")
      return clockSum({ ...b, seconds: secondsOf(a, context), role: "duration" }, b, true);
  }
  if (a.kind === "clock" && b.kind === "clock") return clockSum(a, b, subtracting);
  if (a.kind === "clock" && b.kind === "quantity") {
    const seconds = (subtracting ? subtract : add)(a.seconds, secondsOf(b, context));
    checkNoStopwatch(a, b.units);
    const isTime = a.role === "time" || (a.role === "either" && compare(a.seconds, ONE_DAY) < 0);
    return { ...a, seconds, role: isTime ? "time" : "duration" };
  }
  if (a.kind === "day" || a.kind === "moment") {
    const length = b.kind === "clock" && (b.role === "duration" || !subtracting) ? durationOf(b) : b;
    if (length.kind === "quantity")
      return moved(a, subtracting ? { ...length, amount: negate(length.amount) } : length, context);
    if (b.kind === "clock" && b.role === "either")
      throw ambiguous("a time taken from a date", "Write 2h 30min for a duration, or 2:30 to now for a time");
  }
  if (subtracting && isTemporal(a) && isTemporal(b)) return timeBetween(b, a, false);
  throw mismatch(
    subtracting ? "These cannot be subtracted" : "Only a duration can be added to a date or time",
  );
}
