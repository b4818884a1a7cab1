/** What `/proc` tells of a program that was started a moment ago, and of all that it has started. */
import { readFileSync } from "node:fs";
import { allPids, fileOf, statusOfProcess, unlessGone } from "./proc.ts";

/**
 * The living processes that stem from `leader`, which leads a session. One that has left both the
 * session and its parent, as a daemon does, is still known if its stderr is `errorPipe`.
 */
export function familyOf(leader: number, errorPipe?: string): number[] {
  const family = new Set<number>();
  for (const pid of bornSince(leader)) {
    const status = statusOfProcess(pid);
    if (!status || status.state === "Z") continue;
    const related = status.session === leader || family.has(status.parent);
    if (related || (errorPipe !== undefined && fileOf(pid, 2) === errorPipe)) family.add(pid);
  }
  return [...family];
}

export function controlGroupOf(pid: number | "self"): string | undefined {
  return unlessGone(() => readFileSync(`/proc/${pid}/cgroup`, "latin1"));
}

/** The oldest first. Process IDs count upwards, and start again from the bottom. */
function bornSince(first: number): number[] {
  const all = allPids().sort((a, b) => a - b);
  const last = Number(readFileSync("/proc/loadavg", "latin1").split(" ").at(-1));
  const later = all.filter((pid) => pid >= first);
  return last >= first ? later.filter((pid) => pid <= last) : [...later, ...all.filter((pid) => pid <= last)];
}
