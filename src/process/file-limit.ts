/**
 * Bun raises its limit of open files to the most that is allowed, and children inherit that. A
 * program that uses `select()`, or closes every descriptor in a loop, breaks under so high a limit.
 */
import { existsSync, readFileSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { log } from "../disk/log.ts";

/** What Linux and systemd start every program with, and the most that `select()` can take. */
const USUAL_LIMIT = 1024;

let restored = false;

/** Lowers our own limit, once, before the first child inherits it. */
export function restoreFileLimit(findPrlimit: () => string | undefined): void {
  if (restored) return;
  restored = true;
  try {
    const limit = limitAtStart();
    if (limit >= limitsOf("self").soft) return;
    const prlimit = findPrlimit();
    if (!prlimit) throw new Error("prlimit is not installed");
    const { success, stderr } = Bun.spawnSync([prlimit, `--pid=${process.pid}`, `--nofile=${limit}:`]);
    if (!success) throw new Error(stderr.toString().trim());
  } catch (error) {
    log.debug("start", `programs inherit a raised limit of open files: ${messageOf(error)}`);
  }
}

/** Bun does not tell the limit that we inherited. It is the parent's, unless the parent has raised its own too. */
function limitAtStart(): number {
  const parent = limitsOf(process.ppid);
  return parent.soft < parent.hard ? parent.soft : USUAL_LIMIT;
}

/** Both are NaN for a process that we may not see. */
function limitsOf(pid: number | "self"): { soft: number; hard: number } {
  const path = `/proc/${pid}/limits`;
  const table = existsSync(path) ? readFileSync(path, "latin1") : "";
  const [, soft, hard] = /^Max open files +(\d+) +(\d+)/m.exec(table) ?? [];
  return { soft: Number(soft), hard: Number(hard) };
}
