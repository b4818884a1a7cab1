/** The user's own processes, as `/proc` shows them. */
import { closeSync, openSync, readdirSync, readlinkSync, readSync } from "node:fs";
import { Pace } from "../base/time.ts";
import { unlessGone } from "./family.ts";

/** Enough for a `status` file, and for all of a command line that anyone would search. */
const buffer = Buffer.allocUnsafe(4096);
/** `PF_KTHREAD` among the flags in `stat`. */
const KERNEL_THREAD = 0x200000;

export interface Status {
  pid: number;
  parent: number;
  group: number;
  /** `R`unning, `S`leeping, `T` for stopped, `D` for stuck in the kernel, `Z` for ended, … */
  state: string;
  /** The kernel's name for it, of at most 15 bytes. */
  shortName: string;
  /** In ticks since boot. With the PID, it tells a process from any later one. */
  started: number;
}

export interface Process extends Status {
  argv: string[];
  executable: string;
  /** What it holds in memory, and the part of that which no other process shares. */
  residentBytes: number;
  privateBytes: number;
}

/** Nothing for a process that has ended, or that is part of the kernel. */
export function statusOfProcess(pid: number): Status | undefined {
  const text = read(pid, "stat") ?? "";
  // The name stands in brackets, and may hold any character.
  const nameEnd = text.lastIndexOf(")");
  const fields = text.slice(nameEnd + 2).split(" ");
  const [state = "", parent, group, , , , flags] = fields;
  const [threads, , started] = fields.slice(17);
  const hasEnded = state === "X" || (state === "Z" && threads === "1");
  if (nameEnd < 0 || hasEnded || Number(flags) & KERNEL_THREAD) return undefined;
  const shortName = text.slice(text.indexOf("(") + 1, nameEnd);
  return { pid, parent: Number(parent), group: Number(group), state, shortName, started: Number(started) };
}

/** Given a `shortName`, only the processes of that name. */
export async function ownProcesses(shortName?: string): Promise<Process[]> {
  const found: Process[] = [];
  const pace = new Pace();
  for (const pid of readdirSync("/proc").map(Number).filter(Number.isInteger)) {
    if (pace.due) await pace.pause();
    const status = statusOfProcess(pid);
    const own = status && (shortName ?? status.shortName) === status.shortName && ifOwn(status);
    if (own) found.push(own);
  }
  return found;
}

/** What a process has open, such as `socket:[1234]`, by its descriptor. */
export function* openFilesOf(pid: number): Generator<[descriptor: string, file: string]> {
  for (const descriptor of unlessGone(() => readdirSync(`/proc/${pid}/fd`)) ?? []) {
    const file = unlessGone(() => readlinkSync(`/proc/${pid}/fd/${descriptor}`));
    if (file) yield [descriptor, file];
  }
}

function ifOwn(status: Status): Process | undefined {
  const { pid, state } = status;
  const details = read(pid, "status") ?? "";
  if (Number(/^Uid:\s+(\d+)/m.exec(details)?.[1]) !== process.getuid?.()) return undefined;
  const bytes = (field: RegExp): number => Number(field.exec(details)?.[1] ?? 0) * 1024;
  // The command line is in the process's memory, which a call to a dead share can keep locked.
  const line = state === "D" ? "" : (read(pid, "cmdline") ?? "");
  const executable = unlessGone(() => readlinkSync(`/proc/${pid}/exe`)) ?? "";
  return {
    ...status,
    argv: line.split("\0").filter(Boolean),
    executable: executable.replace(/ \(deleted\)$/, ""),
    residentBytes: bytes(/^VmRSS:\s+(\d+)/m),
    privateBytes: bytes(/^RssAnon:\s+(\d+)/m),
  };
}

function read(pid: number, name: string): string | undefined {
  return unlessGone(() => {
    const file = openSync(`/proc/${pid}/${name}`, "r");
    try {
      return buffer.toString("utf8", 0, readSync(file, buffer, 0, buffer.length, null));
    } finally {
      closeSync(file);
    }
  });
}
