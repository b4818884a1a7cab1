/** Starts a program for the user. It outlives us, and its output never reaches our stdout. */

import { closeSync } from "node:fs";
import { basename } from "node:path";
import { within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import { home } from "../disk/paths.ts";
import { withoutPasswords } from "../formats/passwords.ts";
import { inBackground } from "../process/background.ts";
import { openErrors } from "../process/error-output.ts";
import { describeExit, type Surroundings, start } from "../process/processes.ts";
import { runnableCommand } from "../process/script-files.ts";
import { notify } from "./notifications.ts";
import { ownScope } from "./scope.ts";

/** A program that fails within this time never got going, and the user is told. */
const FAILS_AT_ONCE_MS = 2000;
/** Pop Shell ends the service right after a launch; we stay this long to see such a failure. */
const LINGER_MS = 500;

export interface LaunchOptions extends Surroundings {
  /** What the user calls it, for a report of its failure. */
  label: string;
  /** Names its systemd scope. By default it is the program's name. */
  id?: string;
  /** It gets no scope, which would take it out of the login session that it acts on. */
  actsOnSession?: boolean;
  /** Given on its stdin. */
  input?: string | Uint8Array;
  /** An exit status besides 0 with which this program means that all is well. */
  goodStatus?: number;
}

/** Returns once the program is started, in the home folder by default. Throws if it cannot be. */
export function launch(argv: string[], options: LaunchOptions): void {
  const { id = basename(argv[0] ?? ""), input, cwd = home, env } = options;
  const label = withoutPasswords(options.label);
  const command = runnableCommand(argv, cwd);
  const errors = openErrors();
  let child: Bun.Subprocess;
  try {
    const stdin = input === undefined ? "ignore" : Buffer.from(input);
    child = start(command, [stdin, "ignore", errors?.file ?? "ignore"], { cwd, env });
  } catch (error) {
    errors?.release();
    throw error;
  } finally {
    if (errors) closeSync(errors.file);
  }
  child.unref();
  if (!options.actsOnSession)
    ownScope({ id, label, leader: child.pid, companions: errors && [errors.heir], errorPipe: errors?.name });
  const watched = within(FAILS_AT_ONCE_MS, child.exited)
    .then(async (status) => {
      if (status && status !== options.goodStatus)
        reportFailure(label, describeExit(child), (await errors?.firstWords()) ?? "");
    })
    .finally(() => errors?.release());
  inBackground(label, within(LINGER_MS, watched));
}

function reportFailure(label: string, ending: string, stderr: string): void {
  log.warn(label, stderr ? `${ending}: ${stderr}` : ending);
  inBackground("notification", notify(`${label} failed`, withoutPasswords(stderr) || `It ${ending}.`));
}
