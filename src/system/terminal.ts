/** Which terminal emulator the user wants, and how it is told to run a command. */
import { basename } from "node:path";
import { quoteWord, splitWords } from "../formats/shell-words.ts";
import { desktopTerminal } from "./desktop-terminal.ts";
import { findProgram } from "./processes.ts";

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
const TAKES_ONE_STRING = new Set(["tilix", "qterminal", "lxterminal"]);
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
    findProgram(words[0] ?? "") ? { argv: withRunOption(words), chosenBy } : undefined;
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

export async function inTerminal(command: string[], configured: string[]): Promise<string[]> {
  const { argv } = await findTerminal(configured);
  const oneString = TAKES_ONE_STRING.has(basename(argv[0] ?? ""));
  return [...argv, ...(oneString ? [command.map(quoteWord).join(" ")] : command)];
}

/** The user's own words are complete if they end in a run option, or in any for an unknown terminal. */
function withRunOption(words: string[]): string[] {
  const known = KNOWN.get(basename(words[0] ?? ""));
  const last = words.length > 1 ? (words.at(-1) ?? "") : "";
  if (RUN_OPTIONS.has(last) || (!known && /^-[\w-]+$/.test(last))) return words;
  return [...words, ...(known ?? ["-e"]).filter((word) => !words.includes(word))];
}
