/** What a running process uses, from /proc. */
import { readdirSync, readFileSync } from "node:fs";

function megabytes(path, key) {
  return Number(new RegExp(`^${key}:\\s+(\\d+)`, "m").exec(readFileSync(path, "utf8"))[1]) / 1024;
}

export const peakMemory = (pid) => megabytes(`/proc/${pid}/status`, "VmHWM");
export const proportionalMemory = (pid) => megabytes(`/proc/${pid}/smaps_rollup`, "Pss");
export const openFiles = (pid) => readdirSync(`/proc/${pid}/fd`).length;

const ofThreads = (pid, file) =>
  readdirSync(`/proc/${pid}/task`).flatMap((thread) => {
    try {
      return readFileSync(`/proc/${pid}/task/${thread}/${file}`, "utf8");
    } catch {
      return []; // The thread has ended since the listing.
    }
  });

/** Zombies included. */
export function childrenOf(pid) {
  return ofThreads(pid, "children").join(" ").split(" ").filter(Boolean).map(Number);
}

/** How often its threads have gone to sleep, and so have woken. */
export function wakeUps(pid) {
  return ofThreads(pid, "status").reduce(
    (sum, status) => sum + Number(/^voluntary_ctxt_switches:\s+(\d+)/m.exec(status)[1]),
    0,
  );
}
