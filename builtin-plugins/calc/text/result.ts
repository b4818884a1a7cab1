/** A value as text. */
import type { Habits } from "../habits.ts";
import { type Shown, showDigits, showNumber } from "../numbers/digits.ts";
import {
  absolute,
  compare,
  HUNDRED,
  isNegative,
  isWhole,
  isZero,
  magnitude,
  multiply,
  type Real,
  toDigits,
  toPlaces,
  toWhole,
} from "../numbers/real.ts";
import { DAY_SECONDS, HOUR_SECONDS, WEEKDAYS } from "../time/calendar.ts";
import { CODES_WITHOUT_CENTS } from "../units/currencies.ts";
import type { Clock, Moment, Quantity, Value } from "../values/value.ts";
import { withUnits } from "./units.ts";

/** An amount of money under a tenth keeps this many digits, since cents would hide it. */
const SMALL_MONEY_DIGITS = 4;
/** Above this magnitude, cents no longer matter. */
const MAX_CENTS_MAGNITUDE = 15;
/** Nobody can count the digits of such a number, so a short estimate goes with it. */
const LONG_WHOLE = /^-?\d{22,}$/;
const ESTIMATE_DIGITS = 4;

export interface Result extends Shown {
  /** What to put in the field to go on calculating, if not the text. */
  again?: string;
  /** What the bare text leaves out. */
  detail?: string;
}

export function showValue(value: Value, habits: Habits): Result {
  switch (value.kind) {
    case "quantity":
      return showQuantity(value, habits);
    case "percent": {
      const { text, rounded } = showNumber(multiply(value.amount, HUNDRED));
      return { text: `${text}%`, rounded };
    }
    case "day":
      return { text: value.date.toString(), rounded: false, detail: weekdayOf(value.date) };
    case "moment":
      return showMoment(value);
    case "clock":
      return showClock(value);
    case "written":
      return value;
  }
}

export function weekdayOf({ dayOfWeek }: { dayOfWeek: number }): string {
  return WEEKDAYS[dayOfWeek - 1] ?? "";
}

function showQuantity({ amount, units }: Quantity, habits: Habits): Result {
  const isMoney = units.some(
    ({ unit, power }) => unit.currency && !CODES_WITHOUT_CENTS.includes(unit.currency) && power === 1,
  );
  const { text, rounded } = isMoney ? showMoney(amount) : showNumber(amount);
  const detail = LONG_WHOLE.test(text) ? `about ${showDigits(amount, ESTIMATE_DIGITS)}` : undefined;
  return { text: withUnits(text, units, habits.decimalComma), rounded, detail };
}

function showMoney(amount: Real): Shown {
  if (isZero(amount) || magnitude(amount) > MAX_CENTS_MAGNITUDE) return showNumber(amount);
  const near = magnitude(amount) < -1 ? toDigits(amount, SMALL_MONEY_DIGITS) : toPlaces(amount, 2);
  return { text: showNumber(near).text.replace(/\.\d$/, "$&0"), rounded: compare(near, amount) !== 0 };
}

function twoDigits(value: number | bigint): string {
  return String(value).padStart(2, "0");
}

function timeOfDay(seconds: number, withSeconds: boolean, twelveHour: boolean): string {
  const hour = Math.floor(seconds / HOUR_SECONDS);
  const rest = `:${twoDigits(Math.floor(seconds / 60) % 60)}${withSeconds ? `:${twoDigits(seconds % 60)}` : ""}`;
  return twelveHour ? `${hour % 12 || 12}${rest} ${hour < 12 ? "AM" : "PM"}` : twoDigits(hour) + rest;
}

function showMoment({ at, zone, dated, twelveHour }: Moment): Result {
  const fraction = dated ? (/\.\d+/.exec(at.toPlainTime().toString())?.[0] ?? "") : "";
  const time = timeOfDay(
    at.hour * HOUR_SECONDS + at.minute * 60 + at.second,
    dated && (at.second > 0 || fraction !== ""),
    twelveHour,
  ).replace(/:\d\d:\d\d/, `$&${fraction}`);
  const date = at.toPlainDate().toString();
  const text = dated ? `${date} ${time}` : time;
  const detail = `${weekdayOf(at)}${dated ? "" : ` ${date}`}, UTC${at.offset}`;
  return { text, rounded: false, again: `${date} ${time} ${zone.label}`, detail };
}

function showClock({ seconds, role, hasSeconds, twelveHour }: Clock): Result {
  const total = toWhole(absolute(seconds), "round");
  const withSeconds = hasSeconds || total % 60n !== 0n;
  const rounded = !isWhole(seconds);
  if (role === "time") {
    const signed = Number(toWhole(seconds, "round"));
    const days = Math.floor(signed / DAY_SECONDS);
    const count = `${Math.abs(days)} ${Math.abs(days) === 1 ? "day" : "days"}`;
    const detail = days === 0 ? undefined : `${count} ${days < 0 ? "earlier" : "later"}`;
    return { text: timeOfDay(signed - days * DAY_SECONDS, withSeconds, twelveHour), rounded, detail };
  }
  const minutes = `${total / BigInt(HOUR_SECONDS)}:${twoDigits((total / 60n) % 60n)}`;
  const text = `${isNegative(seconds) ? "-" : ""}${minutes}${withSeconds ? `:${twoDigits(total % 60n)}` : ""}`;
  return { text, rounded };
}
