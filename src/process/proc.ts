/** Reads `/proc`, where any process can end between two calls. */
import { closeSync, openSync, readdirSync, readlinkSync, readSync } from "node:fs";
import { codeOf } from "../base/errors.ts";

/** Enough for a `status` file, and for all of a command line that anyone would search. */
const buffer = Buffer.allocUnsafe(4096);
/** `PF_KTHREAD` among the flags in `stat`. */
const KERNEL_THREAD = 0x200000;

/** The kernel cuts a process's name to this length. */
export const SHORT_NAME_BYTES = 15;

export interface Status {
  pid: number;
  parent: number;
  group: number;
  session: number;
  /** `R`unning, `S`leeping, `T` for stopped, `D` for stuck in the kernel, `Z` for ended, … */
  state: string;
  /** The kernel's name for it, which may be cut short. */
  shortName: string;
  /** In ticks since boot. With the PID, it tells a process from any later one. */
  started: number;
}

export function allPids(): number[] {
  return readdirSync("/proc").map(Number).filter(Number.isInteger);
}

/** Nothing for a process that has ended, or that is part of the kernel. */
export function statusOfProcess(pid: number): Status | undefined {
  const text = readProcFile(pid, "stat") ?? "";
  // The name stands in brackets, and may hold any character.
  const nameEnd = text.lastIndexOf(")");
  const fields = text.slice(nameEnd + 2).split(" ");
  const [state = "", parent, group, session, , , flags] = fields;
  // `man proc_pid_stat` numbers the fields from the PID on: these are its 20th and 22nd.
  const [threads, , started] = fields.slice(17);
  const hasEnded = state === "X" || (state === "Z" && threads === "1");
  if (nameEnd < 0 || hasEnded || Number(flags) & KERNEL_THREAD) return undefined;
  const shortName = text.slice(text.indexOf("(") + 1, nameEnd);
  return {
    pid,
    parent: Number(parent),
    group: Number(group),
    session: Number(session),
    state,
    shortName,
    started: Number(started),
  };
}

/** What a descriptor is open on, such as `pipe:[1234]`. */
export function fileOf(pid: number | "self", descriptor: number | string): string | undefined {
  return unlessGone(() => readlinkSync(`/proc/${pid}/fd/${descriptor}`));
}

/** What a process has open, such as `socket:[1234]`, by its descriptor. */
export function* openFilesOf(pid: number): Generator<[descriptor: string, file: string]> {
  for (const descriptor of unlessGone(() => readdirSync(`/proc/${pid}/fd`)) ?? []) {
    const file = fileOf(pid, descriptor);
    if (file) yield [descriptor, file];
  }
}

/** The start of one of a process's files, such as `cmdline`. */
export function readProcFile(pid: number, name: string): string | undefined {
  return unlessGone(() => {
    const file = openSync(`/proc/${pid}/${name}`, "r");
    try {
      return buffer.toString("utf8", 0, readSync(file, buffer, 0, buffer.length, null));
    } finally {
      closeSync(file);
    }
  });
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
