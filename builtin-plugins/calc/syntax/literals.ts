/** The tokens that start with a digit: numbers, dates and clock times. */
import type { Habits } from "../habits.ts";
import { BASES, MAX_RADIX } from "../numbers/functions.ts";
import { add, decimal, type Real, ratio, whole } from "../numbers/real.ts";
import { impossible, type Refusal, unread } from "../refusal.ts";
import { type Call, readNumeral } from "./marks.ts";

export type Literal = { text: string; doubt?: Refusal } & (
  | { kind: "number"; value: Real; shown: string; based?: boolean }
  /** The numbers as typed, of which the year may be missing. */
  | { kind: "date" | "clock"; fields: number[] }
);

export interface Place {
  text: string;
  at: number;
  call: Call | undefined;
  habits: Habits;
}

const PREFIX_RADIX: Record<string, number> = { x: 16, b: 2, o: 8 };
const YEAR = String.raw`(?:1[7-9]|2[01])\d\d`;
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const SMALL = String.raw`(?:0?[1-9]|[12]\d|3[01])`;
/** Shapes that nobody means as arithmetic. */
const DATE = new RegExp(
  String.raw`^(?:${YEAR}-${MONTH}-${DAY}|${YEAR}[./]${MONTH}[./]${DAY}|${SMALL}([-./])${SMALL}\1${YEAR}|${SMALL}\.${SMALL}\.(?:\d\d)?)(?![.,]?\d)`,
);
/** Shapes that are dates only beside words of time, or beside another of their kind. */
const LOOSE_DATE = String.raw`(?:\d{4}-${MONTH}-${DAY}|${YEAR}[-/]${SMALL}[-/]${SMALL}|${SMALL}/${SMALL}/\d\d)(?![.,/]?\d)`;
const STARTS_LOOSE_DATE = new RegExp(`^${LOOSE_DATE}`);
const DATE_CONTEXT = new RegExp(
  String.raw`(?:[-+] *\d+ *(?:day|week|month|year)|\b(?:today|until|till|since|between)\b)|${LOOSE_DATE} (?:-|to) ${YEAR}[-/]|${LOOSE_DATE} (?:-|to) ${LOOSE_DATE}`,
  "i",
);

/** `15`, `1530`, `15.30` and `15h30` are times before a common zone, and `3.30` before `pm` or `Uhr`. */
const LOOSE_CLOCK =
  /^([01]?\d|2[0-3])(?:[.h]?([0-5]\d)|h)?(?= ?(?:utc|gmt|ces?t|[ecmp][sd]t|[bij]st)\b|(?<=\d{3}|\.\d\d) ?(?:[ap]m|uhr)\b)/i;

export function readLiteral(place: Place): Literal | undefined {
  const rest = place.text.slice(place.at);
  return readBased(rest, place) ?? readDate(rest, place) ?? readClock(rest, place) ?? readNumber(rest, place);
}

/** `0xff`, `16#ff`, and `ff hex`, `#ff` or `FFh` before a conversion. */
function readBased(rest: string, { at }: Place): Literal | undefined {
  const prefixed = /^0(?:x[\da-f][\da-f_]*|b[01]{4}(?: [01]{4})+\b|[bo]\d[\d_]*)/i.exec(rest)?.[0];
  if (prefixed) {
    const radix = PREFIX_RADIX[prefixed.charAt(1).toLowerCase()] ?? 0;
    return inBase(prefixed, prefixed.slice(2), radix);
  }
  const [text, radix = "", digits = ""] = /^([2-9]|[12]\d|3[0-6])#([\da-z]+)/i.exec(rest) ?? [];
  if (text) return inBase(text, digits, Number(radix));
  const [spelled, figures = "", base] = /^([\da-z]+) base ?(\d\d?)(?= (?:to|in|as) )/i.exec(rest) ?? [];
  if (spelled && at === 0 && Number(base) >= 2 && Number(base) <= MAX_RADIX)
    return inBase(spelled, figures, Number(base));
  return at === 0 ? readNamedBase(rest) : undefined;
}

