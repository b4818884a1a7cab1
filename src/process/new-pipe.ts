/**
 * Makes real pipes. Bun has no call for that, and `bun:ffi` would keep the build from trimming the
 * runtime. So a shell makes a few, and we open them through `/proc` before we let it end.
 */
import { closeSync, constants, openSync, readSync } from "node:fs";
import { codeOf } from "../base/errors.ts";

/** A shell can name no descriptor above 9. */
const DESCRIPTORS = [3, 4, 5, 6, 7, 8, 9];
/** The shell takes a millisecond or two. This is for a machine that is swapping. */
const TIMEOUT_MS = 5000;
/** More than all the paths that the shell prints. */
const READ_BYTES = 1024;

/**
 * Prints a line with a path for each pipe, and holds them until descriptor 3 is closed. Most shells
 * make a pipe of a here-document, which costs no further process. The others need a pipeline.
 */
export const PIPE_MAKER = `
exec <&3 >&3 3<&-
hold() { read -r _ <&9; }
report() { exec 3<&0; read -r pid _ </proc/self/stat; echo "/proc/$pid/fd/3" >&9; hold; }
if [ -p /proc/self/fd/3 ] 3<<END
.
END
then
  exec ${DESCRIPTORS.map((number) => `${number}<<END`).join(" ")}
${".\nEND\n".repeat(DESCRIPTORS.length)}
  read -r pid _ </proc/self/stat
  for number in ${DESCRIPTORS.join(" ")}; do read -r _ <&$number; echo "/proc/$pid/fd/$number"; done
  read -r _
else
  exec 9<&0
  : ${"| report ".repeat(DESCRIPTORS.length)}
fi`;

export type Direction = "to the child" | "from the child";

export interface Pipe {
  /** Does not block, as the event loop needs. */
  ours: number;
  /** Blocks, as programs expect. */
  theirs: number;
}

/** One descriptor for each pipe that is made and not yet used. */
const stock: number[] = [];

/** The caller closes both ends. */
export function newPipe(direction: Direction): Pipe {
  if (stock.length === 0) restock();
  const spare = stock.pop() ?? -1;
  const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;
  const [ourMode, theirMode] = direction === "to the child" ? [O_WRONLY, O_RDONLY] : [O_RDONLY, O_WRONLY];
  let ours: number | undefined;
  try {
    ours = openSync(`/proc/self/fd/${spare}`, ourMode | O_NONBLOCK);
    return { ours, theirs: openSync(`/proc/self/fd/${spare}`, theirMode) };
  } catch (error) {
    if (ours !== undefined) closeSync(ours);
    throw error;
  } finally {
    closeSync(spare);
  }
}

function restock(): void {
  const shell = Bun.spawn(["/bin/sh", "-c", PIPE_MAKER], {
    stdio: ["ignore", "ignore", "ignore", "socket-fd"],
    cwd: "/",
    env: {},
  });
  shell.unref();
  const socket = shell.stdio[3] ?? -1;
  try {
    for (const path of readLines(socket, DESCRIPTORS.length)) stock.push(openSync(path, "r"));
  } finally {
    closeSync(socket);
  }
}

function readLines(socket: number, count: number): string[] {
  const buffer = Buffer.alloc(READ_BYTES);
  let text = "";
  for (let waitedMs = 0; waitedMs < TIMEOUT_MS; waitedMs++) {
    Bun.sleepSync(1);
    try {
      const length = readSync(socket, buffer);
      if (length === 0) break;
      text += buffer.toString("latin1", 0, length);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
    }
    const lines = text.split("\n").slice(0, -1);
    if (lines.length === count) return lines;
  }
  throw new Error("/bin/sh could not make a pipe");
}
