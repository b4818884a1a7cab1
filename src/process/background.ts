/** Work that nobody waits for, but that should end before the process does. */

import { messageOf } from "../base/errors.ts";
import { Pace, within } from "../base/time.ts";
import { saveValues } from "../disk/live.ts";
import { log } from "../disk/log.ts";

const MAX_EXIT_DELAY_MS = 4000;
const running = new Set<Promise<unknown>>();

const exit = Promise.withResolvers<undefined>();

/** Resolves when the process is about to exit, for work that can then be cut short. */
export const exiting: Promise<undefined> = exit.promise;

/** A failure is logged under `source`. */
export function inBackground(source: string, work: Promise<unknown>): void {
  const tracked = work
    .catch((error: unknown) => log.warn(source, messageOf(error)))
    .finally(() => running.delete(tracked));
  running.add(tracked);
}

export async function finishBackground(): Promise<void> {
  exit.resolve(undefined);
  inBackground("index", saveValues(new Pace()));
  const deadline = performance.now() + MAX_EXIT_DELAY_MS;
  while (running.size > 0 && performance.now() < deadline) {
    await within(deadline - performance.now(), Promise.all(running));
  }
}
