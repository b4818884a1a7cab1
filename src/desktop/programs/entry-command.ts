/** What a desktop entry's command says about the process and the windows that it will have. */
import { basename } from "node:path";
import { programName } from "../../formats/exec-line.ts";
import { splitWords } from "../../formats/shell-words.ts";

/** Field codes, and Flatpak's marks around them. */
const PLACEHOLDER = /%[a-zA-Z]$|^@@\w?$/;
/** With one of these, a browser or a terminal is another application. */
const AS_ANOTHER = /^--?(app|app-id|class|name|ssb|kiosk)(=|$)/;

export interface EntryCommand {
  program: string;
  /** What the program is told to run or open: a script, a game, a site. An entry with none stands for the program itself. */
  subjects: string[];
}

export function entryCommand(exec: string): EntryCommand {
  const [words, program] = [splitWords(exec), programName(exec)];
  const run = words.some((word) => basename(word) === "flatpak") ? words.indexOf("run") : -1;
  const at = words.findIndex((word, place) =>
    run < 0 ? basename(word) === program : place > run && !word.startsWith("-"),
  );
  const isSubject = (word: string): boolean =>
    word.startsWith("-") ? AS_ANOTHER.test(word) : !PLACEHOLDER.test(word);
  return { program, subjects: words.slice(at + 1).filter(isSubject) };
}
