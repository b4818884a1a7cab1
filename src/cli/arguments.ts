/** Reads a command line against the table of commands. */
import { parseArgs } from "node:util";
import { nearest } from "../formats/nearest.ts";
import type { ServiceOptions } from "../plugin/builtin.ts";
import { COMMANDS, type Command, nextWords } from "./commands.ts";

/** A wrong call, which ends with status 2. */
export class UsageError extends Error {}

export function unknown(what: string, typed: string, known: readonly string[]): UsageError {
  const meant = nearest(typed, known);
  const advice = meant ? `did you mean "${meant}"?` : `there are: ${known.join(", ")}`;
  return new UsageError(`unknown ${what} "${typed}"; ${advice}`);
}

export interface Call {
  command: Command;
  operand: string;
  has(option: string): boolean;
  /** The last value given for it. */
  value(option: string): string | undefined;
  service: ServiceOptions;
}

export function parseCall(args: string[]): Call {
  const known = new Map(COMMANDS.flatMap(({ options }) => options.map((option) => [option.name, option])));
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(
      Array.from(known.values(), ({ name, short, value }) => [
        name,
        { type: value ? "string" : "boolean", ...(short && { short }) },
      ]),
    ),
    strict: false,
    tokens: true,
  });
  // A sum such as -3+1 is text, not a row of short options.
  const isSum = (index: number): boolean => /^-[\d.(]/.test(args[index] ?? "");
  const positions = tokens
    .filter(({ kind, index }) => kind === "positional" || isSum(index))
    .map(({ index }) => index);
  const words = [...new Set(positions)].map((index) => args[index] ?? "");
  const given = tokens.filter((token) => token.kind === "option").filter(({ index }) => !isSum(index));
  const spelt = takeOptionWord(words);
  const has = (option: string): boolean => option === spelt || given.some(({ name }) => name === option);
  const values = (option: string): string[] =>
    given.filter(({ name }) => name === option).map(({ value }) => value ?? "");

  // Options are checked first, since the value of a misspelt one would be taken for a misspelt command.
  const stranger = given.find(({ name }) => !known.has(name));
  if (stranger)
    throw unknown(
      "option",
      stranger.rawName,
      Array.from(known.keys(), (name) => `--${name}`),
    );
  const command = findCommand(words, has("help"));
  for (const { name, rawName, value } of given) {
    const option = command.options.find((candidate) => candidate.name === name);
    if (!option) {
      const owner = COMMANDS.find(({ options }) => options.some((candidate) => candidate.name === name));
      throw new UsageError(
        `${rawName} is not an option here; did you mean "${`pop-launcher ${owner?.name}`.trim()} ${rawName}"?`,
      );
    }
    if (option.value && (!value || value.startsWith("--")))
      throw new UsageError(`--${name} needs a value: --${name} ${option.value}`);
    if (!option.value && value !== undefined) throw new UsageError(`--${name} takes no value`);
    if (option.value === "N" && !/^\d+$/.test(value ?? ""))
      throw new UsageError(`--${name} needs a whole number, not "${value}"`);
  }
  if (!has("help")) checkOperand(command, words);
  const number = (option: string): number | undefined =>
    has(option) ? Number(values(option).at(-1)) : undefined;
  return {
    command,
    operand: words.join(" "),
    has,
    value: (option) => values(option).at(-1),
    service: {
      maxSearch: number("max-search"),
      maxOpen: number("max-open"),
      maxFiles: number("max-files"),
      mostUsed: has("most-used"),
      pluginDirectories: values("plugin-dir"),
    },
  };
}

/** People write `help search`, `plugins help` and `version` for those options. The word is taken out of `words`. */
function takeOptionWord(words: string[]): string | undefined {
  if (words.join(" ") === "version") return words.pop();
  // After `search` or `plugins new`, the word is the operand.
  const at = words.indexOf("help");
  const isCommand = at >= 0 && nextWords(words.slice(0, at).join(" ")).length > 0;
  return isCommand ? words.splice(at, 1)[0] : undefined;
}

/** Takes the command's words off the front of `words`. */
function findCommand(words: string[], wantsHelp: boolean): Command {
  let name = "";
  while (words[0] !== undefined && nextWords(name).length > 0) {
    if (!nextWords(name).includes(words[0])) throw unknown("command", words[0], nextWords(name));
    name = `${name} ${words.shift()}`.trim();
  }
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  // A group of commands, such as `plugins`, stands for its first.
  const first = COMMANDS.find((candidate) => candidate.name.startsWith(`${name} `)) as Command;
  return wantsHelp ? { ...first, name } : first;
}

function checkOperand({ name, operand }: Command, words: string[]): void {
  if (operand?.startsWith("<") && words.length === 0)
    throw new UsageError(`${name} needs ${operand}: pop-launcher ${name} ${operand}`);
  const extra = words[operand === undefined ? 0 : 1];
  if (extra !== undefined && !operand?.includes("text"))
    throw new UsageError(`${name} does not take "${extra}"`);
}
