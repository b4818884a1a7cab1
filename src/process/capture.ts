/** Runs a program for its output, within limits of time and size. */

import { messageOf } from "../base/errors.ts";
import { inBackground } from "./background.ts";
import { startPiped } from "./pipes.ts";
import { describeExit, type Surroundings, signalGroup } from "./processes.ts";

const MAX_OUTPUT_BYTES = 4 * 1024 * 1024;
const MAX_STDERR_BYTES = 8 * 1024;
/** Between SIGTERM and SIGKILL: enough for a script's `trap`, too short for a pile to form. */
const TERM_GRACE_MS = 50;

export interface CaptureOptions extends Surroundings {
  timeoutMs: number;
  signal?: AbortSignal;
  /** Takes the output as it comes, instead of `stdout`. Returning true ends the run as a success. */
  onOutput?(chunk: Uint8Array): boolean | Promise<boolean>;
}

export interface Captured {
  stdout: Buffer;
  stderr: string;
  /** Why the run counts as failed, such as "exited with status 1". */
  failure?: string;
  /** Whether it came to its own end. */
  exited?: boolean;
}

/** The timeout and the signal end the program with all that it started, even after it has exited. */
export async function capture(argv: string[], options: CaptureOptions): Promise<Captured> {
  const { timeoutMs, signal, onOutput } = options;
  if (signal?.aborted) return { stdout: Buffer.alloc(0), stderr: "", failure: "was cancelled" };
  const { child, stdin, stdout, stderr } = startPiped(argv, options);
  void stdin.close();
  const stopped = Promise.withResolvers<Pick<Captured, "failure" | "exited">>();
  const cancel = (): void => stop("was cancelled");
  const timer = setTimeout(() => stop(`took longer than ${timeoutMs} ms`), timeoutMs);
  signal?.addEventListener("abort", cancel);

  function stop(failure?: string): void {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
    stopped.resolve({ failure });
    if (!signalGroup(child.pid, "SIGTERM")) return;
    inBackground(
      "capture",
      Bun.sleep(TERM_GRACE_MS).then(() => signalGroup(child.pid, "SIGKILL")),
    );
  }

  const output: Uint8Array[] = [];
  const errors: Uint8Array[] = [];
  const reading = Promise.all([
    stdout.run(async (chunk) => {
      if (stdout.bytes > MAX_OUTPUT_BYTES) stop(`printed more than ${MAX_OUTPUT_BYTES} bytes`);
      else if (!onOutput) output.push(chunk);
      else if (await onOutput(chunk)) stop();
    }),
    stderr.run(async (chunk) => {
      if (stderr.bytes - chunk.length < MAX_STDERR_BYTES) errors.push(chunk);
    }),
  ]);
  const exited = child.exited.then(async (status) => {
    await Promise.all([stdout.emptied(), stderr.emptied()]);
    return { failure: status === 0 ? undefined : describeExit(child), exited: true };
  });
  reading.catch((error: unknown) => stop(`could not be read: ${messageOf(error)}`));
  const ending = await Promise.race([stopped.promise, exited]);
  stdout.close();
  stderr.close();
  if (!signalGroup(child.pid, 0)) stop();
  return {
    stdout: Buffer.concat(output),
    stderr: Buffer.concat(errors).toString("utf8", 0, MAX_STDERR_BYTES).trim(),
    ...ending,
  };
}
