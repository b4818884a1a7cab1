/** Reads a whole text: a sum with its conversions, or one of the questions that people put in words. */
import { functionNamed } from "../numbers/functions.ts";
import { compare } from "../numbers/real.ts";
import { ambiguous } from "../refusal.ts";
import { isRareAbbreviation, localZone } from "../time/zones.ts";
import { isSameKind, measures, type Term, unitOf } from "../units/unit.ts";
import { isTemporal } from "../values/value.ts";
import type { Cursor } from "./cursor.ts";
import { measure, numberNode, readLoneUnits } from "./measures.ts";
import type { Grammar } from "./operands.ts";
import { grammarOf, readSum } from "./sums.ts";
import { readForm, readTarget, readUnitTarget } from "./targets.ts";
import { nowIn, readPeriod, readTime, timeNode } from "./times.ts";
import { binary, contains, type Format, type Node, type Target } from "./tree.ts";
import { readUnits } from "./units.ts";
import { readZone } from "./zones.ts";

const COMPARISONS = ["=", "!=", "<", ">", "<=", ">="];
const LEAD_INS = ["what is", "what ' s", "whats", "how much is", "convert", "calculate"];
/** The longest first. An `of` may follow. */
const ASKS_FOR_FACTORS = ["prime ", ""].flatMap((prime) =>
  "factorization factorisation factorize factorise factors factor decomposition primefactors prime_factors factorint pfactor"
    .split(" ")
    .map((word) => prime + word),
);
const PLURAL_IN_SINGULAR =
  /^(?:[a-z]{3,}s|feet) in (?:minute|hour|day|week|month|year|foot|yard|mile|acre|pound|stone|cup|pint|quart|gallon)$/;

export function readQuestion(cursor: Cursor): Node {
  const keys = cursor.tokens.map(({ key }) => key);
  const callsUnknown = cursor.tokens.some(
    ({ kind, key }, at) =>
      kind === "word" &&
      key.length > 2 &&
      keys[at + 1] === "(" &&
      !cursor.tokens[at + 1]?.spaced &&
      !functionNamed(key),
  );
  const grammar = grammarOf(
    cursor,
    callsUnknown || keys.some((key) => COMPARISONS.includes(key)),
    readComparison,
  );
  if (cursor.take(...LEAD_INS)) cursor.take("the");
  const tree =
    readFactorQuestion(grammar) ??
    cursor.attempt(() => readTimeQuestion(grammar)) ??
    cursor.attempt(() => readCountOfUnits(grammar)) ??
    cursor.attempt(() => readPercentQuestion(grammar)) ??
    withShare(readComparison(grammar), grammar);
  if (!cursor.done) throw cursor.surprise();
  return tree;
}

function converted(of: Node, target: Target): Node {
  return { kind: "convert", of, target };
}

function formatted(of: Node, format: Format): Node {
  return converted(of, { kind: "format", format });
}

function readFactorQuestion(grammar: Grammar): Node | undefined {
  if (!grammar.cursor.take(...ASKS_FOR_FACTORS)) return undefined;
  grammar.cursor.take("of");
  return formatted(grammar.sum(), "prime factors");
}

function hasTime(node: Node): boolean {
  const isDate = node.kind === "convert" && node.target.kind === "format" && node.target.format === "date";
  return isDate || contains(node, (part) => part.kind === "literal" && isTemporal(part.value));
}

function readComparison(grammar: Grammar): Node {
  const left = withConversions(withDirection(readSum(grammar), grammar), grammar);
  const { cursor } = grammar;
  if (cursor.key() === "!=" && !cursor.peek()?.spaced && cursor.peek(-1)?.kind === "number")
    cursor.doubt ??= ambiguous("!=", "Write 5! = 120 for a factorial, or 5 != 120");
  const operator = cursor.take(...COMPARISONS);
  return operator ? { kind: "comparison", operator, left, right: readSum(grammar) } : left;
}

function hasUnitUnderADay(units: Term[]): boolean {
  return units.some(({ unit }) => compare(unit.size, unitOf("day").size) < 0);
}

/** Today for a duration in days or longer units, and now for any other. */
function startFor(duration: Node, cursor: Cursor): Node {
  const isShort = contains(duration, (part) => part.kind === "measure" && hasUnitUnderADay(part.units));
  return isShort
    ? nowIn(localZone(), cursor)
    : timeNode({ kind: "day", date: Temporal.Now.plainDateISO(), relative: true }, cursor);
}

/** `3 days ago`, `2 weeks from now`, `90 days after March 1`. */
function withDirection(duration: Node, grammar: Grammar): Node {
  const { cursor } = grammar;
  const fromNow = cursor.take("ago", "from now");
  const word = fromNow ?? cursor.take("from", "after", "before");
  if (!word) return duration;
  const start = fromNow ? startFor(duration, cursor) : grammar.sum();
  if (!hasTime(start)) throw cursor.surprise();
  return binary(word === "ago" || word === "before" ? "-" : "+", start, duration);
}

