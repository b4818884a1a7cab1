/** Ending a program that was listed a while ago. */
import { lstatSync } from "node:fs";
import { codeOf, messageOf } from "../../base/errors.ts";
import { fileOf, openFilesOf, statusOfProcess, unlessGone } from "../../process/proc.ts";
import { membersOf, type Program, readPrograms } from "./programs.ts";

export type Signal = "TERM" | "KILL";

/** On a descriptor's link in `/proc`, this bit says that it is open for reading. */
const OPEN_FOR_READING = 0o400;

/** Signals the programs and the children that they have now. Throws if all are gone, or one must be spared. */
export async function end(listed: Program[], signal: Signal): Promise<"close"> {
  const name = listed[0]?.name;
  const programs = (await readPrograms()).filter((each) =>
    listed.some(({ pid, started }) => each.pid === pid && each.started === started),
  );
  if (programs.length === 0) throw new Error(`${name} has already ended`);
  const members = [...new Set(programs.flatMap(membersOf))];
  if (members.some(readsOurAnswers)) throw new Error(`${name} shows this list, and is not ended from it`);
  const refusals = members.flatMap((member) => send(member, signal) ?? []);
  if (refusals.length > 0) throw new Error(`Cannot end ${refusals[0]}`);
  return "close";
}

/** A frontend is usually our parent, and so is never listed. One that reads us in a pipeline must be found. */
function readsOurAnswers({ pid }: Program): boolean {
  const answers = fileOf("self", 1);
  if (!answers?.startsWith("pipe:")) return false;
  const modeOf = (descriptor: string): number =>
    unlessGone(() => lstatSync(`/proc/${pid}/fd/${descriptor}`).mode) ?? 0;
  return openFilesOf(pid).some(
    ([descriptor, file]) => file === answers && modeOf(descriptor) & OPEN_FOR_READING,
  );
}

/** Sends the signal. If the system refuses, it gives the cause. */
function send({ pid, started, name }: Program, signal: Signal): string | undefined {
  // Nothing is awaited between this look and the signal, so the PID has no time to pass to another.
  const now = statusOfProcess(pid);
  if (now?.started !== started) return undefined;
  try {
    process.kill(pid, `SIG${signal}`);
    // A stopped process would not see TERM until it went on.
    if (now.state === "T" && signal === "TERM") process.kill(pid, "SIGCONT");
    return undefined;
  } catch (error) {
    return codeOf(error) === "ESRCH" ? undefined : `${name} (PID ${pid}): ${messageOf(error)}`;
  }
}
