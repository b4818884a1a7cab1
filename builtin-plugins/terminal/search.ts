import { launch } from "#desktop/launch.ts";
import { launchInTerminal } from "#desktop/terminal.ts";
import { live } from "#disk/live.ts";
import { programDirectories } from "#disk/paths.ts";
import { listFolder } from "#disk/user-files.ts";
import { programName } from "#formats/exec-line.ts";
import { activeHistory } from "#plugin/learnt-order.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { findProgram } from "#process/processes.ts";
import { compareText } from "#ranking/list/top.ts";

const KEY_PREFIX = "terminal:";
const ICON = { Name: "system-run" };

/**
 * Runs `$2` in the shell `$1`, interactively so that aliases work, and then waits for a key. It is
 * one line, for the terminals that take their command as one string.
 */
const RUN_AND_WAIT = [
  // Job control, so that we get the terminal back from the interactive shell.
  "set -m",
  "trap : INT",
  "cd",
  '"$1" -i -c "$2"',
  "status=$?",
  "echo",
  'echo "[Exit status $status. Press any key to close.]"',
  "stty raw -echo",
  "dd bs=1 count=1 >/dev/null 2>&1",
  "exit 0",
].join("; ");

const programNames = live(async (sources) => {
  const folders = programDirectories().filter((folder) => sources.stat(folder)?.isDirectory());
  const listings = await Promise.all(
    folders.map((folder) =>
      listFolder(folder).catch((error: unknown) => {
        sources.report(folder, error);
        return [];
      }),
    ),
  );
  const names = new Set(listings.flat().map(({ name }) => name));
  return [...names].sort((a, b) => a.length - b.length || compareText(a, b));
});

export async function search(query: string, { limit }: SearchContext): Promise<Row[]> {
  const prefix = /^(?::|t:|run )\s*/.exec(query)?.[0] ?? "";
  const typed = query.slice(prefix.length).trim();
  const background = prefix.startsWith(":");
  const where = background ? "in the background" : "in a terminal";
  const programs = /^\S+$/.test(typed) ? await programNames() : [];
  const startingSo = programs.values().filter((name) => name.startsWith(typed) && findProgram(name));
  const commands = [...new Set([typed, ...earlierCommands(typed), ...startingSo.take(limit)])].filter(
    Boolean,
  );
  if (commands.length === 0) return [{ name: "Type a command", description: `It runs ${where}`, icon: ICON }];
  // Tab on the typed command takes the first suggestion that continues it.
  const continuation = commands.find((command) => command !== typed && command.startsWith(typed));
  return commands.slice(0, limit).map((command) => ({
    name: command,
    description: `Run ${where}`,
    icon: ICON,
    key: KEY_PREFIX + command,
    activate: () => run(command, background),
    complete: () => prefix + (command === typed ? (continuation ?? command) : command),
  }));
}

/** The latest first, and those that start with the text before those that only hold it. */
function earlierCommands(typed: string): string[] {
  const picks = [...(activeHistory()?.picks.values() ?? [])].filter(({ key }) => key.startsWith(KEY_PREFIX));
  const commands = picks
    .reverse()
    .map(({ name }) => name)
    .filter((command) => command.includes(typed));
  return commands.sort((a, b) => Number(b.startsWith(typed)) - Number(a.startsWith(typed)));
}

async function run(command: string, background: boolean): Promise<"close"> {
  const shell = findProgram(process.env.SHELL ?? "") ?? "/bin/sh";
  // The space keeps any shell from taking the command for an option.
  const script = /^[-+]/.test(command) ? ` ${command}` : command;
  if (background) launch([shell, "-c", script], { label: command, id: programName(command) });
  else await launchInTerminal(["/bin/sh", "-c", RUN_AND_WAIT, "sh", shell, script], { label: command });
  return "close";
}
