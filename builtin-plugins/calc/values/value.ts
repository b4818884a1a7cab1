/** What a calculation and its parts come to. */
import type { Habits } from "../habits.ts";
import type { Shown } from "../numbers/digits.ts";
import type { Real } from "../numbers/real.ts";
import type { Zone } from "../time/zones.ts";
import type { Term } from "../units/unit.ts";

/** A number, with or without units. Money is a quantity whose unit is a currency. */
export interface Quantity {
  kind: "quantity";
  amount: Real;
  units: Term[];
  /** The ends of a stretch of time, by which it is counted in calendar months and years. */
  span?: [Temporal.ZonedDateTime, Temporal.ZonedDateTime];
  /** One temperature taken from another, which may be a reading or a difference. */
  difference?: boolean;
}

/** `amount` is 0.2 for 20%. */
export interface Percent {
  kind: "percent";
  amount: Real;
}

export interface Day {
  kind: "day";
  date: Temporal.PlainDate;
  /** Written as `today`, which unlike `now` has no hour to count from. */
  relative?: boolean;
}

export interface Moment {
  kind: "moment";
  at: Temporal.ZonedDateTime;
  zone: Zone;
  /** Whether the date is part of the result. */
  dated: boolean;
  twelveHour: boolean;
}

/** `13:10` may be a time of day or a duration, until the calculation shows which. */
export interface Clock {
  kind: "clock";
  seconds: Real;
  role: "time" | "duration" | "either";
  /** Without them, `3:45` could also be minutes and seconds. */
  hasSeconds: boolean;
  twelveHour: boolean;
}

/** A result in a form that is only for showing, such as `ff` or `5 ft 11 in`. */
export interface Written extends Shown {
  kind: "written";
  /** A spelling that can be calculated on, if the text is not one. */
  again?: string;
  /** The number that it stands for, as in `hex(255) + 1`. */
  number?: Quantity;
  imaginary?: boolean;
}

export type Value = Quantity | Percent | Day | Moment | Clock | Written;

export interface Context {
  habits: Habits;
  /** What one unit of a currency is worth in euros. */
  euros(currency: string): Real;
  /** What was assumed on the way, for the user to see. */
  notes: Set<string>;
}

export function quantity(amount: Real, units: Term[] = []): Quantity {
  return { kind: "quantity", amount, units };
}

export function isTemporal(value: Value): value is Day | Moment | Clock {
  return value.kind === "day" || value.kind === "moment" || value.kind === "clock";
}
