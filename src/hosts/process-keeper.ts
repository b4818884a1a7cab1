/**
 * A process that writes to a pipe with no reader dies of SIGPIPE. The keeper is a second reader of a
 * plugin's stdout and stderr, so that the plugin, and any program that it started, can outlive us.
 */
import { closeSync, openSync } from "node:fs";
import type { Piped } from "../process/pipes.ts";
import { findProgram, start } from "../process/processes.ts";

/**
 * It gets the two pipes as descriptors 1 and 2, and reads nothing from them until its stdin ends.
 * That happens when we release it or exit, even by SIGKILL. It ends when the pipes' last writer does.
 */
const SCRIPT = 'exec 3<&1 4<&2 >/dev/null 2>&1; read -r _; "$0" <&3 & "$0" <&4; wait';

/** Returns the function that hands the pipes over for good. Throws if the keeper cannot be started. */
export function keepPipes({ stdout, stderr }: Piped): () => Promise<void> {
  // Opened anew, since ours do not block and `cat` needs ones that do.
  const output = openSync(`/proc/self/fd/${stdout.file}`, "r");
  let errors: number | undefined;
  try {
    errors = openSync(`/proc/self/fd/${stderr.file}`, "r");
    const argv = ["/bin/sh", "-c", SCRIPT, findProgram("cat") ?? "/bin/cat"];
    const keeper = start(argv, ["pipe", output, errors], { cwd: "/" });
    keeper.unref();
    return async () => void (await keeper.stdin.end());
  } finally {
    closeSync(output);
    if (errors !== undefined) closeSync(errors);
  }
}
