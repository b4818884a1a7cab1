/** How to run a script file as its author meant, which the kernel and shells often would not. */
import { basename, resolve } from "node:path";
import { messageOf } from "../base/errors.ts";
import { readStart, readText } from "../disk/files.ts";
import { log } from "../disk/log.ts";
import { decodeText } from "../formats/text.ts";
import { findProgram } from "./processes.ts";

const SNIFFED_BYTES = 4096;
const ELF_MAGIC = "\x7fELF";
const SHELL = /(?:^|[/ ])(?:ba|da|a|k|mk|z)?sh(?: |$)/;

/**
 * The command for a script, with or without its executable bit: under `interpreter` if given, else
 * under its `#!` line, else under `sh`. Throws if the interpreter is missing.
 */
export function scriptCommand(path: string, interpreter: string[] = []): string[] {
  const start = readStart(path, SNIFFED_BYTES);
  if (start.toString("latin1", 0, ELF_MAGIC.length) === ELF_MAGIC) return [...interpreter, path];
  const [program = "/bin/sh", ...options] = interpreter.length > 0 ? interpreter : shebangOf(start);
  // `/usr/bin/python3` is not where every system keeps it.
  const found = findProgram(program) ?? findProgram(basename(program));
  const viaEnv = basename(program) === "env" ? /^(?:-\S+\s+)*(\S+)/.exec(options.join(" "))?.[1] : undefined;
  if (!found || (viaEnv && !viaEnv.includes("=") && !findProgram(viaEnv))) {
    throw new Error(`The interpreter ${found ? viaEnv : program} is not installed`);
  }
  // A shell chokes on CRLF, a byte-order mark and UTF-16, so it is given the decoded text instead.
  const savedOnWindows = start.includes("\r") || (start[0] ?? 0) >= 0xef || start.subarray(0, 2).includes(0);
  const asText = savedOnWindows && SHELL.test([program, ...options].join(" "));
  return [found, ...options, ...(asText ? ["-c", readText(path), path] : [path])];
}

/** The command as it is, unless its program is a script that the kernel would refuse to run. */
export function runnableCommand(argv: string[], cwd: string): string[] {
  const [name = "", ...args] = argv;
  const path = findProgram(name.includes("/") ? resolve(cwd, name) : name);
  return path && lacksShebang(path) ? [...scriptCommand(path), ...args] : argv;
}

function lacksShebang(path: string): boolean {
  try {
    const start = readStart(path, SNIFFED_BYTES);
    return !start.includes(0) && start.toString("latin1", 0, 2) !== "#!";
  } catch (error) {
    // A program may be executable and not readable.
    log.debug(path, messageOf(error));
    return false;
  }
}

/** A program and at most one argument, as the kernel reads them. Blank space may stand before the `#!`. */
function shebangOf(start: Buffer): string[] {
  const newline = start.indexOf("\n", Math.max(0, start.indexOf("#!")));
  const isWide = start.subarray(0, 4).includes(0);
  const firstLine = decodeText(isWide || newline < 0 ? start : start.subarray(0, newline));
  const [, program, argument] = /^\s*#![ \t]*(\S+)[ \t]*(.*)/.exec(firstLine) ?? [];
  return [program, argument?.trim()].filter((word): word is string => Boolean(word));
}
