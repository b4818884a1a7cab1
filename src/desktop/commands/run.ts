/** Gives a command to the user's shell. */

import { programName } from "../../formats/exec-line.ts";
import { findProgram } from "../../process/processes.ts";
import { launch } from "../launch.ts";
import { launchInTerminal } from "../terminal.ts";
import type { Way } from "./known.ts";

/**
 * Runs `$2` in the shell `$1`, interactively so that aliases work, and then waits for a key. It is
 * one line, for the terminals that take their command as one string.
 */
const RUN_AND_WAIT = [
  // Job control, so that we get the terminal back from the interactive shell.
  "set -m",
  "trap : INT",
  "cd",
  '"$1" -i -c "$2"',
  "status=$?",
  "echo",
  'echo "[Exit status $status. Press any key to close.]"',
  "stty raw -echo",
  "dd bs=1 count=1 >/dev/null 2>&1",
  "exit 0",
].join("; ");

export async function run(command: string, way: Way): Promise<"close"> {
  const shell = findProgram(process.env.SHELL ?? "") ?? "/bin/sh";
  // The space keeps any shell from taking the command for an option.
  const script = /^[-+]/.test(command) ? ` ${command}` : command;
  if (way === "background") launch([shell, "-c", script], { label: command, id: programName(command) });
  else await launchInTerminal(["/bin/sh", "-c", RUN_AND_WAIT, "sh", shell, script], { label: command });
  return "close";
}
