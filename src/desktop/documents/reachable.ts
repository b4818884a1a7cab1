/** Finds out off the event loop whether a path may be read, so that a silent share delays no keystroke. */
import { findShareOf } from "../../disk/share-paths.ts";
import { NoAnswer } from "../../disk/shares.ts";
import type { Sources } from "../../disk/sources.ts";
import { readStatus } from "../../disk/user-files.ts";

/** The error for the path's share, if it is on one that does not answer. */
export async function silenceAt(path: string): Promise<NoAnswer | undefined> {
  if ((await findShareOf(path)) === undefined) return undefined;
  const outcome: unknown = await readStatus(path).catch((error: unknown) => error);
  return outcome instanceof NoAnswer ? outcome : undefined;
}

/** A silent share is reported as a problem, and its return counts as a change. */
export async function isReachable(sources: Sources, path: string): Promise<boolean> {
  const silence = await silenceAt(path);
  if (!silence) return true;
  // This does not block, as the share is known to be silent by now.
  sources.stat(path);
  if (!sources.problems.some(({ message }) => message === silence.message)) sources.report(path, silence);
  return false;
}
