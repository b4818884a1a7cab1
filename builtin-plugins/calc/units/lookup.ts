/** From a spelling to the units that it can mean. */
import type { Habits } from "../habits.ts";
import { ambiguous, type Refusal } from "../refusal.ts";
import { asWritten } from "./as-written.ts";
import {
  CURRENCY_CODES,
  CURRENCY_NAMES,
  CURRENCY_SIGNS,
  LOCAL_CURRENCIES,
  WORDLIKE_CODES,
} from "./currencies.ts";
import { BY_LANGUAGE, FOREIGN_SYMBOLS } from "./languages.ts";
import { MEANINGS, NOT_US_IN } from "./table.ts";
import { currencyUnit, ENTRIES, isSameKind, type Unit, unitOf } from "./unit.ts";

export interface Meaning {
  /** The likeliest first. */
  units: Unit[];
  /** Set where nothing in a calculation could tell which is meant. */
  doubt?: Refusal;
}

/** What to suggest in place of the US size, for the units where `UK <symbol>` is not enough. */
const OTHER_SIZES: Record<string, string> = { ton: "UK ton or tonne", cup: "metric cup", tbsp: "20 mL" };

const bySymbol = new Map<string, string>();
const byName = new Map<string, string>();
/** Each symbol in lower case, with its true spellings and the symbols that they are shown with. */
const byFolded = new Map<string, [spelled: string, shown: string][]>();

for (const { symbols, names } of ENTRIES) {
  const shown = symbols[0] ?? "";
  for (const name of names) byName.set(name, shown);
  for (const symbol of symbols) {
    bySymbol.set(symbol, shown);
    const folded = symbol.toLowerCase();
    byFolded.set(folded, [...(byFolded.get(folded) ?? []), [symbol, shown]]);
  }
}

function own<T>(table: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** `amongMoney` says that the text names another currency, so that `all`, `top` and `kgs` may be one too. */
export function meaningOf(typed: string, habits: Habits, amongMoney: boolean = false): Meaning | undefined {
  // `u` is typed for the micro sign, and `milli` with one l.
  const spelling = typed
    .replace(/^u(?=(?:[mgslLAVWFfHSTCJNM]|mol)$)/, "µ")
    .replace(/^mili(?=[a-z]{4})/i, "milli");
  const singular = spelling.length > 2 ? spelling.replace(/s$/i, "") : spelling;
  const loose = lookUp(spelling, habits) ?? (singular === spelling ? undefined : lookUp(singular, habits));
  const written = bySymbol.has(spelling) || own(MEANINGS, spelling) ? undefined : asWritten(spelling);
  if (written) return besideForgiven(written, loose);
  const code = spelling.toUpperCase();
  if (CURRENCY_CODES.includes(code) && (amongMoney || !WORDLIKE_CODES.includes(code))) {
    const others = loose?.units.filter(({ currency }) => !currency) ?? [];
    if (spelling === code || others.length === 0) return { units: [unitOf(code), ...others] };
    return { units: [...new Set([...(loose?.units ?? []), unitOf(code)])] };
  }
  return loose;
}

/** A symbol means what it says, so `Ns` is no nanosecond. Only text in capitals may have lost its case. */
function besideForgiven(written: Unit, forgiven: Meaning | undefined): Meaning {
  const { symbol, name } = written;
  const others = forgiven?.units ?? [];
  const twin = others.find((unit) => isSameKind([{ unit, power: 1 }], [{ unit: written, power: 1 }]));
  if (twin?.name === name) return { units: [twin] };
  if (twin?.name.startsWith("milli") && symbol.startsWith("M")) return megaOrMilli(symbol, twin);
  return { units: symbol === symbol.toUpperCase() ? [written, ...others] : [written] };
}

function megaOrMilli(spelling: string, milli: Unit): Meaning {
  return {
    units: [milli],
    doubt: ambiguous(spelling, `M stands for mega: write ${milli.symbol} for a ${milli.name}`),
  };
}

/** For a unit such as the pint, in a country where it need not be that of the US. */
export function doubtAboutSize({ symbol }: Unit, typed: string, { region }: Habits): Refusal | undefined {
  const countries = own(NOT_US_IN, symbol);
  if (!countries || !(countries.length > 0 ? countries.includes(region) : region !== "US")) return undefined;
  return ambiguous(typed, `Write US ${symbol} or ${own(OTHER_SIZES, symbol) ?? `UK ${symbol}`}`);
}

function lookUp(spelling: string, { language, region }: Habits): Meaning | undefined {
  const lower = spelling.toLowerCase();
  const foreign = own(BY_LANGUAGE[language] ?? {}, lower) ?? own(FOREIGN_SYMBOLS, lower);
  if (foreign) return { units: foreign.split(",").map(unitOf) };
  const exact = bySymbol.get(spelling);
  const symbols = own(MEANINGS, spelling) ?? (exact ? [exact] : own(MEANINGS, lower));
  if (symbols) return { units: symbols.map(unitOf) };
  const named = byName.get(lower);
  if (named) return { units: [unitOf(named)] };
  const currency = currencyOf(spelling, region);
  return currency ? { units: [currency] } : forgiveCase(spelling);
}

function currencyOf(spelling: string, region: string): Unit | undefined {
  const [lower, upper] = [spelling.toLowerCase(), spelling.toUpperCase()];
  const local = own(LOCAL_CURRENCIES, lower)?.[region];
  const sign = [spelling, upper, lower].find((each) => own(CURRENCY_SIGNS, each));
  if (sign) return currencyUnit(local ?? CURRENCY_SIGNS[sign] ?? sign, sign);
  const code = local ?? own(CURRENCY_NAMES, lower);
  return code ? unitOf(code) : undefined;
}

function forgiveCase(spelling: string): Meaning | undefined {
  const candidates = byFolded.get(spelling.toLowerCase()) ?? [];
  const [first] = candidates;
  if (!first) return undefined;
  const mixedCase = spelling !== spelling.toLowerCase() && spelling !== spelling.toUpperCase();
  if (unitOf(first[1]).dimension.bit) {
    // There is no millibit, so only the `b` matters. In one case throughout, `mb` is bytes and `mbps` bits.
    const alike = mixedCase && candidates.find(([spelled]) => spelled.slice(1) === spelling.slice(1));
    return { units: [unitOf((alike || first)[1])] };
  }
  // Whoever writes `mJ` knows the case, and does not mean the MJ that we have.
  const fitting = candidates.filter(
    ([spelled]) =>
      !mixedCase ||
      spelled[0] === spelling[0] ||
      !(spelling[0] === "m" || candidates.some(([other]) => other[0] === spelling[0])),
  );
  const units = [...new Set(fitting.map(([, shown]) => shown))].map(unitOf);
  const [only] = units.length === 1 ? units : [];
  if (mixedCase && spelling[0] === "M" && only?.name.startsWith("milli")) return megaOrMilli(spelling, only);
  if (units.length < 2) return units.length === 0 ? undefined : { units };
  return { units, doubt: ambiguous(spelling, `Write ${units.map((unit) => unit.symbol).join(" or ")}`) };
}
