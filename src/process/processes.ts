/** The one way to start a process: from an argument list, in a process group of its own. */
import { codeOf, messageOf } from "../base/errors.ts";
import { statOf } from "../disk/files.ts";
import { programDirectories } from "../disk/paths.ts";

export type Environment = Record<string, string | undefined>;

export interface Surroundings {
  cwd?: string;
  /** Added to the inherited variables. */
  env?: Environment;
}

/** The full path of a program, given by its name on `PATH` or by a path. */
export function findProgram(name: string): string | undefined {
  if (name === "" || name.includes("\0")) return undefined;
  return Bun.which(name, { PATH: programDirectories().join(":") }) ?? undefined;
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
>(argv: string[], stdio: [In, Out, Err], { cwd, env }: Surroundings = {}): Bun.Subprocess<In, Out, Err> {
  try {
    return Bun.spawn(argv, {
      stdio,
      cwd: cwd && statOf(cwd) ? cwd : cwd && "/",
      env: { PATH: programDirectories().join(":"), ...process.env, ...env },
      detached: true,
    });
  } catch (error) {
    throw new Error(`cannot start ${argv[0]}: ${startFailure(argv[0] ?? "", error)}`);
  }
}

function startFailure(program: string, error: unknown): string {
  const code = codeOf(error);
  if (code === "EACCES") return "it is not executable";
  if (code === "ENOEXEC") return "it is neither a program for this machine nor a script with a #! line";
  if (code !== "ENOENT") return messageOf(error);
  return program.includes("/") && statOf(program)
    ? "the interpreter on its #! line is missing, or that line ends in CRLF"
    : "it is not installed";
}

/** Signals a process and everything that it started. Tells whether any of them was left. */
export function signalGroup(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-pid, signal);
  } catch {
    return false;
  }
}

/** How a process ended, for a message. */
export function describeExit({ exitCode, signalCode }: Bun.Subprocess): string {
  return signalCode ? `was ended by ${signalCode}` : `exited with status ${exitCode}`;
}
