/** The log file, and warnings on stderr. Logging never throws and never waits for a reader. */

import { appendFileSync, fstatSync, mkdirSync, renameSync, statSync, writeSync } from "node:fs";
import { withoutPasswords } from "../formats/passwords.ts";
import { printable } from "../formats/text.ts";
import { stateDirectory } from "./paths.ts";
import { mayTouch } from "./shares.ts";

const LEVELS = ["off", "error", "warn", "info", "debug", "trace"];
/** A full log is renamed to `.old`, so the two never take more than twice this. */
const MAX_LOG_BYTES = 512 * 1024;
const MAX_MESSAGE_LENGTH = 2000;
/** Half of a pipe's buffer: a frontend that never reads our stderr must not block us. */
const MAX_PIPED_STDERR_BYTES = 32 * 1024;
/** A socket's buffer is charged about this much for even the shortest write. */
const MIN_WRITE_COST = 256;

export const logPath = `${stateDirectory}/pop-launcher.log`;

/** Also understands Rust's `module=level` lists, of which it takes the most talkative. */
function chosenLevel(): number {
  const setting = process.env.POP_LAUNCHER_LOG || process.env.RUST_LOG || "";
  const named = Math.max(
    ...setting
      .toLowerCase()
      .split(/[,=]/)
      .map((word) => LEVELS.indexOf(word)),
  );
  return named < 0 ? LEVELS.indexOf("info") : named;
}

let level: number | undefined;
let stderrCost = 0;
let silent = false;
let listener: ((source: string, message: string) => void) | undefined;

/** Passes on every message, whatever the level. */
export function listenToLog(onMessage: (source: string, message: string) => void): void {
  listener = onMessage;
}

/** For a command that reports the same problems in its own way. */
export function silenceStderr(): void {
  silent = true;
}

function write(name: string, source: string, message: string): void {
  listener?.(withoutPasswords(source), withoutPasswords(message));
  level ??= chosenLevel();
  if (LEVELS.indexOf(name) > level) return;
  const text = printable(
    `${withoutPasswords(source)}: ${withoutPasswords(message).slice(0, MAX_MESSAGE_LENGTH)}`,
  );
  toFile(`${new Date().toISOString()} ${name.toUpperCase()} ${text}\n`);
  if (!silent && (name === "error" || name === "warn")) toStderr(`pop-launcher: ${text}\n`);
}

function toFile(line: string): void {
  try {
    if (!mayTouch(logPath)) return;
    const status = statSync(logPath, { throwIfNoEntry: false });
    if (!status) mkdirSync(stateDirectory, { recursive: true, mode: 0o700 });
    // Opening a named pipe would wait for a reader.
    else if (status.isFIFO()) return;
    else if (status.size > MAX_LOG_BYTES) renameSync(logPath, `${logPath}.old`);
    appendFileSync(logPath, line, { mode: 0o600 });
  } catch {
    // A full disk or a read-only home: warnings still reach stderr.
  }
}

function toStderr(line: string): void {
  try {
    const stderr = fstatSync(2);
    if (stderr.isFIFO() || stderr.isSocket()) {
      stderrCost += Math.max(Buffer.byteLength(line), MIN_WRITE_COST);
      if (stderrCost > MAX_PIPED_STDERR_BYTES) return;
    }
    writeSync(2, line);
  } catch {
    // stderr is closed: the line is in the file.
  }
}

export const log = {
  error: (source: string, message: string): void => write("error", source, message),
  warn: (source: string, message: string): void => write("warn", source, message),
  info: (source: string, message: string): void => write("info", source, message),
  debug: (source: string, message: string): void => write("debug", source, message),
  /** What plugins are sent and what they answer, which can hold secrets. */
  trace: (source: string, message: string): void => write("trace", source, message),
};
