/** Which frontend started us. No request says so, but the processes above us do. */
import { basename } from "node:path";
import { isCosmic } from "../base/session.ts";
import { fileOf, readProcFile, SHORT_NAME_BYTES, statusOfProcess } from "../process/proc.ts";
import { BY_PROCESS, type Frontend, OTHER, OTHER_ON_COSMIC, TERMINAL } from "./profiles.ts";

/** A wrapper has our own name, or is run by a shell. */
const WRAPPER = /^(?:\.?pop-launcher.*|(?:ba|da|z|k|fi)?sh)$/;
const MAX_WRAPPERS = 4;

/** The log has a line from this source for each start by a frontend that we know. */
export const FRONTEND_LOG_SOURCE = "started by";

let known: Frontend | undefined;

/** It is looked up when a trait is first needed, which most first answers do without. */
export function frontend(): Frontend {
  known ??= startedBy(process.ppid) ?? (isCosmic() ? OTHER_ON_COSMIC : OTHER);
  return known;
}

/** A desktop's shell is also an ancestor of every terminal, so the search goes up through wrappers only. */
function startedBy(parent: number): Frontend | undefined {
  for (let pid = parent, depth = 0; depth <= MAX_WRAPPERS; depth++) {
    const status = statusOfProcess(pid);
    if (!status) return undefined;
    const found = frontendCalled(status.shortName);
    if (found) return found;
    const [path = "", ...args] = readProcFile(pid, "cmdline")?.split("\0") ?? [];
    const program = basename(path);
    if (args.includes("ui") && [basename(process.execPath), "pop-launcher"].includes(program))
      return TERMINAL;
    if (!WRAPPER.test(status.shortName) && !WRAPPER.test(program) && !sharesOurInput(pid)) return undefined;
    pid = status.parent;
  }
  return undefined;
}

/** Nix runs the real program as `.onagre-wrapped`. */
function frontendCalled(shortName: string): Frontend | undefined {
  return BY_PROCESS.find(
    ({ process }) => shortName === process || shortName === `.${process}-wrapped`.slice(0, SHORT_NAME_BYTES),
  );
}

/** A frontend holds the other end of our input, so a process that reads the same one only passed it on. */
function sharesOurInput(pid: number): boolean {
  const ours = fileOf("self", 0);
  return ours?.startsWith("/") === false && fileOf(pid, 0) === ours;
}

/** The text for a Tab that replaces all that was typed, or nothing where the frontend could crash on that. */
export function wholeFill(text: string): string | undefined {
  return frontend().needsTextKept ? undefined : text;
}
