/** Which application a running program is. */
import { basename } from "node:path";
import { Pace } from "#base/time.ts";
import type { Catalogue } from "#desktop/applications/application.ts";
import { applications } from "#desktop/applications/catalogue.ts";
import { entryCommand } from "#desktop/programs/entry-command.ts";
import type { Program } from "#desktop/programs/programs.ts";
import { mainProcesses } from "#desktop/programs/session-parts.ts";
import { derived } from "#disk/live.ts";
import { fold } from "#text/fold.ts";

/** `app-[launcher-]ID-random.scope` or `app-[launcher-]ID[@random].service`, by systemd's "Desktop Environment Integration". */
const APPLICATION_UNIT = /\/app-(?:[^-/]+-)?([^-/@]+)(?:-[^-/]+\.scope|(?:@[^/]*)?\.service)$/;

interface Known {
  id: string;
  name: string;
  /** Folded. */
  program: string;
  subjects: string[];
}

const knownIn = derived(async (catalogue: Catalogue) => {
  const known: Known[] = [];
  const pace = new Pace();
  for (let at = 0; at < catalogue.table.size; at++) {
    if (pace.due) await pace.pause();
    const { id, name, exec } = catalogue.get(at);
    const { program, subjects } = entryCommand(exec);
    known.push({ id, name, program: fold(program), subjects: subjects.map((subject) => basename(subject)) });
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
    const command = program.argv.join(" ");
    const running = program.names
      .flatMap((name) => byProgram.get(name) ?? [])
      .filter(({ subjects }) => subjects.every((subject) => hasWord(command, subject)));
    const ofUnit = mains.get(program.unit) === program && byId.get(desktopIdOf(program.unit));
    return [...(ofUnit ? [ofUnit] : []), ...running].map(({ name }) => name);
  };
  return new Map(programs.map((program) => [program, namesOf(program)]));
}

/** Also as the last part of a path. */
function hasWord(command: string, word: string): boolean {
  return [" ", "/"].some((before) => `${command} `.includes(`${before}${word} `));
}

export function desktopIdOf(unit: string): string {
  const [, id] = APPLICATION_UNIT.exec(unit) ?? [];
  return id ? `${id.replaceAll("\\x2d", "-")}.desktop` : "";
}