function withConversions(source: Node, grammar: Grammar): Node {
  const { cursor } = grammar;
  let node = source;
  for (;;) {
    const of = node;
    const next =
      cursor.attempt(() => readConversion(of, grammar)) ?? cursor.attempt(() => readSideBySide(of, cursor));
    if (!next) break;
    node = next;
  }
  // A time in a zone, with nothing asked of it, is wanted in the user's own.
  const isZoned =
    node.kind === "literal" && node.value.kind === "moment" && node.value.zone.label !== localZone().label;
  return isZoned && cursor.done && !cursor.tokens.some(({ key }) => key === "now")
    ? converted(node, { kind: "zone", zone: localZone() })
    : node;
}

function readConversion(of: Node, grammar: Grammar): Node | undefined {
  const { cursor } = grammar;
  const word = cursor.take("to", "in", "as", "until", "till", "= ?", "=", "is how many", "a", "para");
  if (!word || (word === "as" && /^(?:a )?% of/.test(`${cursor.key()} ${cursor.key(1)} ${cursor.key(2)}`)))
    return undefined;
  const ofTime = hasTime(of);
  if (ofTime && /^(?:to|until|till)$/.test(word) && cursor.sees(() => readTime(cursor)))
    return readSpanFrom(of, grammar);
  if (word === "=" && !contains(of, (part) => part.kind === "measure")) return undefined;
  const target = readTarget(cursor, ofTime);
  if (!target && (word === "to" || word === "as" || (word === "in" && !cursor.done))) throw cursor.surprise();
  if (target?.kind === "base" && target.radix === 10 && of.kind === "literal" && /^\d+$/.test(of.shown))
    cursor.doubt ??= ambiguous(of.shown, `Name its base, as in 0x${of.shown} or 0b1010`);
  return target && converted(of, target);
}

/** `10 kg lb`, `0xff bin` and `15:00 UTC Tokyo`. */
function readSideBySide(of: Node, cursor: Cursor): Node | undefined {
  const isBased = of.kind === "literal" && of.based;
  // `10 hex` asks for hexadecimal. `10 dec` and `10 oct` are dates, and `1010 bin` is in binary already.
  const asks =
    /^(?:hex|hexadecimal|octal|prime|factors)$/.test(cursor.key()) ||
    (/^bin/.test(cursor.key()) && !/^[01]+$/.test(cursor.key(-1)));
  const form = isBased || asks ? cursor.attempt(() => readForm(cursor)) : undefined;
  if (form) return converted(of, form);
  const zone = of.kind === "literal" && of.value.kind === "moment" ? readZone(cursor) : undefined;
  if (zone) return converted(of, { kind: "zone", zone });
  const units = contains(of, (part) => part.kind === "measure") ? readUnits(cursor) : undefined;
  if (!units || !cursor.done) return undefined;
  const isRepeated =
    of.kind === "measure" && isSameKind(of.units, units) && of.units[0]?.unit === units[0]?.unit;
  return isRepeated ? undefined : { kind: "convert", of, target: { kind: "units", units }, implied: true };
}

/** A second date with no year is the next such date after the first. */
function readSpanFrom(from: Node, grammar: Grammar): Node {
  if (from.kind === "literal" && from.value.kind === "day")
    grammar.cursor.anchor = { date: from.value.date, direction: 1 };
  return { kind: "span", from, to: grammar.sum() };
}

/** `time in Tokyo`, `Tokyo time`, `what day is 2026-12-25`, `in 3 weeks`, `unix time`. */
function readTimeQuestion(grammar: Grammar): Node | undefined {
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
function readCountOfUnits(grammar: Grammar): Node | undefined {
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

/** `what % of 150 is 30`, `% change from 50 to 75`, `increase 50 by 10%`. */
function readPercentQuestion(grammar: Grammar): Node | undefined {
  const { cursor } = grammar;
  const phrase = cursor.take("what % of", "% change", "% increase", "% decrease", "increase", "decrease");
  if (!phrase) return undefined;
  cursor.take("from");
  const first = grammar.sum();
  cursor.expect(phrase === "what % of" ? "is" : phrase.startsWith("%") ? "to" : "by");
  const second = grammar.sum();
  if (!phrase.includes("%")) return binary(phrase === "increase" ? "+" : "-", first, second);
  if (phrase === "what % of") return formatted(binary("/", second, first), "%");
  const change = phrase === "% decrease" ? binary("-", first, second) : binary("-", second, first);
  return formatted(binary("/", change, { kind: "call", name: "abs", args: [first] }), "%");
}

/** `30 is what % of 150`, `30 as a % of 150`, `30 is 20% of what`. */
function withShare(part: Node, grammar: Grammar): Node {
  const { cursor } = grammar;
  if (cursor.take("is what % of", "as a % of", "as % of"))
    return formatted(binary("/", part, grammar.sum()), "%");
  const percent = cursor.attempt(() => {
    const share = cursor.take("is") && cursor.peek()?.kind === "number" ? grammar.power() : undefined;
    return cursor.key(-1) === "%" && cursor.take("of what") ? share : undefined;
  });
  return percent ? binary("/", part, percent) : part;
}
