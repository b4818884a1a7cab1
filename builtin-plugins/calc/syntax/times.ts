/** Reads dates, times of day and the zones that they are in. */
import { add, compare, decimal, whole } from "../numbers/real.ts";
import { ambiguous, impossible } from "../refusal.ts";
import { showValue } from "../text/result.ts";
import { momentAt } from "../time/arithmetic.ts";
import { HOUR_SECONDS, WEEKDAYS } from "../time/calendar.ts";
import { localZone, type Zone } from "../time/zones.ts";
import type { Clock, Day, Moment } from "../values/value.ts";
import type { Cursor } from "./cursor.ts";
import type { Node } from "./tree.ts";
import { seesUnitOfTime } from "./units.ts";
import { readOffset, readZone } from "./zones.ts";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const DAYS_FROM_TODAY = { today: 0, tomorrow: 1, yesterday: -1, heute: 0, morgen: 1, gestern: -1 };
const HOLIDAYS = {
  "christmas eve": [12, 24],
  "christmas day": [12, 25],
  christmas: [12, 25],
  xmas: [12, 25],
  "valentine ' s day": [2, 14],
  "valentines day": [2, 14],
  halloween: [10, 31],
  "new years eve": [12, 31],
  "new year ' s eve": [12, 31],
  "new years": [1, 1],
  "new year": [1, 1],
  "end of year": [12, 31],
  "end of the year": [12, 31],
  "the end of the year": [12, 31],
} as const;
/** Countries that write the month before the day. */
const MONTH_FIRST = ["US", "PH"];

function keysOf<Key extends string>(table: Record<Key, unknown>): Key[] {
  return Object.keys(table) as Key[];
}

/** Which of the names the next word is, or is three or more letters of. Counts from 1. */
function takeName(cursor: Cursor, names: string[]): number | undefined {
  const word = cursor.key();
  const at = word.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(word));
  if (at < 0) return undefined;
  cursor.at++;
  cursor.take(".");
  return at + 1;
}

function dateOf(year: number, month: number, day: number): Temporal.PlainDate {
  const date = month <= 12 && month * day > 0 ? Temporal.PlainDate.from({ year, month, day }) : undefined;
  if (date?.day !== day) throw impossible(`There is no day ${day} in month ${month} of ${year}`);
  return date;
}

/** A date with no year is in this one, unless the question looks ahead or back. */
function nearestDate(cursor: Cursor, month: number, day: number): Temporal.PlainDate {
  const { date = Temporal.Now.plainDateISO(), direction = 0 } = cursor.anchor ?? {};
  const passed = Math.sign(date.month - month || date.day - day) === direction;
  let year = date.year + (passed ? direction : 0);
  if (month === 2 && day === 29 && direction !== 0) while (!dateOf(year, 1, 1).inLeapYear) year += direction;
  return dateOf(year, month, day);
}

function readNumericDate(cursor: Cursor): Temporal.PlainDate | undefined {
  const token = cursor.peek();
  if (token?.kind !== "date") return undefined;
  cursor.at++;
  const [a = 0, b = 0, c] = token.fields;
  if (a > 31) return dateOf(a, b, c ?? 0);
  const isUsual = !token.text.includes(".") && MONTH_FIRST.includes(cursor.habits.region);
  // One date that is plainly in the other order shows the order of them all.
  const telling = cursor.tokens
    .flatMap((each) => (each.kind === "date" ? [each.fields] : []))
    .find(([first = 0, second = 0]) => first <= 31 && Math.max(first, second) > 12);
  const monthFirst = telling ? (telling[0] ?? 0) <= 12 : isUsual;
  const [month, day] = monthFirst ? [a, b] : [b, a];
  if (c === undefined) return nearestDate(cursor, month, day);
  // Two digits stand for a year from 1969 to 2068, as in POSIX.
  return dateOf(c > 99 ? c : c + (c < 69 ? 2000 : 1900), month, day);
}

