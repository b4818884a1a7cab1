/** Reads a sum and what may follow it: `ago`, conversions, and a comparison. */
import { compare } from "../numbers/real.ts";
import { ambiguous } from "../refusal.ts";
import { localZone } from "../time/zones.ts";
import { isSameKind, type Term, unitOf } from "../units/unit.ts";
import { isTemporal } from "../values/value.ts";
import type { Cursor } from "./cursor.ts";
import type { Grammar } from "./operands.ts";
import { readSum } from "./sums.ts";
import { readForm, readTarget } from "./targets.ts";
import { nowIn, readTime, timeNode } from "./times.ts";
import { binary, contains, converted, type Node } from "./tree.ts";
import { readUnits } from "./units.ts";
import { readZone } from "./zones.ts";

export const COMPARISONS = ["=", "!=", "<", ">", "<=", ">="];

export function readComparison(grammar: Grammar): Node {
  const left = withConversions(withDirection(readSum(grammar), grammar), grammar);
  const { cursor } = grammar;
  if (cursor.key() === "!=" && !cursor.peek()?.spaced && cursor.peek(-1)?.kind === "number")
    cursor.doubt ??= ambiguous("!=", "Write 5! = 120 for a factorial, or 5 != 120");
  const operator = cursor.take(...COMPARISONS);
  return operator ? { kind: "comparison", operator, left, right: readSum(grammar) } : left;
}

function hasTime(node: Node): boolean {
  const isDate = node.kind === "convert" && node.target.kind === "format" && node.target.format === "date";
  return isDate || contains(node, (part) => part.kind === "literal" && isTemporal(part.value));
}

export function hasUnitUnderADay(units: Term[]): boolean {
  return units.some(({ unit }) => compare(unit.size, unitOf("day").size) < 0);
}

/** Today for a duration in days or longer units, and now for any other. */
export function startFor(duration: Node, cursor: Cursor): Node {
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

export function withConversions(source: Node, grammar: Grammar): Node {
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
export function readSpanFrom(from: Node, grammar: Grammar): Node {
  if (from.kind === "literal" && from.value.kind === "day")
    grammar.cursor.anchor = { date: from.value.date, direction: 1 };
  return { kind: "span", from, to: grammar.sum() };
}
