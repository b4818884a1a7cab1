/** Starts a program for the user. It outlives us, and its output never reaches our stdout. */

import { closeSync, mkdirSync, openSync, readSync, unlinkSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import { home, stateDirectory } from "../disk/paths.ts";
import { inBackground } from "../process/background.ts";
import { describeExit, type Surroundings, start } from "../process/processes.ts";
import { notify } from "./notifications.ts";

/** A program that fails within this time never got going, and the user is told. */
const FAILS_AT_ONCE_MS = 2000;
/** Pop Shell ends the service right after a launch; we stay this long to see such a failure. */
const LINGER_MS = 500;
const REPORTED_BYTES = 2000;

export interface LaunchOptions extends Surroundings {
  /** What the user calls it, for a report of its failure. */
  label: string;
  /** Given on its stdin. */
  input?: string;
}

/** Returns once the program is started, in the home folder by default. Throws if it cannot be. */
export function launch(argv: string[], { label, input, cwd = home, env }: LaunchOptions): void {
  const errors = openScratchFile();
  const release = (): void => {
    if (errors !== undefined) closeSync(errors);
  };
  let child: Bun.Subprocess;
  try {
    const stdin = input === undefined ? "ignore" : Buffer.from(input);
    child = start(argv, [stdin, "ignore", errors ?? "ignore"], { cwd, env });
  } catch (error) {
    release();
    throw error;
  }
  child.unref();
  const watched = within(FAILS_AT_ONCE_MS, child.exited)
    .then((status) => {
      if (status) reportFailure(label, describeExit(child), errors === undefined ? "" : readStart(errors));
    })
    .finally(release);
  inBackground(label, within(LINGER_MS, watched));
}

/**
 * A file with no name, for the program's stderr. A pipe would kill the program at its first write
 * after we exit; this takes writes for as long as the program lives and then disappears.
 */
function openScratchFile(): number | undefined {
  const path = `${stateDirectory}/stderr.${process.pid}`;
  try {
    mkdirSync(stateDirectory, { recursive: true, mode: 0o700 });
    const file = openSync(path, "w+", 0o600);
    unlinkSync(path);
    return file;
  } catch (error) {
    log.debug("launch", `a failure's stderr will not be shown: ${messageOf(error)}`);
    return undefined;
  }
}

function readStart(file: number): string {
  const buffer = Buffer.alloc(REPORTED_BYTES);
  return buffer.toString("utf8", 0, readSync(file, buffer, 0, REPORTED_BYTES, 0)).trim();
}

function reportFailure(label: string, ending: string, stderr: string): void {
  log.warn(label, stderr ? `${ending}: ${stderr}` : ending);
  inBackground("notification", notify(`${label} failed`, stderr || `It ${ending}.`));
}
