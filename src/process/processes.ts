/** The one way to start a process: from an argument list, in a process group of its own. */
import { resolve } from "node:path";
import { codeOf, messageOf } from "../base/errors.ts";
import { readStart, statOf } from "../disk/files.ts";
import { programDirectories } from "../disk/paths.ts";
import { hasShares } from "../disk/share-paths.ts";
import { mayTouch, requireAnswer } from "../disk/shares.ts";
import { type Environment, withEnvironment } from "./environment.ts";
import { restoreFileLimit } from "./file-limit.ts";

export type { Environment };

/** The kernel reads this much of a `#!` line, and follows this many interpreters that are scripts too. */
const SHEBANG_BYTES = 256;
const MAX_INTERPRETERS = 5;

export interface Surroundings {
  cwd?: string;
  /** Added to the inherited variables. */
  env?: Environment;
}

/** The full path of a program, given by its name on `PATH` or by a path. */
export function findProgram(name: string): string | undefined {
  return findIn(programDirectories(), name);
}

function findIn(folders: string[], name: string): string | undefined {
  if (name === "" || name.includes("\0")) return undefined;
  const paths = name.includes("/") ? [resolve(name)] : folders.map((folder) => `${folder}/${name}`);
  return paths.find((path) => mayTouch(path) && Bun.which(path) !== null);
}

/** A program that every system has, though a narrow `PATH` may leave it out. */
export function systemTool(name: string): string | undefined {
  return findIn(["/usr/bin", "/bin", ...programDirectories()], name);
}

/** The first of the commands whose program is there. */
export function firstInstalled(commands: string[][]): string[] | undefined {
  return commands.find(([program = ""]) => findProgram(program));
}

/** Throws, naming the cause, if the program cannot be started. */
export function start<
  const In extends Bun.Spawn.Writable,
  const Out extends Bun.Spawn.Readable,
  const Err extends Bun.Spawn.Readable,
>(
  argv: string[],
  stdio: [In, Out, Err, ...number[]],
  { cwd, env }: Surroundings = {},
): Bun.Subprocess<In, Out, Err> {
  restoreFileLimit(() => systemTool("prlimit"));
  const [name = "", ...args] = argv;
  try {
    const folder = cwd && statOf(cwd) ? cwd : cwd && "/";
    const program = locate(name, folder, env?.PATH);
    if (hasShares()) requireInterpreters(program, folder);
    const { cmd, env: variables } = withEnvironment([program, ...args], env);
    const argv0 = cmd[0] === program ? name : undefined;
    return Bun.spawn(cmd, { stdio, cwd: folder, env: variables, argv0, detached: true });
  } catch (error) {
    throw new Error(`cannot start ${name}: ${startFailure(error)}`);
  }
}

/** Finds the program with its own working folder and `PATH`. Throws why it cannot be run. */
function locate(name: string, cwd: string = "", PATH?: string): string {
  const wanted = name.includes("/") ? resolve(cwd, name) : name;
  const folders = PATH?.split(":").map((folder) => resolve(cwd, folder));
  const program = findIn(folders ?? programDirectories(), wanted);
  if (program) return program;
  if (!name.includes("/")) throw new Error("it is not installed");
  requireAnswer(wanted);
  throw new Error(statOf(wanted) ? "it is not executable" : "there is no such file");
}

/** A start blocks us until the kernel has opened the interpreter, which may be a venv's on a dead share. */
function requireInterpreters(program: string, cwd: string = ""): void {
  let path = program;
  for (let depth = 0; depth < MAX_INTERPRETERS; depth++) {
    const interpreter = interpreterOf(path);
    if (interpreter === undefined) return;
    path = resolve(cwd, interpreter);
    requireAnswer(path);
  }
}

function interpreterOf(program: string): string | undefined {
  try {
    return /^#![ \t]*([^\s\0]+)/.exec(readStart(program, SHEBANG_BYTES).toString())?.[1];
  } catch {
    // It is missing, or may be run but not read. The start itself tells which.
    return undefined;
  }
}

function startFailure(error: unknown): string {
  const code = codeOf(error);
  if (code === "EACCES") return "it is not executable";
  if (code === "ENOEXEC") return "it is neither a program for this machine nor a script with a #! line";
  if (code === "ENOENT") return "the interpreter on its #! line is missing, or that line ends in CRLF";
  return messageOf(error);
}

/** Signals a process and everything that it started. Tells whether any of them was left. */
export function signalGroup(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-pid, signal);
  } catch {
    // The group has ended, or what is left of it is not ours to signal.
    return false;
  }
}

/** How a process ended, for a message. */
export function describeExit({ exitCode, signalCode }: Bun.Subprocess): string {
  return signalCode ? `was ended by ${signalCode}` : `exited with status ${exitCode}`;
}
