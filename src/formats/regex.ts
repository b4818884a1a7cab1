/**
 * Users' regexes, in Rust's syntax and in linear time. The engine in `regex/` is our own: the native one
 * can backtrack for ever, and RE2's `\b` knows only ASCII and its classes have no set operations.
 */
import type { Machine } from "./regex/machine.ts";

/** The whole match followed by its groups (empty where one took no part), or nothing. */
export type Regex = (text: string) => string[] | undefined;

/** Throws if the pattern is not valid. */
export function compileRegex(pattern: string): Regex {
  const machine = machineFor(pattern);
  return (text) => {
    const marks = machine.find(text, 0);
    if (!marks) return undefined;
    const groupText = (_: unknown, group: number): string =>
      text.slice(marks[2 * group], marks[2 * group + 1] ?? 0);
    return Array.from({ length: machine.groups + 1 }, groupText);
  };
}

/** A function that gives the parts of a text between the pattern's matches, empty ones too. */
export function compileSplitter(pattern: string): (text: string) => string[] {
  const machine = machineFor(pattern);
  return (text) => machine.split(text);
}

export function countGroups(pattern: string): number {
  return machineFor(pattern).groups;
}

/** Compiles at first use, since most patterns are never needed. */
export function lazyRegex(pattern: string): Regex {
  let regex: Regex | undefined;
  return (text) => {
    regex ??= compileRegex(pattern);
    return regex(text);
  };
}

function machineFor(pattern: string): Machine {
  const { Machine } = require("./regex/machine.ts") as typeof import("./regex/machine.ts");
  return new Machine(pattern);
}