function readDayOfMonth(cursor: Cursor): number | undefined {
  const day = /^\d\d?\.?$/.test(cursor.key()) ? Number.parseInt(cursor.key(), 10) : undefined;
  if (day === undefined) return undefined;
  cursor.at++;
  if (!cursor.peek()?.spaced) cursor.take("st", "nd", "rd", "th");
  return day;
}

/** `October 31`, `31st of Oct` and `Oct 31, 2026`. */
function readNamedDate(cursor: Cursor): Temporal.PlainDate | undefined {
  let month = takeName(cursor, MONTHS);
  const day = readDayOfMonth(cursor);
  if (month === undefined && day !== undefined) {
    cursor.take("of");
    month = takeName(cursor, MONTHS);
  }
  if (month === undefined || day === undefined) return undefined;
  const year = cursor.attempt(() => {
    cursor.take(",");
    return readYear(cursor);
  });
  return year === undefined ? nearestDate(cursor, month, day) : dateOf(year, month, day);
}

function readYear(cursor: Cursor): number | undefined {
  return /^[12]\d{3}$/.test(cursor.key()) ? cursor.takeWhole() : undefined;
}

/** `friday` and `next friday` are the first after today, and `last friday` the last before it. */
function readWeekday(cursor: Cursor): Temporal.PlainDate | undefined {
  const which = cursor.take("next", "last", "this");
  const weekday = takeName(cursor, WEEKDAYS);
  if (weekday === undefined) return undefined;
  const { date: today = Temporal.Now.plainDateISO(), direction = 1 } = cursor.anchor ?? {};
  const way = which === "last" ? -1 : direction;
  const days = (way * (weekday - today.dayOfWeek) + 7) % 7;
  return today.add({ days: way * (days === 0 && which !== "this" ? 7 : days) });
}

/** A month or a year that is waited for or counted from begins with its first day: `days until 2030`. */
function readFirstDay(cursor: Cursor): Temporal.PlainDate | undefined {
  if (!/^(?:until|till|til|since)$/.test(cursor.key(-1))) return undefined;
  const today = Temporal.Now.plainDateISO();
  if (cursor.take("next year")) return dateOf(today.year + 1, 1, 1);
  if (cursor.take("next month")) return today.with({ day: 1 }).add({ months: 1 });
  const [month, year] = [takeName(cursor, MONTHS), readYear(cursor)];
  if (!cursor.done) return undefined;
  return year ? dateOf(year, month ?? 1, 1) : month ? nearestDate(cursor, month, 1) : undefined;
}

/** The days from the start of `February 2028` or `2028` to the start of the next. */
export function readPeriod(cursor: Cursor): Node | undefined {
  const [month, year] = [takeName(cursor, MONTHS), readYear(cursor)];
  if (!cursor.done || !(month || year)) return undefined;
  const start = dateOf(year ?? Temporal.Now.plainDateISO().year, month ?? 1, 1);
  const end = start.add(month ? { months: 1 } : { years: 1 });
  return {
    kind: "span",
    from: timeNode({ kind: "day", date: start }, cursor),
    to: timeNode({ kind: "day", date: end }, cursor),
  };
}

function readDay(cursor: Cursor): Day | undefined {
  const word = cursor.take(...keysOf(DAYS_FROM_TODAY));
  if (word) {
    // As in a spreadsheet: `TODAY()`.
    cursor.take("( )");
    const date = Temporal.Now.plainDateISO().add({ days: DAYS_FROM_TODAY[word] });
    return { kind: "day", date, relative: true };
  }
  const holiday = cursor.take(...keysOf(HOLIDAYS));
  if (holiday) {
    const [month, day] = HOLIDAYS[holiday];
    const year = readYear(cursor);
    return { kind: "day", date: year ? dateOf(year, month, day) : nearestDate(cursor, month, day) };
  }
  const date =
    readNumericDate(cursor) ??
    cursor.attempt(() => readNamedDate(cursor)) ??
    cursor.attempt(() => readWeekday(cursor)) ??
    cursor.attempt(() => readFirstDay(cursor));
  return date && { kind: "day", date };
}

