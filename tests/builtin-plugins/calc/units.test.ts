import { expect, test } from "bun:test";
import { calculate } from "../../../builtin-plugins/calc/calculate.ts";
import { habitsOf } from "../../../builtin-plugins/calc/habits.ts";
import { ENTRIES, unitOf } from "../../../builtin-plugins/calc/units/unit.ts";
import { lacks, which } from "../../support/sandbox.ts";
import { chooser } from "./random.ts";

const { below, pick } = chooser(15);
const habits = habitsOf({});
const units = ENTRIES.map(({ symbols }) => unitOf(symbols[0]));

function answer(text, rates) {
  const outcome = calculate(text, habits, rates);
  return outcome.again ?? `refused: ${outcome.refusal.message}`;
}

/** By our first name for a unit, where GNU units has another name for it, or another unit of that name. */
const THEIRS = {
  "nautical mile": "nauticalmile",
  "astronomical unit": "au",
  "light year": "lightyear",
  "light second": "lightsecond",
  "light minute": "lightminute",
  point: "postscriptpoint",
  pica: "in/6",
  league: "3 mile",
  pixel: "in/96",
  rem: "in/6",
  sqm: "m^2",
  sqkm: "km^2",
  sqft: "ft^2",
  sqin: "in^2",
  sqyd: "yd^2",
  sqmi: "mi^2",
  cbm: "m^3",
  cuft: "ft^3",
  acre: "intacre",
  chain: "66 ft",
  rod: "16.5 ft",
  furlong: "660 ft",
  fathom: "6 ft",
  "fluid ounce": "floz",
  "us fluid ounce": "usfloz",
  "uk gallon": "brgallon",
  "uk quart": "brquart",
  "uk pint": "brpint",
  "uk fluid ounce": "brfloz",
  "us ton": "shortton",
  "uk ton": "longton",
  month: "commonyear/12",
  year: "commonyear",
  decade: "10 commonyear",
  century: "100 commonyear",
  millennium: "1000 commonyear",
  rpm: "1/min",
  bpm: "1/min",
  "us mpg": "mile/usgallon",
  "uk mpg": "mile/brgallon",
  "litre per 100 km": "litre/(100 km)",
  celsius: "degC",
  fahrenheit: "degF",
  rankine: "degR",
  "pound force": "lbf",
  "kilogram force": "kgf",
  "millimetre of mercury": "mmHg",
  "inch of mercury": "inHg",
  "foot pound": "ft lbf",
  gradian: "gon",
  molar: "mol/L",
  lightspeed: "c",
  therm: "1e5 btu",
  "cubic centimetre": "cc",
  "cubic foot per minute": "cfm",
};

test.skipIf(lacks("units"))("every unit has the size and the dimension that GNU units gives it", () => {
  const theirName = ({ name }) => THEIRS[name] ?? name.replace(/^(us|metric|troy) /, "$1");
  const inBaseUnits = ({ dimension }) =>
    Object.entries(dimension)
      .map(([base, power]) => `${base === "rad" ? "radian" : base}^${power}`)
      .join(" ");
  const faults = units.flatMap((unit) => {
    const { stdout } = Bun.spawnSync([which("units"), "-t", "-d15", theirName(unit), inBaseUnits(unit)], {
      env: { LC_ALL: "C", UNITS_ENGLISH: "US" },
    });
    const ours = Number(unit.size.fraction.n) / Number(unit.size.fraction.d);
    return Math.abs(Number(stdout) / ours - 1) < 1e-11 ? [] : `${unit.name} is ${ours}, not ${stdout}`;
  });
  expect(faults).toEqual([]);
});

