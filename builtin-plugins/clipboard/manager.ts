/** What every clipboard manager gives us. No error may quote what was copied: errors are logged. */

import { messageOf } from "#base/errors.ts";
import { readUpTo } from "#base/streams.ts";
import { within } from "#base/time.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { describeExit, type Environment, signalGroup, start } from "#process/processes.ts";

export interface Clip {
  /** The text or its start, or a few words for an image. */
  text: string;
  copy(): Promise<unknown>;
}

export interface Manager {
  name: string;
  /** The newest first; nothing if the user does not run it. Throws if it runs and fails. */
  read(): Promise<Clip[] | undefined>;
}

/** A manager whose history is in a file. */
export interface Store extends Manager {
  /** Whether the program that feeds the file is running. */
  isWatched: boolean;
  changedMs: number;
}

/** How much of each entry is searched. */
export const MAX_SEARCHED_LENGTH = 4000;
/** Enough for that many letters of nearly any script. */
export const MAX_SEARCHED_BYTES = 3 * MAX_SEARCHED_LENGTH;
export const MAX_CLIPS = 50_000;
export const MAX_HISTORY_BYTES = 32 * 1024 * 1024;
const TIMEOUT_MS = 5000;

/** A manager's program has ended with a failure. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly stderr: string,
  ) {
    super(message);
  }
}

/** For `catch`: throws the error again, with the file's name in front. */
export function naming(file: string): (error: unknown) => never {
  return (error) => {
    throw new Error(`${abbreviateHome(file)}: ${messageOf(error)}`);
  };
}

/** Runs a manager's program for its output. What is private goes by `input`, which `ps` does not show. */
export async function ask(argv: string[], input: string = "", env?: Environment): Promise<Buffer> {
  const child = start(argv, [Buffer.from(input), "pipe", "pipe"], { env });
  const ending = Promise.all([collect(child.stdout), collect(child.stderr), child.exited]);
  try {
    const [stdout, stderr, status] = (await within(TIMEOUT_MS, ending)) ?? [];
    if (!stdout) throw new Error(`${argv[0]} took longer than ${TIMEOUT_MS} ms`);
    if (status !== 0) throw new Refusal(`${argv[0]} ${describeExit(child)}`, String(stderr));
    return stdout;
  } finally {
    if (child.exitCode === null) signalGroup(child.pid, "SIGKILL");
  }
}

async function collect(stream: ReadableStream<Uint8Array>): Promise<Buffer> {
  const bytes = await readUpTo(stream, MAX_HISTORY_BYTES);
  if (bytes.length > MAX_HISTORY_BYTES)
    throw new Error(`it gave more than the limit of ${MAX_HISTORY_BYTES} bytes`);
  return bytes;
}

/** Unlike `JSON.parse`, this does not quote the text when it fails. */
export function parseList(json: string, source: string): unknown[] {
  try {
    const list: unknown = JSON.parse(json) ?? [];
    if (Array.isArray(list)) return list;
  } catch {
    throw new Error(`${source} is damaged: it is not JSON`);
  }
  throw new Error(`${source} is damaged: it is not a list`);
}