function readClock(cursor: Cursor): Clock | undefined {
  const named = cursor.take("noon", "midnight");
  const token = cursor.peek();
  let fields = named ? [named === "noon" ? 12 : 0] : undefined;
  if (!fields && (token?.kind === "clock" || /^\d\d?$/.test(cursor.key()))) {
    fields = token?.kind === "clock" ? token.fields : [Number(cursor.key())];
    cursor.at++;
  }
  const half = fields && cursor.take("am", "pm", "a . m .", "p . m .", "a . m", "p . m");
  const isTime = Boolean(named || half || (fields && cursor.take("uhr", "o ' clock")));
  if (!fields || (!isTime && fields.length === 1)) return undefined;
  const [hour = 0, minute = 0, second] = fields;
  const afternoon = half?.startsWith("p");
  if (isTime && (hour > 23 || (hour > 12 && afternoon === false)))
    throw impossible("That is not a time of day");
  const hours = half ? (hour % 12) + (afternoon ? 12 : 0) : hour;
  const seconds = add(whole(hours * HOUR_SECONDS + minute * 60), decimal(String(second ?? 0)));
  return {
    kind: "clock",
    seconds,
    role: isTime ? "time" : "either",
    hasSeconds: second !== undefined,
    twelveHour: Boolean(half),
  };
}

export function timeNode(value: Day | Moment | Clock, cursor: Cursor): Node {
  const { text, again } = showValue(value, cursor.habits);
  return { kind: "literal", value, shown: again ?? text };
}

export function nowIn(zone: Zone, cursor: Cursor): Node {
  const at = Temporal.Now.zonedDateTimeISO(zone.id).round({ smallestUnit: "second", roundingMode: "floor" });
  return timeNode({ kind: "moment", at, zone, dated: false, twelveHour: false }, cursor);
}

/** The zone that a time is given in. After `in`, it is that only if a conversion follows. */
function readOwnZone(cursor: Cursor): Zone | undefined {
  return cursor.attempt(() => {
    if (cursor.take("z")) return { id: "UTC", label: "UTC" };
    const afterIn = cursor.take("in");
    if (afterIn && seesUnitOfTime(cursor)) return undefined;
    const zone = readZone(cursor);
    return !afterIn || /^(?:to|in)$/.test(cursor.key()) ? zone : undefined;
  });
}

/** A date, a time, or both in either order, with a zone if there is a time. */
export function readTime(cursor: Cursor): Node | undefined {
  if (cursor.take("now ( )", "now", "jetzt"))
    return nowIn(cursor.attempt(() => readZone(cursor)) ?? localZone(), cursor);
  let day = readDay(cursor);
  const clock = cursor.attempt(() => {
    if (day) cursor.take("at", "t", ",");
    return readClock(cursor);
  });
  if (!clock) return day && timeNode(day, cursor);
  const isDuration = seesUnitOfTime(cursor);
  // The offset that ends a timestamp: `2026-03-01T10:00+02:00` and `2026-03-01 10:00:00 +0200`.
  const isOffset = day && cursor.peek(1)?.spaced === false && /^\d\d:?\d\d$/.test(cursor.key(1));
  let zone = isOffset ? cursor.attempt(() => readOffset(cursor)) : undefined;
  zone ??= isDuration ? undefined : readOwnZone(cursor);
  day ??= cursor.attempt(() => {
    cursor.take("on");
    return readDay(cursor);
  });
  zone ??= day && readOwnZone(cursor);
  if (day || zone) return timeNode(momentAt(clock, zone ?? localZone(), day?.date), cursor);
  const isOnlyClock = cursor.tokens.filter(({ kind }) => kind === "clock").length === 1;
  if (
    isOnlyClock &&
    !clock.hasSeconds &&
    compare(clock.seconds, whole(25 * HOUR_SECONDS)) >= 0 &&
    !cursor.tokens.some(({ kind }) => kind === "word")
  )
    cursor.doubt ??= ambiguous(
      cursor.peek(-1)?.text ?? "",
      "Write / for a division, or add :00 for hours and minutes",
    );
  return timeNode(clock, cursor);
}
