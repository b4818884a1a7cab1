/** The user's own processes, as `/proc` shows them. */
import { readlinkSync } from "node:fs";
import { Pace } from "../base/time.ts";
import { allPids, readProcFile, SHORT_NAME_BYTES, type Status, statusOfProcess, unlessGone } from "./proc.ts";

export interface Process extends Status {
  argv: string[];
  executable: string;
  /** The path of its control group, which ends in its systemd unit. */
  unit: string;
  /** What it holds in memory, and the part of that which no other process shares. */
  residentBytes: number;
  privateBytes: number;
}

/** Given a program's name, only the processes whose short name fits it. */
export async function ownProcesses(program?: string): Promise<Process[]> {
  const shortName = program?.slice(0, SHORT_NAME_BYTES);
  const found: Process[] = [];
  const pace = new Pace();
  for (const pid of allPids()) {
    if (pace.due) await pace.pause();
    const status = statusOfProcess(pid);
    const own = status && (shortName ?? status.shortName) === status.shortName && ifOwn(status);
    if (own) found.push(own);
  }
  return found;
}

function ifOwn(status: Status): Process | undefined {
  const { pid, state } = status;
  const details = readProcFile(pid, "status") ?? "";
  if (Number(/^Uid:\s+(\d+)/m.exec(details)?.[1]) !== process.getuid?.()) return undefined;
  const bytes = (field: RegExp): number => Number(field.exec(details)?.[1] ?? 0) * 1024;
  // The command line is in the process's memory, which a call to a dead share can keep locked.
  const line = state === "D" ? "" : (readProcFile(pid, "cmdline") ?? "");
  const executable = unlessGone(() => readlinkSync(`/proc/${pid}/exe`)) ?? "";
  return {
    ...status,
    argv: line.split("\0").filter(Boolean),
    executable: executable.replace(/ \(deleted\)$/, ""),
    unit: /^(?:0:|\d+:name=systemd):(.*)/m.exec(readProcFile(pid, "cgroup") ?? "")?.[1] ?? "",
    residentBytes: bytes(/^VmRSS:\s+(\d+)/m),
    privateBytes: bytes(/^RssAnon:\s+(\d+)/m),
  };
}
