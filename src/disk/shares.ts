/** Keeps calls away from a network share that does not answer, where they would hang. */

import { within } from "../base/time.ts";
import { ANSWER_MS, answers, answersLate, answersNow, doubt } from "./share-health.ts";
import { findShareOf, shareOf } from "./share-paths.ts";

/** A share can also die during a call. It then holds no more than half of the runtime's threads. */
function maxCallsPerShare(): number {
  return Math.max(1, navigator.hardwareConcurrency >> 1);
}

export class NoAnswer extends Error {
  constructor(readonly share: string) {
    super(`the share at ${share} does not answer`);
  }

  /** Resolves, within some seconds, to whether the share was only slow. */
  wasOnlySlow(): Promise<boolean> {
    return answersLate(this.share);
  }
}

/** The share that keeps a blocking call away from this path, if there is one. */
function silentShareOf(path: string, isNoLink?: boolean): string | undefined {
  const share = shareOf(path, isNoLink);
  return share === undefined || answersNow(share) ? undefined : share;
}

/** Whether a blocking call may be made on the path. */
export function mayTouch(path: string): boolean {
  return silentShareOf(path) === undefined;
}

/** Throws `NoAnswer` where `mayTouch` says no. */
export function requireAnswer(path: string, isNoLink?: boolean): void {
  const share = silentShareOf(path, isNoLink);
  if (share !== undefined) throw new NoAnswer(share);
}

/** Runs an asynchronous call on the path. Throws `NoAnswer` instead of hanging. */
export async function guarded<T>(path: string, call: () => Promise<T>, isNoLink?: boolean): Promise<T> {
  const share = await findShareOf(path, isNoLink);
  return share === undefined ? call() : onShare(share, call);
}

interface Traffic {
  running: number;
  /** The calls that wait for their turn, the oldest first. */
  waiting: Set<() => void>;
}

const traffic = new Map<string, Traffic>();

async function onShare<T>(share: string, call: () => Promise<T>): Promise<T> {
  if (!(await answers(share))) throw new NoAnswer(share);
  const lanes = traffic.get(share) ?? { running: 0, waiting: new Set() };
  traffic.set(share, lanes);
  const result = Promise.withResolvers<{ value: T }>();
  const begin = (): void => {
    lanes.waiting.delete(begin);
    lanes.running++;
    call()
      .then((value) => result.resolve({ value }), result.reject)
      .finally(() => {
        lanes.running--;
        lanes.waiting.values().next().value?.();
      });
  };
  if (lanes.running < maxCallsPerShare()) begin();
  else lanes.waiting.add(begin);
  // A long call is fine for as long as the share still answers others.
  do {
    const done = await within(ANSWER_MS, result.promise);
    if (done) return done.value;
    doubt(share);
  } while (await answers(share));
  lanes.waiting.delete(begin);
  throw new NoAnswer(share);
}
