/** Whether a typed text is a command. */
import { pathOf, stagesOf } from "#desktop/commands/stages.ts";
import { statOf } from "#disk/files.ts";
import { findProgram } from "#process/processes.ts";
import { isInstalled } from "./installed.ts";

export function startsWithProgram(text: string): boolean {
  // `cd` is the shell's own, and is of use only before another command.
  const [name = ""] = stagesOf(text).find(([first]) => first !== "cd") ?? [];
  return name.includes("/") ? findProgram(pathOf(name)) !== undefined : isInstalled(name);
}

/** A file whose name has a space in it is no command. */
export function isCommandAndNoFile(text: string): boolean {
  return startsWithProgram(text) && !statOf(pathOf(text));
}
