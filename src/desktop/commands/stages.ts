/** Reads a typed command as far as is needed to tell what it would run. The user's shell has the last word. */
import { resolve } from "node:path";
import { home } from "../../disk/paths.ts";
import { expandLeadingHome } from "../../formats/exec-line.ts";
import { splitWords } from "../../formats/shell-words.ts";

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

/** Commands start in the home folder. */
export function pathOf(word: string, folder: string = home): string {
  return resolve(folder, expandLeadingHome(word, home));
}
