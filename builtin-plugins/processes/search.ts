import { settings } from "#config/settings.ts";
import { printable } from "#formats/text.ts";
import { askFirst } from "#plugin/confirm.ts";
import type { Finding } from "#plugin/finding.ts";
import { type Handler, problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { whileTyping } from "#plugin/while-typing.ts";
import { statusOfProcess } from "#process/proc.ts";
import { Level } from "#ranking/match/matcher.ts";
import { fold } from "#text/fold.ts";
import { type Ports, readPorts } from "./ports.ts";
import { membersOf, memoryOf, type Program, readPrograms } from "./programs.ts";
import { end, type Signal } from "./signal.ts";

const KEYWORD = "kill ";
const ICON = { Name: "application-x-executable" };
/** Fewer letters than this are inside too many names. */
const MIN_INSIDE_LENGTH = 3;
const MAX_COMMAND_LENGTH = 100;
const MAX_NAMED_CHILDREN = 3;
const MEGABYTE = 1024 * 1024;

const running = whileTyping(async () => {
  const programs = await readPrograms();
  let ports: Promise<Ports> | undefined;
  return { programs, ports: (): Promise<Ports> => (ports ??= readPorts(programs)) };
});

export async function search(query: string, { limit }: SearchContext): Promise<Row[]> {
  const [, forced, text = ""] =
    /^(?:(-9|-(?:sig)?kill)\b|-(?:15|(?:sig)?term)\b)?\s*(.*)/is.exec(query.slice(KEYWORD.length).trim()) ??
    [];
  // With no question to follow, a stray Enter must not end whatever comes first.
  if (text === "" && !settings().confirm) return [{ name: "Type a program's name, or :port", icon: ICON }];
  const { programs, ports: portsOnce } = await running.get(query);
  const [isNumber, colon, digits = ""] = /^(:?)(\d*)$/.exec(text) ?? [];
  const ports = isNumber ? await portsOnce() : undefined;
  const number = Number(digits);
  const byName = nameMatcher(text);
  const levelOf = (program: Program): number => {
    const own = ports?.byProgram.get(program);
    if (colon) return own && (digits === "" || own.has(number)) ? Level.exact : Level.none;
    if (!isNumber) return byName(program);
    return program.pid === number ? Level.exact : own?.has(number) ? Level.nameStart : Level.none;
  };
  const found = best(programs, levelOf).slice(0, limit);
  if (found.length === 0 && colon && ports?.all.has(number))
    return [
      problemRow(
        `Port ${number} is not yours to free`,
        "Another user or the launcher's own session listens on it",
      ),
    ];
  return found.map((program) => toRow(program, forced ? "KILL" : "TERM", ports));
}

export function rest(): void {
  running.forget();
}

export function diagnose(): Finding[] {
  if (statusOfProcess(process.pid)) return [];
  return [{ level: "warning", message: "processes: /proc cannot be read", remedy: "mount /proc" }];
}

/** No typos are forgiven, since the wrong program could be ended. */
function nameMatcher(text: string): (program: Program) => number {
  if (text === "") return () => Level.exact;
  const phrase = fold(text);
  const words = text.toLowerCase().split(/\s+/);
  const inside = phrase.length > MIN_INSIDE_LENGTH ? phrase.slice(1) : phrase;
  return ({ names, argv }) => {
    if (phrase === "") return Level.none;
    if (names.includes(phrase)) return Level.exact;
    if (names.some((name) => name.startsWith(phrase))) return Level.nameStart;
    if (names.some((name) => name.includes(phrase))) return Level.wordStart;
    if (names.some((name) => name.includes(inside))) return Level.inside;
    const isInCommand = (word: string): boolean =>
      argv.some((argument) => argument.toLowerCase().includes(word));
    return text.length >= MIN_INSIDE_LENGTH && words.every(isInCommand) ? Level.comment : Level.none;
  };
}

/**
 * The best match first, and of equals the largest. A child has no row where its program has one as
 * good. The arguments count only where no name matches: an editor may have `firefox.txt` open.
 */
function best(programs: Program[], levelOf: (program: Program) => number): Program[] {
  const levels = new Map(programs.map((program) => [program, levelOf(program)]));
  const floor = levels.values().some((level) => level > Level.comment) ? Level.comment : Level.none;
  const isCovered = ({ partOf }: Program, level: number): boolean =>
    partOf !== undefined && ((levels.get(partOf) ?? 0) >= level || isCovered(partOf, level));
  return [...levels]
    .filter(([program, level]) => level > floor && !isCovered(program, level))
    .map(([program, level]) => ({ program, level, memory: memoryOf(program) }))
    .sort((a, b) => b.level - a.level || b.memory - a.memory || a.program.pid - b.program.pid)
    .map(({ program }) => program);
}

function toRow(program: Program, signal: Signal, ports?: Ports): Row {
  const { name, pid, argv } = program;
  const members = membersOf(program);
  const listening = new Set(members.flatMap((member) => [...(ports?.byProgram.get(member) ?? [])]));
  const facts = [
    sizeText(memoryOf(program)),
    `PID ${pid}`,
    members.length > 1 ? `${members.length} processes` : "",
    listening.size > 0 ? `port ${[...listening].sort((a, b) => a - b).join(", ")}` : "",
    printable(argv.join(" ").slice(0, MAX_COMMAND_LENGTH)),
  ];
  const ask = (first: Signal): ReturnType<Handler> =>
    askFirst(choice(program, first), first === "TERM" ? [choice(program, "KILL")] : []);
  return {
    name,
    description: facts.filter(Boolean).join(" · "),
    icon: ICON,
    activate: () => ask(signal),
    actions: () => [{ name: "Force quit (KILL)", activate: () => ask("KILL") }],
  };
}

function choice(program: Program, signal: Signal): Row & { activate: Handler } {
  const children = membersOf(program).slice(1);
  const names = [...new Set(children.map(({ name }) => name))];
  const listed = [...names.slice(0, MAX_NAMED_CHILDREN), ...(names.length > MAX_NAMED_CHILDREN ? ["…"] : [])];
  const count = children.length === 1 ? "1 child" : `${children.length} children`;
  const whom = `PID ${program.pid}${children.length > 0 ? ` and ${count} (${listed.join(", ")})` : ""}`;
  return {
    name: signal === "TERM" ? `End ${program.name}` : `Force quit ${program.name} (KILL)`,
    description: `Sends ${signal} to ${whom}${signal === "KILL" ? ", with no chance to save" : ""}`,
    icon: { Name: "process-stop" },
    activate: () => end(program, signal),
  };
}

function sizeText(bytes: number): string {
  const megabytes = bytes / MEGABYTE;
  if (megabytes >= 1000) return `${(megabytes / 1024).toFixed(1)} GB`;
  return `${megabytes.toFixed(megabytes < 10 ? 1 : 0)} MB`;
}
