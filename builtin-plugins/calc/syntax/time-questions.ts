/** Reads the questions about the time, and those that ask how many of a unit, which are mostly days or hours. */
import { isRareAbbreviation, localZone } from "../time/zones.ts";
import { measures } from "../units/unit.ts";
import { hasUnitUnderADay, readComparison, readSpanFrom, startFor, withConversions } from "./conversions.ts";
import type { Cursor } from "./cursor.ts";
import { measure, numberNode, readLoneUnits } from "./measures.ts";
import type { Grammar } from "./operands.ts";
import { readUnitTarget } from "./targets.ts";
import { nowIn, readPeriod, readTime, timeNode } from "./times.ts";
import { binary, converted, formatted, type Node } from "./tree.ts";
import { readZone } from "./zones.ts";

const PLURAL_IN_SINGULAR =
  /^(?:[a-z]{3,}s|feet) in (?:minute|hour|day|week|month|year|foot|yard|mile|acre|pound|stone|cup|pint|quart|gallon)$/;

/** `time in Tokyo`, `Tokyo time`, `what day is 2026-12-25`, `in 3 weeks`, `unix time`. */
export function readTimeQuestion(grammar: Grammar): Node | undefined {
  const { cursor } = grammar;
  if (cursor.peek()?.kind !== "word") return undefined;
  if (cursor.take("unix timestamp", "unix time", "timestamp"))
    return formatted(nowIn(localZone(), cursor), "unix time");
  if (cursor.take("what day is", "what day was", "day of week", "weekday of", "weekday"))
    return formatted(readComparison(grammar), "weekday");
  if (cursor.take("week number of", "week number", "calendar week"))
    return formatted(cursor.done ? nowIn(localZone(), cursor) : readComparison(grammar), "week number");
  if (
    cursor.attempt(
      () => (cursor.take("in", "time in", "date in") && cursor.peek()?.kind === "number") || undefined,
    )
  ) {
    const duration = grammar.sum();
    return binary("+", startFor(duration, cursor), duration);
  }
  const asked = cursor.take(
    "what time is it",
    "current time",
    "local time",
    "time now",
    "time",
    "date",
    "uhrzeit",
  );
  if (asked) cursor.take("in", "at");
  const last = cursor.tokens.at(-1)?.key;
  const isAlone = asked && cursor.done && !/^(?:in|at)$/.test(last ?? "");
  const hasPlace = asked || last === "time" || last === "now";
  // Rare abbreviations are words too: `art time`, `get time`.
  const isWord = isRareAbbreviation(cursor.key()) && cursor.key(-1) !== "in";
  const zone = isAlone ? localZone() : hasPlace && !isWord ? readZone(cursor) : undefined;
  cursor.take("now");
  if (!zone || !cursor.done) return undefined;
  return asked === "date" ? formatted(nowIn(zone, cursor), "date") : nowIn(zone, cursor);
}

/** `km to miles`, `how many cups in a gallon`, `days until May 1`, `hours between 9am and 5pm`. */
export function readCountOfUnits(grammar: Grammar): Node | undefined {
  const { cursor } = grammar;
  if (cursor.peek()?.kind === "number") return undefined;
  const asked = cursor.take("how many", "number of") || asksHowMany(cursor);
  const start = cursor.at;
  const target = cursor.take("how long", "time") ? undefined : readUnitTarget(cursor);
  if (!target && cursor.at === start && !/^(?:from|between)$/.test(cursor.key())) return undefined;
  cursor.take("are there", "are");
  // The days that are left in a year are not all the days in it.
  if (cursor.take("left") && cursor.key() === "in") return undefined;
  const isShort = !target || (target.kind === "units" && hasUnitUnderADay(target.units));
  const isTime = target?.kind !== "units" || measures(target.units, "s");
  const span = isTime ? cursor.attempt(() => readSpan(grammar, isShort)) : undefined;
  if (span) return target ? converted(span, target) : span;
  if (!target || !cursor.take("in", "is", "per", "to", "=")) return undefined;
  if (!asked && cursor.key(-1) !== "per" && cursor.sees(() => readUnitTarget(cursor) && cursor.done)) {
    if (target.kind !== "units") return undefined;
    cursor.at--;
    return withConversions(measure(numberNode("1"), target.units), grammar);
  }
  if (cursor.key(-1) === "to") return undefined;
  const source =
    (isTime ? cursor.attempt(() => readPeriod(cursor)) : undefined) ??
    cursor.attempt(() => (cursor.key() === "a" ? undefined : readWholeUnits(cursor))) ??
    grammar.sum();
  return converted(source, target);
}

/** `feet in mile` leaves out an `a`. `miles in km` converts one mile. */
function asksHowMany({ tokens }: Cursor): boolean {
  return PLURAL_IN_SINGULAR.test(tokens.map(({ key }) => key).join(" "));
}

function readWholeUnits(cursor: Cursor): Node | undefined {
  const units = readLoneUnits(cursor);
  return cursor.done ? units : undefined;
}

function readSpan(grammar: Grammar, fromNow: boolean): Node | undefined {
  const { cursor } = grammar;
  const word = cursor.take("until", "till", "til", "to", "before", "since", "between", "from");
  if (!word) return undefined;
  const today = Temporal.Now.plainDateISO();
  const isRange = word === "between" || word === "from";
  if (!isRange) cursor.anchor = { date: today, direction: word === "since" ? -1 : 1 };
  if (!cursor.sees(() => readTime(cursor))) return undefined;
  const given = grammar.sum();
  if (isRange) {
    cursor.expect("and", "to", "until", "till");
    const span = readSpanFrom(given, grammar);
    return word === "between" ? earlierFirst(span) : span;
  }
  const now = nowIn(localZone(), cursor);
  const isDate = given.kind !== "literal" || given.value.kind === "day";
  const start = isDate && !fromNow ? timeNode({ kind: "day", date: today }, cursor) : now;
  return word === "since"
    ? { kind: "span", from: given, to: start }
    : { kind: "span", from: start, to: given };
}

/** The days between two dates are the same in either order. */
function earlierFirst(span: Node): Node {
  if (span.kind !== "span") return span;
  const [from, to] = [span.from, span.to].map(
    (end) => end.kind === "literal" && end.value.kind === "day" && end.value.date,
  );
  return from && to && Temporal.PlainDate.compare(from, to) > 0
    ? { ...span, from: span.to, to: span.from }
    : span;
}
