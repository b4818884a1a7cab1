/** Runs Qalculate's `qalc` on one expression, and takes its output apart. */
import { capture } from "#process/capture.ts";
import { impossible } from "../refusal.ts";

const SETTINGS = [
  // Never ask a question, and never go to the network.
  "update exchange rates 0",
  "temperature calculation 0",
  "angle unit 1",
  "base 10",
  "input base 10",
  "decimal comma 0",
  "digit grouping 0",
  "precision 12",
  "show ending zeroes 0",
  // 4e-19 J, not 400 zJ.
  "prefixes 0",
  // Otherwise any unknown word is read as a product of units: "foo" as femto-something.
  "limit implicit multiplication 1",
];
/** One form of the result, not the exact one and then the decimal one. */
const FORMS = {
  decimal: ["fractions 0", "approximation 1"],
  exact: ["fractions 2", "approximation 0", "exp 0"],
};

/** Its functions that run programs or touch files, and those that could spell their names out of pieces. */
const ACTS = /command|export|save|load|plot|concatenate|replace|(?<!linear)function/;

/** Its colours are the one sign of what it took a name for. */
const ESCAPE = "\u001b";
const COLOUR = new RegExp(`${ESCAPE}\\[[\\d;]*m`, "g");
const UNIT = new RegExp(`${ESCAPE}\\[0;32m([^${ESCAPE}]+)`, "g");
const UNKNOWN = new RegExp(`${ESCAPE}\\[0;33m${ESCAPE}\\[3m([^${ESCAPE}]+)`, "g");
const ANGLE = /^(?:radians?|degrees?|°)$/;

/** An expression as qalc shows it. */
export interface Printed {
  text: string;
  /** But for angles, which it adds to the argument of every sine. */
  units: string[];
  unknowns: string[];
}

export interface Reply {
  /** Its errors and warnings, each with that word before it. */
  messages: string[];
  reading: Printed;
  result: Printed;
  rounded: boolean;
}

/** Not in qalc's terse mode, which hides errors, its reading and whether the result is rounded. */
export async function runQalc(
  expression: string,
  form: keyof typeof FORMS,
  signal: AbortSignal,
  deadline: number,
): Promise<Reply> {
  // It passes over case, spaces and underscores in a name.
  const act =
    ACTS.exec(expression.toLowerCase().replace(/[^a-z]/g, ""))?.[0] ?? /:=|=:/.exec(expression)?.[0];
  if (act) throw impossible(`"${act}" is not offered: a calculation runs at every keystroke`);
  const settings = [...SETTINGS, ...FORMS[form]].flatMap((setting) => ["-set", setting]);
  // `-defaults` sets the user's own settings aside. Its exchange rates may be years old.
  const { stdout, failure } = await capture(
    ["qalc", "-defaults", "-nocurrencies", "-u8", "-c1", ...settings, "--", expression],
    { signal, timeoutMs: Math.max(1, deadline - Date.now()), env: { LC_ALL: "C.UTF-8", LANGUAGE: "C" } },
  );
  if (failure) throw impossible(Date.now() >= deadline - 1 ? "qalc took too long" : `qalc ${failure}`);
  const lines = stdout
    .toString()
    .replaceAll("−", "-")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("Calculating"));
  const isMessage = (line: string): boolean => /^(?:error|warning): /.test(printed(line).text);
  const shown = lines.filter((line) => !isMessage(line));
  if (shown.some((line) => line.includes("Please select")))
    throw impossible("Ambiguous: qalc can read that two ways", "Add brackets");
  const [reading, result] = readingAndResult(shown);
  return {
    messages: lines.filter(isMessage).map((line) => printed(line).text),
    reading: printed(reading),
    result: printed(result),
    rounded: shown.some((line) => line.includes("≈")),
  };
}

/** A solution has a line of its own, and a matrix one for each row. Other results follow the last `=` outside brackets. */
function readingAndResult([line = "", ...rest]: string[]): [string, string] {
  if (rest.length > 1 && !/[=≈]$/.test(line)) throw impossible("qalc's answer does not fit in a row");
  if (rest.length > 0)
    return [line, rest.length > 1 ? `[${rest.join("; ").replace(/ {3,}/g, "  ")}]` : rest.join()];
  let depth = 0;
  for (let at = line.length - 1; at > 0; at--) {
    const character = line.charAt(at);
    depth += Number(character === ")") - Number(character === "(");
    if (depth === 0 && "=≈".includes(character)) return [line.slice(0, at), line.slice(at + 1)];
  }
  throw impossible("qalc gave no answer");
}

function printed(coloured: string): Printed {
  const names = (colour: RegExp): string[] => [...coloured.matchAll(colour)].map((match) => match[1] ?? "");
  return {
    text: coloured
      .replace(COLOUR, "")
      .replace(/^ *[=≈] |[=≈] *$/g, "")
      .replaceAll("≈", "=")
      .trim(),
    units: names(UNIT).filter((name) => !ANGLE.test(name)),
    unknowns: names(UNKNOWN),
  };
}
