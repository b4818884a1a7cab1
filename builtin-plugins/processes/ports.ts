/** Who listens on which port. */
import { readFile } from "node:fs/promises";
import { codeOf } from "#base/errors.ts";
import { Pace } from "#base/time.ts";
import type { Program } from "#desktop/programs/programs.ts";
import { openFilesOf } from "#process/proc.ts";

/** The state that each table gives a socket which waits for others: LISTEN, and for UDP unconnected. */
const WAITING = { tcp: "0A", tcp6: "0A", udp: "07", udp6: "07" };

export interface Ports {
  byProgram: Map<Program, Set<number>>;
  /** Also those of other users. */
  all: Set<number>;
}

export async function readPorts(programs: Program[]): Promise<Ports> {
  const tables = await Promise.all(Object.entries(WAITING).map(([table, state]) => socketsIn(table, state)));
  const sockets = new Map(tables.flat());
  const byProgram: Ports["byProgram"] = new Map();
  const pace = new Pace();
  for (const program of sockets.size > 0 ? programs : []) {
    for (const [, file] of openFilesOf(program.pid)) {
      const port = sockets.get(file);
      if (port) byProgram.set(program, (byProgram.get(program) ?? new Set<number>()).add(port));
      if (pace.due) await pace.pause();
    }
  }
  return { byProgram, all: new Set(sockets.values()) };
}

async function socketsIn(table: string, wanted: string): Promise<[file: string, port: number][]> {
  const text = await readFile(`/proc/net/${table}`, "latin1").catch((error: unknown) => {
    // A kernel without IPv6 has no tables for it.
    if (codeOf(error) === "ENOENT") return "";
    throw error;
  });
  const line = new RegExp(`^ *\\d+: \\w+:(\\w+) \\S+ ${wanted}(?: +\\S+){5} +(\\d+)`, "gm");
  return Array.from(text.matchAll(line), ([, port = "", inode]) => [
    `socket:[${inode}]`,
    Number.parseInt(port, 16),
  ]);
}
