/** Reads a typed text as far as is needed to tell what it would run. The user's shell has the last word. */
import { resolve } from "node:path";
import { statOf } from "#disk/files.ts";
import { home } from "#disk/paths.ts";
import { expandLeadingHome } from "#formats/exec-line.ts";
import { splitWords } from "#formats/shell-words.ts";
import { findProgram } from "#process/processes.ts";
import { isInstalled } from "./installed.ts";

/** Quotes are not minded here: a command too many only makes us more careful. */
const SEPARATOR = /\|\|?|&&?|[;\n]/;
const ASSIGNMENT = /^[A-Za-z_]\w*=/;

/** The words of each command in a pipe or a list, without the variables that are set before it. */
export function stagesOf(text: string): string[][] {
  return text.split(SEPARATOR).map((stage) => {
    const words = splitWords(stage);
    const at = words.findIndex((word) => !ASSIGNMENT.test(word));
    return at < 0 ? [] : words.slice(at);
  });
}

/** Commands run in the home folder. */
export function pathOf(word: string): string {
  return resolve(home, expandLeadingHome(word, home));
}

export function startsWithProgram(text: string): boolean {
  // `cd` is the shell's own, and is of use only before another command.
  const [name = ""] = stagesOf(text).find(([first]) => first !== "cd") ?? [];
  return name.includes("/") ? findProgram(pathOf(name)) !== undefined : isInstalled(name);
}

/** A file whose name has a space in it is no command. */
export function isCommandAndNoFile(text: string): boolean {
  return startsWithProgram(text) && !statOf(pathOf(text));
}