function readNamedBase(rest: string): Literal | undefined {
  const [marked, hex] =
    /^(?=#|\w+h )#?([\da-f]+)h?(?= (?:to|in|as) (?:dec|bin|oct)[a-z]*$)/i.exec(rest) ?? [];
  // `10h to decimal` may ask for hours.
  if (marked && hex && !/^\d+h$/i.test(marked)) return inBase(marked, hex, 16);
  // Letters up to f can only be hexadecimal here, unless they are an exponent's, as in `1e6`.
  const bare = /^(?!\d+(?:e\d+)? |0b[01]+ )[\da-f]+(?= (?:to|in|as) (?:dec|decimal|bin|binary)$)/i.exec(
    rest,
  )?.[0];
  if (bare && !/^(?:e|\d+[bcdef])$/i.test(bare)) return inBase(bare, bare, 16);
  const named = /^([\da-z]+) ([\da-z]+)(?= (?:to|in|as) )/i.exec(rest);
  if (!named) return undefined;
  const [, first = "", second = ""] = named.map((part) => part.toLowerCase());
  const [base, figures] = BASES.has(second) ? [second, first] : [first, second];
  const namedRadix = BASES.get(base);
  // `dec 25` and `3 oct` are dates.
  const isDate =
    /^(?:dec|oct)$/.test(base) && Number(figures) <= 31 && !/ (?:hex|bin|oct|dec)[a-z]*$/i.test(rest);
  if (!namedRadix || isDate) return undefined;
  return inBase(named[0], figures.replace(/^0x/, ""), namedRadix);
}

function inBase(text: string, digits: string, radix: number): Literal {
  let value = 0n;
  for (const digit of digits.replace(/[_ ]/g, "")) {
    const worth = Number.parseInt(digit, radix);
    if (Number.isNaN(worth)) throw unread(`${digit} is not a digit in base ${radix}`);
    value = value * BigInt(radix) + BigInt(worth);
  }
  return { kind: "number", text, value: whole(value), shown: text, based: true };
}

function readDate(rest: string, { text: all, at }: Place): Literal | undefined {
  const text =
    DATE.exec(rest)?.[0] ??
    (DATE_CONTEXT.test(all) ? STARTS_LOOSE_DATE.exec(rest)?.[0] : undefined) ??
    (/(?:until|till|since) $/i.test(all.slice(0, at)) ? /^\d\d?\/\d\d?$/.exec(rest)?.[0] : undefined);
  return text ? { kind: "date", text, fields: (text.match(/\d+/g) ?? []).map(Number) } : undefined;
}

function readClock(rest: string, { text: all, at, habits }: Place): Literal | undefined {
  // Where the comma is the decimal mark, schools write a division with a colon, and `120:30` is no time of day.
  if (habits.decimalComma && /^(?:2[5-9]|[3-9]\d|\d{3}):\d\d$/.test(all)) return undefined;
  // A timestamp may have a fraction of a second.
  const stamped = /-\d\d[T ]$/i.test(all.slice(0, at))
    ? /^\d\d(?::[0-5]\d){2}[.,]\d{1,9}(?!\d)/.exec(rest)
    : null;
  const text = (stamped ?? /^\d{1,3}(?::[0-5]\d){1,2}(?:\.0+(?=z))?(?![.,:]?\d)/i.exec(rest))?.[0];
  if (text) return { kind: "clock", text, fields: text.replace(",", ".").split(":").map(Number) };
  const lap = /^\d+:\d\d:\d\d[.,]\d+/.exec(rest)?.[0];
  if (lap)
    throw impossible(`Only a timestamp may have a fraction of a second, not ${lap}`, "Write 1 min 30.5 s");
  const [loose, hour, minute = 0] = LOOSE_CLOCK.exec(rest) ?? [];
  return loose ? { kind: "clock", text: loose, fields: [Number(hour), Number(minute)] } : undefined;
}

function readNumber(rest: string, { text: all, at, call, habits }: Place): Literal | undefined {
  // In recipes and on drawings, `1-1/2 in` is one and a half inches.
  const hyphened =
    at === 0 ? /^\d+-\d\d?\/\d\d?(?= ?(?:"|in (?:to|in) |inch|cup|tsp|tbsp|lb))/i.exec(rest)?.[0] : undefined;
  const fraction = readFraction(hyphened?.replace("-", " ") ?? rest);
  if (fraction) return fraction;
  const spaced = /^(?:[1-9]\d{0,2}([ '])\d{3}(?:\1\d{3})*|\d+(?:_\d+)+)(?![\d"])(?:\.\d+)?/.exec(rest)?.[0];
  const afterOperand = /[\p{L}\d)%]\s*$/u.test(all.slice(0, at));
  const marked = (call || afterOperand ? /^\.?\d+(?:[.,]\d+)*/ : /^[.,]?\d+(?:[.,]\d+)*/).exec(rest)?.[0];
  if (!marked) return undefined;
  const decimals =
    spaced && (!call || habits.decimalComma) ? /^,\d+/.exec(rest.slice(spaced.length))?.[0] : "";
  const { typed, plain, doubt } = spaced
    ? {
        typed: spaced + (decimals ?? ""),
        plain: (spaced + (decimals ?? "")).replace(/[ '_]/g, "").replace(",", "."),
        doubt: undefined,
      }
    : readNumeral(marked, all, call, habits);
  if (plain.split(".").length > 2) throw unread(`${typed} has two decimal marks`);
  // A point may end a whole number, and an exponent may follow.
  const tail =
    (typed.includes(".") ? /^(?:e[-+]?\d+)?/i : /^\.?(?:e[-+]?\d+)?/i).exec(rest.slice(typed.length))?.[0] ??
    "";
  // `5,- €` is a price with no cents.
  const dash = /^,--?(?= ?(?:€|eur|chf|kr))/i.exec(rest.slice(typed.length))?.[0] ?? "";
  const shown = plain.replace(/^\./, "0.") + tail.replace(".", "").toLowerCase();
  return { kind: "number", text: typed + (dash || tail), value: decimal(shown), shown, doubt };
}

/** `½`, `1½` and `1 1/2`. */
function readFraction(rest: string): Literal | undefined {
  const [text, before = "", sign, digits] =
    /^(?:(\d+) ?)?(?:([¼-¾⅐-⅞])|(?<= )(\d\d?\/\d\d?)(?![.,/]?\d))/.exec(rest) ?? [];
  if (!text) return undefined;
  const [top = 0n, bottom = 0n] = (sign?.normalize("NFKC") ?? digits ?? "")
    .split(/[/⁄]/)
    .map((part) => BigInt(part));
  if (top >= bottom) return undefined;
  const value = add(whole(BigInt(before)), ratio(top, bottom));
  return { kind: "number", text, value, shown: `(${before && `${before} + `}${top}/${bottom})` };
}