test.skipIf(lacks("units"))(
  "a symbol of the SI, or a product of them, means what it says or is refused",
  () => {
    const simple = {
      m: "m",
      g: "g",
      s: "s",
      L: "liter",
      N: "N",
      J: "J",
      W: "W",
      A: "A",
      V: "V",
      Pa: "Pa",
      Hz: "Hz",
      K: "K",
      C: "coulomb",
      F: "farad",
      H: "henry",
      S: "siemens",
      T: "tesla",
      Wb: "Wb",
      eV: "eV",
      mol: "mol",
    };
    const products = ["N", "Pa", "J", "W", "A", "V"].flatMap((first) =>
      Object.entries({ s: "s", m: "m", h: "hr", ms: "m s", cm: "cm" }).map(([symbol, name]) => [
        first + symbol,
        `${first} ${name}`,
      ]),
    );
    const factors = {
      p: 1e-12,
      n: 1e-9,
      µ: 1e-6,
      m: 1e-3,
      c: 1e-2,
      d: 0.1,
      h: 100,
      k: 1e3,
      M: 1e6,
      G: 1e9,
      T: 1e12,
      "": 1,
    };
    const faults = [...Object.entries(simple), ...products, ["VA", "V A"]].flatMap(([symbol, name]) => {
      const [, size, above, below = ""] = /^(\S+) ([^/]*)(?:\/(.*))?$/.exec(
        Bun.spawnSync([which("units"), "-t", "-d15", `1 ${name}`])
          .stdout.toString()
          .trim(),
      );
      const base = (text, sign) =>
        text
          .trim()
          .split(" ")
          .filter(Boolean)
          .map((each) => each.replace(/(?:\^(\d))?$/, (_, power = 1) => `^${sign}${power}`));
      const target = [...base(above, ""), ...base(below, "-")].join("*");
      return Object.entries(factors).flatMap(([prefix, factor]) => {
        const typed = prefix + symbol;
        // Alone, the symbol must keep its kind, which a conversion could otherwise choose for it.
        const result = answer(`${answer(`3 ${typed} * 1`)} to ${target}`);
        const isRight = Math.abs(Number.parseFloat(result) / (3 * factor * size) - 1) < 1e-9;
        const isRefused = /^refused: (?:Ambiguous|Not understood)/.test(answer(`3 ${typed} * 1`));
        // These are temperatures, times of day, and the gram as people write it.
        return isRight || isRefused || /^(?:C|F|pm|Am|gm)$/.test(typed) ? [] : `${typed} gave ${result}`;
      });
    });
    expect(faults).toEqual([]);
  },
);

test("every spelling of a unit means that unit", () => {
  const faults = ENTRIES.flatMap(({ symbols, names }) =>
    [...symbols, ...names]
      // People write this for kilobytes.
      .filter((spelling) => spelling !== "kb")
      .map((spelling) => [spelling, answer(`(7 ${spelling}) to ${symbols[0]}`)])
      .filter(([, result]) => result !== `7 ${symbols[0]}` && result !== answer(`7 ${symbols[0]}`)),
  );
  expect(faults).toEqual([]);
});

test("a conversion between any two units of a kind inverts, from the text that it shows", () => {
  const kinds = Map.groupBy(units, ({ dimension }) => Object.entries(dimension).sort().join());
  const faults = [];
  for (const kind of kinds.values()) {
    for (const from of kind) {
      for (const to of kind) {
        // These may be nautical miles, and the answer says so.
        if (/^(?:km|mi),nm$/.test([from.symbol, to.symbol].sort().join())) continue;
        const amount = (1 + below(999_999)) / 1000;
        const there = answer(`${amount} ${from.symbol} to ${to.symbol}`);
        const back = answer(`${there} to ${from.symbol}`);
        if (!(Math.abs(Number.parseFloat(back) / amount - 1) < 1e-8))
          faults.push(`${amount} ${from.symbol} gave ${there}, and that ${back}`);
      }
    }
  }
  expect(faults).toEqual([]);
});

test("conversions to bases, mixed units, zones, Unix times and currencies invert", () => {
  const rates = { date: "2026-03-02", perEuro: { USD: "1.0837", JPY: "161.42", GBP: "0.8561" } };
  const zones = Intl.supportedValuesOf("timeZone").filter((zone) => !zone.startsWith("Etc/"));
  for (let round = 0; round < 100; round++) {
    const count = 1 + below(1e6);
    expect(answer(`${answer(`${count} * 1 to base ${2 + below(35)}`)} + 0`)).toBe(`${count}`);
    expect(answer(`${answer(`${count} in to mi+yd+ft+in`)} to in`)).toBe(`${count} in`);
    const [from, to] = [pick(["EUR", "USD", "JPY"]), pick(["EUR", "GBP", "JPY"])];
    expect(answer(`${count} ${from} to ${to} to ${from}`, rates)).toBe(`${count} ${from}`);
    // No zone changes its clocks in the middle of January.
    const time = `2026-01-${10 + below(10)} ${10 + below(14)}:${10 + below(50)} UTC`;
    expect(answer(`${answer(`${time} to ${pick(zones)}`)} to UTC`)).toBe(time);
    expect(answer(`${answer(`${time} to unix`)} to date to UTC`)).toBe(time);
    const days = 2 + below(20_000);
    expect(answer(`${answer(`2026-03-01 + ${days} days`)} - 2026-03-01`)).toBe(`${days} days`);
  }
});
