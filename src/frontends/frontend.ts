/** Which frontend started us. No request says so, but the processes above us do. */
import { isCosmic } from "../base/session.ts";
import { fileOf, readProcFile, statusOfProcess } from "../process/proc.ts";
import { BY_PROCESS, type Frontend, OTHER, OTHER_ON_COSMIC, TERMINAL } from "./profiles.ts";

/** A wrapper script has our own name, or that of the shell that runs it. */
const WRAPPER = /^(?:\.?pop-launcher.*|(?:ba|da|z|k|fi)?sh)$/;
const MAX_WRAPPERS = 4;

let known: Frontend | undefined;

/** It is looked up when a trait is first needed, which most first answers do without. */
export function frontend(): Frontend {
  known ??= startedBy(process.ppid) ?? (isCosmic() ? OTHER_ON_COSMIC : OTHER);
  return known;
}

/** The frontend whose process has this name. Nix runs the real program as `.onagre-wrapped`, cut to 15 bytes. */
export function frontendCalled(shortName: string): Frontend | undefined {
  return BY_PROCESS.find(
    ({ process }) => shortName === process || shortName === `.${process}-wrapped`.slice(0, 15),
  );
}

/** A desktop's shell is also an ancestor of every terminal, so the search goes up through wrappers only. */
function startedBy(parent: number): Frontend | undefined {
  for (let pid = parent, depth = 0; depth <= MAX_WRAPPERS; depth++) {
    const status = statusOfProcess(pid);
    if (!status) return undefined;
    const found = frontendCalled(status.shortName) ?? (isTerminalLauncher(pid) ? TERMINAL : undefined);
    if (found || !(WRAPPER.test(status.shortName) || sharesOurInput(pid))) return found;
    pid = status.parent;
  }
  return undefined;
}

function isTerminalLauncher(pid: number): boolean {
  const [program = "", ...args] = readProcFile(pid, "cmdline")?.split("\0") ?? [];
  const name = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
  return args.includes("ui") && [name(process.execPath), "pop-launcher"].includes(name(program));
}

/** A frontend holds the other end of our input, so a process that reads the same one only passed it on. */
function sharesOurInput(pid: number): boolean {
  const ours = fileOf("self", 0);
  return ours?.startsWith("/") === false && fileOf(pid, 0) === ours;
}

/** For a Tab that replaces the whole text: nothing, where the frontend could not take that. */
export function wholeFill(text: string): string | undefined {
  return frontend().needsTextKept ? undefined : text;
}
