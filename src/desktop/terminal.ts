/** Which terminal emulator the user wants, and how it is told to run a command. */
import { settings } from "../config/settings.ts";
import { programName } from "../formats/exec-line.ts";
import { quoteWord, splitWords } from "../formats/shell-words.ts";
import { findProgram } from "../process/processes.ts";
import { type LaunchOptions, launch } from "./launch.ts";
import { desktopTerminal } from "./terminal-setting.ts";

/** What goes before the command, by each one's manual. Unknown terminals get xterm's `-e`. */
const KNOWN = new Map<string, string[]>([
  ["cosmic-term", ["--"]],
  ["ptyxis", ["--"]],
  ["kgx", ["--"]],
  ["gnome-terminal", ["--"]],
  ["konsole", ["-e"]],
  ["xfce4-terminal", ["-x"]],
  ["mate-terminal", ["-x"]],
  ["ghostty", ["-e"]],
  ["alacritty", ["-e"]],
  ["kitty", []],
  ["foot", []],
  ["wezterm", ["start", "--"]],
  ["terminator", ["-x"]],
  ["tilix", ["-e"]],
  ["qterminal", ["-e"]],
  ["lxterminal", ["-e"]],
  ["urxvt", ["-e"]],
  ["st", ["-e"]],
  ["xterm", ["-e"]],
  ["footclient", []],
  ["xdg-terminal-exec", []],
]);
/** These take the command as one string, and split it as a shell would. */
const TAKES_ONE_STRING = new Set(["tilix", "lxterminal"]);
const WAYLAND_ONLY = new Set(["foot", "footclient"]);
const RUN_OPTIONS = new Set(["-e", "-x", "--", "--execute", "--command"]);

export interface Terminal {
  /** Up to where the command goes. */
  argv: string[];
  chosenBy: string;
}

/** `configured` is the `[terminal] command` setting. Throws what to install. */
export async function findTerminal(configured: string[]): Promise<Terminal> {
  const usable = (words: string[], chosenBy: string): Terminal | undefined =>
    findProgram(words[0] ?? "") ? { argv: withRunOption(words, words === configured), chosenBy } : undefined;
  if (configured.length > 0) {
    const terminal = usable(configured, "[terminal] command");
    if (!terminal) throw new Error(`Install ${configured[0]}, or change [terminal] command in config.toml`);
    return terminal;
  }
  const { TERMINAL = "", DISPLAY, WAYLAND_DISPLAY } = process.env;
  const runsHere = (name: string): boolean => !(WAYLAND_ONLY.has(name) && DISPLAY && !WAYLAND_DISPLAY);
  const terminal =
    usable([TERMINAL], "$TERMINAL") ??
    usable(splitWords(TERMINAL), "$TERMINAL") ??
    usable(["xdg-terminal-exec"], "PATH") ??
    usable(await desktopTerminal(), "the desktop's setting") ??
    usable(["x-terminal-emulator"], "PATH") ??
    usable([[...KNOWN.keys()].find((name) => runsHere(name) && findProgram(name)) ?? ""], "PATH");
  if (!terminal)
    throw new Error("Install a terminal, such as foot or xterm, or set [terminal] command in config.toml");
  return terminal;
}

export async function launchInTerminal(command: string[], options: LaunchOptions): Promise<void> {
  launch(await inTerminal(command, settings().terminal.command), options);
}

export async function inTerminal(command: string[], configured: string[]): Promise<string[]> {
  const { argv } = await findTerminal(configured);
  const line = command.map(quoteWord).join(" ");
  if (TAKES_ONE_STRING.has(kindOf(argv))) return [...argv, line];
  const namesVariable = line.matchAll(/\$\{?(\w+)/g).some(([, name = ""]) => name in process.env);
  if (!namesVariable || !mayExpandVariables(argv)) return [...argv, ...command];
  const hidden = line.replaceAll("\\", "\\0134").replaceAll("$", "\\0044");
  return [...argv, "/bin/sh", "-c", 'eval "exec $(printf %b "$1")"', "sh", hidden];
}

/** Konsole and QTerminal fill in `$NAME` in every argument, whatever quotes it stands in. */
function mayExpandVariables(argv: string[]): boolean {
  const kind = kindOf(argv);
  return ["konsole", "qterminal"].includes(kind) || !KNOWN.has(kind) || kind === "xdg-terminal-exec";
}

function kindOf(words: string[]): string {
  return programName(words.map(quoteWord).join(" ")).toLowerCase();
}

/** Words are complete if they end in a run option; the user's own, for an unknown terminal, in any. */
function withRunOption(words: string[], configured: boolean): string[] {
  const known = KNOWN.get(kindOf(words));
  const last = words.length > 1 ? (words.at(-1) ?? "") : "";
  if (RUN_OPTIONS.has(last) || (configured && !known && /^-[\w-]+$/.test(last))) return words;
  return [...words, ...(known ?? ["-e"]).filter((word) => !words.includes(word))];
}
