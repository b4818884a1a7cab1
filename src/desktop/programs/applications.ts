/** Which application a running program is. */
import { basename } from "node:path";
import { Pace } from "../../base/time.ts";
import { derived } from "../../disk/live.ts";
import { fold } from "../../text/fold.ts";
import type { Catalogue, Identity } from "../applications/application.ts";
import { applications } from "../applications/catalogue.ts";
import { entryCommand } from "./entry-command.ts";
import type { Program } from "./programs.ts";
import { mainProcesses } from "./session-parts.ts";

/** `app-[launcher-]ID-random.scope` or `app-[launcher-]ID[@random].service`, by systemd's "Desktop Environment Integration". */
const APPLICATION_UNIT = /\/app-(?:[^-/]+-)?([^-/@]+)(?:-[^-/]+\.scope|(?:@[^/]*)?\.service)$/;

interface Known {
  id: string;
  name: string;
  /** Folded. */
  program: string;
  subjects: string[];
}

function knownOf({ id, name, exec }: Identity): Known {
  const { program, subjects } = entryCommand(exec);
  return { id, name, program: fold(program), subjects: subjects.map((subject) => basename(subject)) };
}

const knownIn = derived(async (catalogue: Catalogue) => {
  const known: Known[] = [];
  const pace = new Pace();
  for (let at = 0; at < catalogue.table.size; at++) {
    if (pace.due) await pace.pause();
    known.push(knownOf(catalogue.get(at)));
  }
  return {
    byId: new Map(known.map((each) => [each.id, each])),
    byProgram: Map.groupBy(known, ({ program }) => program),
  };
});

/**
 * The names of the applications whose command each program runs. A wrapper script or a sandbox hides
 * the command, and then the systemd unit that the program is the first of tells.
 */
export async function applicationNames(programs: Program[]): Promise<Map<Program, string[]>> {
  const { byId, byProgram } = await knownIn(await applications());
  const mains = mainProcesses(programs);
  const namesOf = (program: Program): string[] => {
    const running = program.names
      .flatMap((name) => byProgram.get(name) ?? [])
      .filter((known) => runs(program, known));
    const ofUnit = mains.get(program.unit) === program && byId.get(desktopIdOf(program.unit));
    return [...(ofUnit ? [ofUnit] : []), ...running].map(({ name }) => name);
  };
  return new Map(programs.map((program) => [program, namesOf(program)]));
}

/** The same the other way round. A program's children are not listed beside it. */
export function programsOf(application: Identity, programs: Program[]): Program[] {
  const known = knownOf(application);
  const running = programs.filter((program) => runs(program, known));
  const isChild = ({ partOf }: Program): boolean =>
    partOf !== undefined && (running.includes(partOf) || isChild(partOf));
  if (running.length > 0) return running.filter((program) => !isChild(program));
  return [...mainProcesses(programs).values()].filter(({ unit }) => desktopIdOf(unit) === application.id);
}

function runs({ names, argv }: Program, { program, subjects }: Known): boolean {
  return names.includes(program) && subjects.every((subject) => hasWord(argv.join(" "), subject));
}

/** Also as the last part of a path. */
function hasWord(command: string, word: string): boolean {
  return [" ", "/"].some((before) => `${command} `.includes(`${before}${word} `));
}

export function desktopIdOf(unit: string): string {
  const [, id] = APPLICATION_UNIT.exec(unit) ?? [];
  return id ? `${id.replaceAll("\\x2d", "-")}.desktop` : "";
}
