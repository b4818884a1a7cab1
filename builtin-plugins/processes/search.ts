import { settings } from "#config/settings.ts";
import { applicationNames } from "#desktop/programs/applications.ts";
import { membersOf, memoryOf, type Program, readPrograms } from "#desktop/programs/programs.ts";
import { askToEnd, nameOfAll, pidsOf } from "#desktop/programs/questions.ts";
import type { Signal } from "#desktop/programs/signal.ts";
import { printable } from "#formats/text.ts";
import type { Finding } from "#plugin/finding.ts";
import { problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { whileTyping } from "#plugin/while-typing.ts";
import { statusOfProcess } from "#process/proc.ts";
import { fold } from "#text/fold.ts";
import { type Ports, readPorts } from "./ports.ts";

const KEYWORD = "kill ";
const ICON = { Name: "application-x-executable" };
/** Fewer letters than this are inside too many names. */
const MIN_INSIDE_LENGTH = 3;
const MAX_COMMAND_LENGTH = 100;
const MEGABYTE = 1024 * 1024;
/** How well a text fits a program. */
const Fit = { none: 0, arguments: 1, inside: 2, wordStart: 3, nameStart: 4, exact: 5 };

const running = whileTyping(async () => {
  const programs = await readPrograms();
  let ports: Promise<Ports> | undefined;
  return {
    programs,
    applications: await applicationNames(programs),
    ports: (): Promise<Ports> => (ports ??= readPorts(programs)),
  };
});

export async function search(query: string, { limit }: SearchContext): Promise<Row[]> {
  const [, forced, text = ""] =
    /^(?:(-9|-(?:sig)?kill)\b|-(?:15|(?:sig)?term)\b)?\s*(.*)/is.exec(query.slice(KEYWORD.length).trim()) ??
    [];
  // With no question to follow, a stray Enter must not end whatever comes first.
  if (text === "" && !settings().confirm) return [{ name: "Type a program's name, or :port", icon: ICON }];
  const { programs, applications, ports: portsOnce } = await running.get(query);
  const [isNumber, colon, digits = ""] = /^(:?)(\d*)$/.exec(text) ?? [];
  const ports = isNumber ? await portsOnce() : undefined;
  const number = Number(digits);
  const byName = nameMatcher(text, applications);
  const levelOf = (program: Program): number => {
    const own = ports?.byProgram.get(program);
    if (colon) return own && (digits === "" || own.has(number)) ? Fit.exact : Fit.none;
    if (!isNumber) return byName(program);
    return program.pid === number ? Fit.exact : own?.has(number) ? Fit.nameStart : Fit.none;
  };
  const found = best(programs, levelOf);
  if (found.length === 0 && colon && ports?.all.has(number))
    return [
      problemRow(
        `Port ${number} is not yours to free`,
        "Another user or the launcher's own session listens on it",
      ),
    ];
  const signal = forced ? "KILL" : "TERM";
  const rows = found.slice(0, limit).map((each) => toRow(each, applications.get(each)?.[0], signal, ports));
  const [first] = found;
  const namesakes = found.filter((each) => each.name === first?.name && levelOf(each) === levelOf(first));
  if (isNumber || namesakes.length < 2 || limit < 2) return rows;
  // It is never the first row, and a full list still has it.
  return [...rows.slice(0, limit - 1), allRow(namesakes, signal)];
}

export function rest(): void {
  running.forget();
}

export function diagnose(): Finding[] {
  if (statusOfProcess(process.pid)) return [];
  return [{ level: "warning", message: "processes: /proc cannot be read", remedy: "mount /proc" }];
}

/** No typos are forgiven, since the wrong program could be ended. */
function nameMatcher(text: string, applications: Map<Program, string[]>): (program: Program) => number {
  if (text === "") return () => Fit.exact;
  const phrase = fold(text);
  const words = text.toLowerCase().split(/\s+/);
  const inside = phrase.length > MIN_INSIDE_LENGTH ? phrase.slice(1) : phrase;
  const starts = phrase.split(/(?= )/);
  return (program) => {
    const { argv } = program;
    const titles = applications.get(program)?.map(fold) ?? [];
    const names = [...program.names, ...titles];
    if (phrase === "") return Fit.none;
    if (names.includes(phrase)) return Fit.exact;
    if (names.some((name) => name.startsWith(phrase))) return Fit.nameStart;
    if (names.some((name) => name.includes(phrase))) return Fit.wordStart;
    if (titles.some((title) => starts.every((start) => title.includes(start)))) return Fit.wordStart;
    if (program.names.some((name) => name.includes(inside))) return Fit.inside;
    const isInCommand = (word: string): boolean =>
      argv.some((argument) => argument.toLowerCase().includes(word));
    return text.length >= MIN_INSIDE_LENGTH && words.every(isInCommand) ? Fit.arguments : Fit.none;
  };
}

/**
 * The best match first, and of equals the largest. A child has no row where its program has one as
 * good. The arguments count only where no name matches: an editor may have `firefox.txt` open.
 */
function best(programs: Program[], levelOf: (program: Program) => number): Program[] {
  const levels = new Map(programs.map((program) => [program, levelOf(program)]));
  const floor = levels.values().some((level) => level > Fit.arguments) ? Fit.arguments : Fit.none;
  const isCovered = ({ partOf }: Program, level: number): boolean =>
    partOf !== undefined && ((levels.get(partOf) ?? 0) >= level || isCovered(partOf, level));
  return [...levels]
    .filter(([program, level]) => level > floor && !isCovered(program, level))
    .map(([program, level]) => ({ program, level, memory: memoryOf(program) }))
    .sort((a, b) => b.level - a.level || b.memory - a.memory || a.program.pid - b.program.pid)
    .map(({ program }) => program);
}

function toRow(program: Program, application: string | undefined, signal: Signal, ports?: Ports): Row {
  const { name, pid, argv } = program;
  const members = membersOf(program);
  const listening = new Set(members.flatMap((member) => [...(ports?.byProgram.get(member) ?? [])]));
  const facts = [
    application,
    sizeText(memoryOf(program)),
    `PID ${pid}`,
    members.length > 1 ? `${members.length} processes` : "",
    listening.size > 0 ? `port ${[...listening].sort((a, b) => a - b).join(", ")}` : "",
    printable(argv.join(" ").slice(0, MAX_COMMAND_LENGTH)),
  ];
  return endingRow(name, facts, [program], signal);
}

function allRow(programs: Program[], signal: Signal): Row {
  const memory = programs.reduce((sum, program) => sum + memoryOf(program), 0);
  return endingRow(`End ${nameOfAll(programs)}`, [sizeText(memory), pidsOf(programs)], programs, signal);
}

function endingRow(name: string, facts: (string | undefined)[], programs: Program[], signal: Signal): Row {
  return {
    name,
    description: facts.filter(Boolean).join(" · "),
    icon: ICON,
    activate: () => askToEnd(programs, signal),
    actions: () => [{ name: "Force quit (KILL)", activate: () => askToEnd(programs, "KILL") }],
  };
}

function sizeText(bytes: number): string {
  const megabytes = bytes / MEGABYTE;
  if (megabytes >= 1000) return `${(megabytes / 1024).toFixed(1)} GB`;
  return `${megabytes.toFixed(megabytes < 10 ? 1 : 0)} MB`;
}
