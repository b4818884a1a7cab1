/** Short spellings whose meaning depends on how the rest of the text is written. */
import { ambiguous } from "../refusal.ts";
import type { Meaning } from "../units/lookup.ts";
import { unitOf } from "../units/unit.ts";
import type { Cursor } from "./cursor.ts";
import type { Token } from "./tokens.ts";

function meaning(...symbols: string[]): Meaning {
  return { units: symbols.map(unitOf) };
}

function isStuckToNumber(tokens: Token[], at: number): boolean {
  return tokens[at]?.spaced === false && tokens[at - 1]?.kind === "number";
}

/** Nothing, where the table of units is to decide. */
export function meaningInText(spelling: string, { tokens, at }: Cursor): Meaning | undefined {
  if (spelling === "m") return meaningOfM(tokens);
  if (spelling === "H" && tokens[at + 1]?.kind === "number") return meaning("h");
  // A 5k is a run: `5k to miles`.
  if (/^k$/i.test(spelling) && tokens.length === 4 && at === 1 && isStuckToNumber(tokens, at))
    return meaning("K", "km");
  const has = (pattern: RegExp): boolean => tokens.some(({ key }) => pattern.test(key));
  // Beside kilometres, `nm` may be nautical miles, and beside kilojoules the calories may be those of food.
  if (spelling === "nm" && has(/^(?:km|mi|miles?|kilomet(?:re|er)s?)$/))
    return { ...meaning("nm"), doubt: ambiguous(spelling, "Write nmi or nanometres") };
  if (/^calories?$/i.test(spelling) && has(/^(?:kj|kilojoules?)$/))
    return { ...meaning("cal"), doubt: ambiguous(spelling, "Write kcal for those of food, or cal") };
  return /^[kmgt]?b$/.test(spelling) ? bitsOrBytes(spelling, tokens) : undefined;
}

/** `30m` and the end of `1 h 30 m` can be minutes, which `30 m` alone never is. */
function meaningOfM(tokens: Token[]): Meaning | undefined {
  const isShort = tokens.some(
    ({ text }, at) =>
      text === "m" &&
      (isStuckToNumber(tokens, at) || (tokens[at - 2]?.key === "h" && tokens[at - 1]?.kind === "number")),
  );
  if (!isShort) return undefined;
  const isDated = tokens.some(({ kind, key }) => kind === "date" || key === "today");
  const hasHours = tokens.some(({ kind, key }) => kind === "clock" || /^(?:h|[ap]m)$/.test(key));
  const doubt = isDated && !hasHours ? ambiguous("m", "Write months or minutes") : undefined;
  return { ...meaning("m", "min"), doubt };
}

/** In lower case, `kb` and `mb` are bytes, unless the text shows that its writer minds the case. */
function bitsOrBytes(spelling: string, tokens: Token[]): Meaning | undefined {
  const has = (pattern: RegExp): boolean => tokens.some(({ text }) => pattern.test(text));
  if (spelling === "b") return has(/^[kmgtp]i?b$/) ? meaning("B") : undefined;
  const prefix = spelling === "kb" ? "k" : spelling.charAt(0).toUpperCase();
  const hasTwin = tokens.some(({ key, text }) => key === spelling && text.endsWith("B"));
  // Nobody converts megabytes to megabytes: `100 mb/s to MB/s`.
  if (hasTwin && !has(/^[-+*]$/)) return meaning(`${prefix}bit`);
  if (!has(/^[KMGT]b$/)) return undefined;
  if (spelling === "kb") return meaning("kbit");
  return {
    ...meaning(`${prefix}B`),
    doubt: ambiguous(spelling, `Write ${prefix}B for bytes, or ${prefix}bit`),
  };
}

/** In `1.5B / 300M` and `2m + 500k`, where such letters are the only words, all of them are scales. */
export function hasOnlyScales({ tokens }: Cursor): boolean {
  const words = tokens.filter(({ kind, key }) => kind === "word" && key !== "x" && key !== "of");
  const isScale = (word: Token): boolean =>
    /^[kKmMbBGT]$/.test(word.text) && isStuckToNumber(tokens, tokens.indexOf(word));
  return words.every(isScale) && new Set(words.map(({ key }) => key)).size > 1;
}
