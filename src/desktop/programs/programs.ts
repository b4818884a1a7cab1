/** The processes that may be ended, their names, and which of them make one program. */
import { basename } from "node:path";
import { printable } from "../../formats/text.ts";
import { SHORT_NAME_BYTES } from "../../process/proc.ts";
import { ownProcesses, type Process } from "../../process/table.ts";
import { fold } from "../../text/fold.ts";
import { isSessionName, sessionParts } from "./session-parts.ts";

const INTERPRETER =
  /^(python|pypy|node|nodejs|bun|deno|ruby|perl|php|lua|java|gjs|mono|dotnet|(ba|da|z)?sh)[\d.]*$/;

export interface Program extends Process {
  name: string;
  /** All that it is called, folded: by the kernel, by itself, and by the file that it runs. */
  names: string[];
  /** The process of whose program it is a part. */
  partOf?: Program;
  parts: Program[];
}

/** The user's processes, without pop-launcher, the frontend and the session's own parts. */
export async function readPrograms(): Promise<Program[]> {
  const processes = await ownProcesses();
  const spared = await sessionParts(processes);
  const programs = new Map<number, Program>();
  for (const each of processes) {
    if (spared.has(each.pid) || each.executable === process.execPath) continue;
    const program = named(each);
    if (![program.name, basename(each.executable), basename(each.argv[0] ?? "")].some(isSessionName))
      programs.set(each.pid, program);
  }
  for (const program of programs.values()) {
    const parent = programs.get(program.parent);
    if (!parent || !belongsTo(program, parent)) continue;
    program.partOf = parent;
    parent.parts.push(program);
  }
  return [...programs.values()];
}

/** The program first, and then its children at any depth. */
export function membersOf(program: Program): Program[] {
  const members = [program];
  for (const member of members) members.push(...member.parts);
  return members;
}

/** Children share their libraries with the parent, so those are counted once. */
export function memoryOf(program: Program): number {
  const children = membersOf(program).slice(1);
  return children.reduce((sum, child) => sum + child.privateBytes, program.residentBytes);
}

/** A program's workers share its process group or its executable. What a shell starts for the user does not. */
function belongsTo(child: Program, parent: Program): boolean {
  if (child.started < parent.started) return false;
  if (child.group === parent.group) return true;
  return (
    child.executable === parent.executable &&
    child.executable !== "" &&
    !INTERPRETER.test(basename(child.executable))
  );
}

function named(each: Process): Program {
  const { shortName, argv, executable } = each;
  // A program that renames itself puts its whole command line in the first word.
  const called = basename(argv[0]?.split(/ -|: /)[0] ?? "").replace(/^-/, "");
  const file = basename(executable);
  const script = INTERPRETER.test(file) ? scriptOf(argv) : "";
  const isCut = Buffer.byteLength(shortName) >= SHORT_NAME_BYTES;
  const uncut = [script, called, file].find(
    (name) => isCut && name.startsWith(shortName.replace(/\ufffd$/, "")),
  );
  const title = uncut ?? shortName;
  const name = script && INTERPRETER.test(title) ? `${title} ${script}` : title;
  const names = [...new Set([title, script, called, file, name])].map(fold).filter(Boolean);
  return { ...each, name: printable(name), names, parts: [] };
}

/** `server.py` of `python3 -u server.py`. Code that is given on the command line has no name. */
function scriptOf(argv: string[]): string {
  const at = argv.findIndex((word, place) => place > 0 && !word.startsWith("-"));
  return at < 0 ||
    argv[at]?.startsWith("/dev/") ||
    /^(-\w*[ce]|--eval|-cp|-classpath)$/.test(argv[at - 1] ?? "")
    ? ""
    : basename(argv[at] ?? "");
}
