/** Qalculate's `qalc`, for what fend cannot do. */
import { capture } from "#process/capture.ts";
import type { Result } from "./fend.ts";

const TIMEOUT_MS = 3000;
const SETTINGS = [
  // Never ask a question, and never go to the network.
  "update exchange rates 0",
  "decimal comma 0",
  "digit grouping 0",
  // One form of the result, not the exact one and then the decimal one.
  "fractions 0",
  "approximation 1",
  // Otherwise any unknown word is read as a product of units: "foo" as femto-something.
  "limit implicit multiplication 1",
];

/** Its functions that run programs, or read and write files. */
const ACTS = /command|export|save|load|plot|:=/i;

/** Not in qalc's terse mode, which hides errors and whether the result is rounded. */
export async function askQalc(expression: string, signal: AbortSignal): Promise<Result | Error> {
  const acting = ACTS.exec(expression)?.[0];
  if (acting) return new Error(`"${acting}" is not offered: a calculation runs at every keystroke`);
  const quotedDates = expression.replace(/(?<!")\b\d{4}-\d\d-\d\d\b/g, '"$&"');
  const argv = ["qalc", "-u8", "-c0", ...SETTINGS.flatMap((setting) => ["-set", setting]), "--", quotedDates];
  const { stdout, failure } = await capture(argv, {
    signal,
    timeoutMs: TIMEOUT_MS,
    env: { LC_ALL: "C.UTF-8", LANGUAGE: "C" },
  });
  const lines = stdout.toString().replaceAll("−", "-").trim().split("\n");
  const error = lines.find((line) => line.startsWith("error: "))?.slice("error: ".length);
  const last = lines.at(-1)?.trim() ?? "";
  if (error || failure || last === "") return new Error(error ?? `qalc ${failure ?? "gave no answer"}`);
  // A solution stands on a line of its own; any other result follows the echoed expression.
  if (/[=<>]/.test(expression) && /^[a-z] [=≈<>≤≥]/.test(last)) return { text: last, rounded: false };
  const at = Math.max(last.lastIndexOf("= "), last.lastIndexOf("≈ "));
  return { text: at < 0 ? last : last.slice(at + 2), rounded: last[at] === "≈" };
}
