/**
 * Whether a share answers. A child process asks it, because a child that hangs can be killed and
 * takes none of our threads. Each share has one such probe at most.
 */
import { readFileSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";

/** A share that takes longer than this over one name is not waited for. */
export const ANSWER_MS = 250;
/** A share that was silent last time gets only this long to show that it is back. */
const SECOND_CHANCE_MS = 25;
/** An answer vouches for the share this long. */
const FRESH_MS = 1000;
/** A probe gets this long, since a sleeping server or an automatic mount can need seconds. */
const PROBE_LIFE_MS = 10_000;

interface Probe {
  child: Bun.Subprocess;
  /** Nobody waits for it past this time. */
  deadline: number;
  answered: Promise<boolean>;
  /** We have killed it, so its end is no answer. Bun tells that only after a turn of the event loop. */
  isGivenUp?: boolean;
}

interface Health {
  answeredAt: number;
  wasSilent: boolean;
  probe?: Probe;
}

const shares = new Map<string, Health>();

/** Blocks for at most `ANSWER_MS`, and for a silent share only the first time. */
export function answersNow(share: string): boolean {
  const health = healthOf(share);
  if (isFresh(health)) return true;
  const { child, deadline, isGivenUp } = probeOf(share, health);
  if (isGivenUp) return false;
  while (!hasEnded(child.pid)) {
    if (performance.now() > deadline) return false;
    Bun.sleepSync(1);
  }
  if (!child.killed) health.answeredAt = performance.now();
  return isFresh(health);
}

export async function answers(share: string): Promise<boolean> {
  const health = healthOf(share);
  if (isFresh(health)) return true;
  const { answered, deadline } = probeOf(share, health);
  const left = deadline - performance.now();
  return left > 0 && (await within(left, answered)) === true;
}

/** Whether the share answers after all, for a caller that has already said that it does not. */
export async function answersLate(share: string): Promise<boolean> {
  const health = healthOf(share);
  return isFresh(health) || (await within(PROBE_LIFE_MS, probeOf(share, health).answered)) === true;
}

/** A call on the share is taking long, so its last answer no longer counts. */
export function doubt(share: string): void {
  healthOf(share).answeredAt = Number.NEGATIVE_INFINITY;
}

function healthOf(share: string): Health {
  if (shares.size === 0) process.once("exit", killProbes);
  const health = shares.get(share) ?? { answeredAt: Number.NEGATIVE_INFINITY, wasSilent: false };
  shares.set(share, health);
  return health;
}

function isFresh({ answeredAt }: Health): boolean {
  return performance.now() - answeredAt < FRESH_MS;
}

function probeOf(share: string, health: Health): Probe {
  if (health.probe) return health.probe;
  // No cache knows this name, so the server itself has to say that there is no such file.
  const unheardOf = `${share}/.pop-launcher-${process.pid}-${Date.now()}`;
  const child = startProbe(unheardOf);
  const timer = setTimeout(() => {
    if (health.probe) health.probe.isGivenUp = true;
    child.kill("SIGKILL");
  }, PROBE_LIFE_MS).unref();
  const answered = child.exited.then(() => {
    clearTimeout(timer);
    health.probe = undefined;
    health.wasSilent = child.signalCode !== null;
    if (!health.wasSilent) health.answeredAt = performance.now();
    return !health.wasSilent;
  });
  const deadline = performance.now() + (health.wasSilent ? SECOND_CHANCE_MS : ANSWER_MS);
  health.probe = { child, deadline, answered };
  return health.probe;
}

/** This does not go through `process/`, whose way of starting a program relies on this file. */
function startProbe(path: string): Bun.Subprocess {
  try {
    const argv = ["/bin/sh", "-c", 'test -e "$1"', "sh", path];
    return Bun.spawn(argv, { cwd: "/", env: {}, stdio: ["ignore", "ignore", "ignore"] });
  } catch (error) {
    throw new Error(`cannot tell whether a share answers: ${messageOf(error)}`);
  }
}

/** Asks the kernel, since the event loop cannot tell us while we block. */
function hasEnded(pid: number): boolean {
  try {
    return readFileSync(`/proc/${pid}/stat`, "latin1").includes(") Z ");
  } catch {
    // It has been reaped already.
    return true;
  }
}

function killProbes(): void {
  for (const { probe } of shares.values()) probe?.child.kill("SIGKILL");
}
