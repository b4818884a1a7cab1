/** The question before programs are ended. */
import { askFirst } from "../../plugin/confirm.ts";
import type { Handler } from "../../plugin/item.ts";
import type { Row } from "../../plugin/row.ts";
import { membersOf, type Program } from "./programs.ts";
import { end, type Signal } from "./signal.ts";

const MAX_NAMED = 3;

/** One program, or several of one name. A question about TERM also offers KILL. */
export function askToEnd(programs: Program[], signal: Signal): ReturnType<Handler> {
  return askFirst(choice(programs, signal), signal === "TERM" ? [choice(programs, "KILL")] : []);
}

/** `firefox`, or `all 3 firefox`. */
export function nameOfAll(programs: Program[]): string {
  return `${programs.length > 1 ? `all ${programs.length} ` : ""}${programs[0]?.name}`;
}

export function pidsOf(programs: Program[]): string {
  return `${programs.length > 1 ? "PIDs" : "PID"} ${firstFew(programs.map(({ pid }) => String(pid)))}`;
}

function choice(programs: Program[], signal: Signal): Row & { activate: Handler } {
  const children = programs.flatMap((program) => membersOf(program).slice(1));
  const names = firstFew([...new Set(children.map(({ name }) => name))]);
  const count = children.length === 1 ? "1 child" : `${children.length} children`;
  const whom = `${pidsOf(programs)}${children.length > 0 ? ` and ${count} (${names})` : ""}`;
  return {
    name: signal === "TERM" ? `End ${nameOfAll(programs)}` : `Force quit ${nameOfAll(programs)} (KILL)`,
    description: `Sends ${signal} to ${whom}${signal === "KILL" ? ", with no chance to save" : ""}`,
    icon: { Name: "process-stop" },
    activate: () => end(programs, signal),
  };
}

function firstFew(texts: string[]): string {
  return [...texts.slice(0, MAX_NAMED), ...(texts.length > MAX_NAMED ? ["…"] : [])].join(", ");
}
