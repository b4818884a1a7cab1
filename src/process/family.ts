/** What `/proc` tells of a program that was started a moment ago, and of all that it has started. */
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { codeOf } from "../base/errors.ts";

/**
 * The living processes that stem from `leader`, which leads a session. One that has left both the
 * session and its parent, as a daemon does, is still known if its stderr is `errorPipe`.
 */
export function familyOf(leader: number, errorPipe?: string): number[] {
  const family = new Set<number>();
  for (const pid of bornSince(leader)) {
    const status = unlessGone(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
    const [state, parent, , session] = status?.slice(status.lastIndexOf(")") + 2).split(" ") ?? [];
    if (state === undefined || state === "Z") continue;
    const related = Number(session) === leader || family.has(Number(parent));
    if (related || (errorPipe !== undefined && fileOf(pid, 2) === errorPipe)) family.add(pid);
  }
  return [...family];
}

/** Such as `pipe:[1234]`. */
export function fileOf(pid: number | "self", descriptor: number): string | undefined {
  return unlessGone(() => readlinkSync(`/proc/${pid}/fd/${descriptor}`));
}

export function controlGroupOf(pid: number | "self"): string | undefined {
  return unlessGone(() => readFileSync(`/proc/${pid}/cgroup`, "latin1"));
}

/** The oldest first. Process IDs count upwards, and start again from the bottom. */
function bornSince(first: number): number[] {
  const all = readdirSync("/proc")
    .map(Number)
    .filter(Number.isInteger)
    .sort((a, b) => a - b);
  const last = Number(readFileSync("/proc/loadavg", "latin1").split(" ").at(-1));
  const later = all.filter((pid) => pid >= first);
  return last >= first ? later.filter((pid) => pid <= last) : [...later, ...all.filter((pid) => pid <= last)];
}

/** A process can end at any moment, and another user's is closed to us. */
export function unlessGone<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (["ENOENT", "ESRCH", "EACCES", "EPERM"].includes(codeOf(error) ?? "")) return undefined;
    throw error;
  }
}
