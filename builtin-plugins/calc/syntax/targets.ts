/** Reads what something is to be converted to. */
import { BASES, MAX_RADIX } from "../numbers/functions.ts";
import { compare } from "../numbers/real.ts";
import { impossible } from "../refusal.ts";
import { isSameKind, soleUnit, type Unit } from "../units/unit.ts";
import type { Cursor } from "./cursor.ts";
import type { Format, Target } from "./tree.ts";
import { readUnit, readUnits, seesUnitOfTime } from "./units.ts";
import { readZone } from "./zones.ts";

const FORMATS: Record<string, Format> = {
  "%": "%",
  "a %": "%",
  fraction: "fraction",
  frac: "fraction",
  "a fraction": "fraction",
  "scientific notation": "scientific",
  scientific: "scientific",
  sci: "scientific",
  "unix timestamp": "unix time",
  "unix time": "unix time",
  unix: "unix time",
  timestamp: "unix time",
  epoch: "unix time",
  date: "date",
  weekday: "weekday",
  "week number": "week number",
  "roman numerals": "roman numerals",
  roman: "roman numerals",
  "prime factors": "prime factors",
  factors: "prime factors",
  factor: "prime factors",
  primes: "prime factors",
  "hh / mm / ss": "h:mm",
  "hh / mm": "h:mm",
  "h / mm": "h:mm",
  hms: "h:mm",
  time: "h:mm",
};

/** A base, a format or a count of digits. */
export function readForm(cursor: Cursor): Target | undefined {
  const radix = cursor.take("base") ? cursor.takeWhole() : BASES.get(cursor.take(...BASES.keys()) ?? "");
  if (radix !== undefined && (radix < 2 || radix > MAX_RADIX))
    throw impossible(`Bases run from 2 to ${MAX_RADIX}`);
  if (radix !== undefined) return { kind: "base", radix };
  const format = FORMATS[cursor.take(...Object.keys(FORMATS)) ?? ""];
  if (format) return { kind: "format", format };
  const places = cursor.takeWhole();
  if (places && cursor.take("sf", "sig figs", "significant figures", "significant digits"))
    return { kind: "figures", figures: places };
  const isPlaces = cursor.take("dp", "decimal places", "decimal place", "decimals", "places");
  return places !== undefined && isPlaces ? { kind: "places", places } : undefined;
}

export function isSmallerOfAKind(unit: Unit, than: Unit): boolean {
  return isSameKind([{ unit, power: 1 }], [{ unit: than, power: 1 }]) && compare(unit.size, than.size) < 0;
}

/** Units, or a row of ever smaller ones: `ft+in`, `hours and minutes`. */
export function readUnitTarget(cursor: Cursor): Target | undefined {
  const units = readUnits(cursor);
  const row = [soleUnit(units ?? [])].filter((unit) => unit !== undefined);
  for (let last = row[0]; last; ) {
    const larger: Unit = last;
    last = cursor.attempt(() => {
      const joined = cursor.take("+", "and", ",", "&");
      const unit = readUnit(cursor);
      // In `to ft in cm`, the `in` starts another conversion.
      const converts = !joined && cursor.key(-1) === "in" && !cursor.done;
      return unit && !converts && isSmallerOfAKind(unit, larger) ? unit : undefined;
    });
    if (last) row.push(last);
  }
  return row.length > 1 ? { kind: "mixed", units: row } : units && { kind: "units", units };
}

/** `PT` is a zone after a time, and a pint after anything else. */
export function readTarget(cursor: Cursor, ofTime: boolean): Target | undefined {
  const form = cursor.attempt(() => readForm(cursor));
  if (form) return form;
  const isDuration = seesUnitOfTime(cursor);
  const zone = ofTime && !isDuration ? readZone(cursor) : undefined;
  return zone ? { kind: "zone", zone } : readUnitTarget(cursor);
}
