/** Which terminal emulator the user wants, and how it is told to run a command. */
import { basename } from "node:path";
import { settings } from "../config/settings.ts";
import { realPathOf } from "../disk/user-files.ts";
import { programName } from "../formats/exec-line.ts";
import { quoteWord, splitWords } from "../formats/shell-words.ts";
import { findProgram } from "../process/processes.ts";
import { type LaunchOptions, launch } from "./launch.ts";
import { desktopTerminal } from "./terminal-setting.ts";

interface Manner {
  /** What goes before the command. */
  run: string[];
  /** The options after which it takes the command as one string, and splits that as a shell would. */
  oneString?: string[];
  /** It splits a word again, fills in `$NAME` in any quotes, or takes a word for an option of its own. */
  altersWords?: boolean;
  /** An exit status besides 0 that is no failure. */
  goodStatus?: number;
}

const UNKNOWN: Manner = { run: ["-e"], altersWords: true };

/** In the order in which one is picked where the user has chosen none. */
const KNOWN = new Map<string, Manner>([
  ["cosmic-term", { run: ["--"] }],
  ["ptyxis", { run: ["--"], oneString: ["-x", "--execute"] }],
  ["kgx", { run: ["--"], oneString: ["--command"] }],
  ["gnome-terminal", { run: ["--"], oneString: ["-e", "--command"] }],
  ["konsole", { run: ["-e"], altersWords: true }],
  ["xfce4-terminal", { run: ["-x"], oneString: ["-e", "--command"] }],
  ["mate-terminal", { run: ["-x"], oneString: ["-e", "--command"], goodStatus: 255 }],
  ["ghostty", { run: ["-e"] }],
  ["alacritty", { run: ["-e"] }],
  ["kitty", { run: [] }],
  ["foot", { run: [] }],
  ["wezterm", { run: ["start", "--"] }],
  ["terminator", { run: ["-x"], oneString: ["-e", "--command"], altersWords: true }],
  ["tilix", { run: ["-e"], oneString: ["-e", "-x", "--command"] }],
  ["qterminal", { run: ["-e"], altersWords: true }],
  ["lxterminal", { run: ["-e"], oneString: ["-e", "--command"] }],
  ["deepin-terminal", { run: ["-e"], altersWords: true }],
  ["sakura", { run: ["-x"], oneString: ["-e", "-x", "--execute"] }],
  ["terminology", { run: ["-e"], oneString: ["-e", "--exec"] }],
  ["termite", { run: ["-e"], oneString: ["-e", "--exec"] }],
  ["termit", { run: ["-e"], oneString: ["-e", "--execute"] }],
  ["urxvt", { run: ["-e"] }],
  ["st", { run: ["-e"] }],
  ["xterm", { run: ["-e"] }],
  ["guake", { run: ["--show", "--new-tab=.", "-e"], oneString: ["-e"] }],
  ["tilda", { run: ["-c"], oneString: ["-c", "--command"] }],
  ["footclient", { run: [] }],
  ["xdg-terminal-exec", { run: [], altersWords: true }],
]);
const WAYLAND_ONLY = new Set(["foot", "footclient"]);
const RUN_OPTIONS = new Set(["-e", "-x", "--", "--exec", "--execute", "--command"]);
/** Qt takes its own long options, such as `--title` and `-style`, from anywhere among the arguments. */
const LONG_OPTION = /^-.{2}/;

export interface Terminal {
  /** The terminal and its options. The command follows them. */
  argv: string[];
  chosenBy: string;
}

/** `configured` is the `[terminal] command` setting. Throws what to install. */
export async function findTerminal(configured: string[]): Promise<Terminal> {
  const usable = async (words: string[], chosenBy: string): Promise<Terminal | undefined> =>
    findProgram(words[0] ?? "")
      ? { argv: withRunOption(await behindLinks(words), words === configured), chosenBy }
      : undefined;
  if (configured.length > 0) {
    const terminal = await usable(configured, "[terminal] command");
    if (!terminal) throw new Error(`Install ${configured[0]}, or change [terminal] command in config.toml`);
    return terminal;
  }
  const { TERMINAL = "", DISPLAY, WAYLAND_DISPLAY } = process.env;
  const runsHere = (name: string): boolean => !(WAYLAND_ONLY.has(name) && DISPLAY && !WAYLAND_DISPLAY);
  const terminal =
    (await usable([TERMINAL], "$TERMINAL")) ??
    (await usable(splitWords(TERMINAL), "$TERMINAL")) ??
    (await usable(["xdg-terminal-exec"], "PATH")) ??
    (await usable(await desktopTerminal(), "the desktop's setting")) ??
    (await usable(["x-terminal-emulator"], "PATH")) ??
    (await usable([[...KNOWN.keys()].find((name) => runsHere(name) && findProgram(name)) ?? ""], "PATH"));
  if (!terminal)
    throw new Error("Install a terminal, such as foot or xterm, or set [terminal] command in config.toml");
  return terminal;
}

/** Starts the command in the user's terminal, as `launch` does without one. */
export async function launchInTerminal(command: string[], options: LaunchOptions): Promise<void> {
  const { argv } = await findTerminal(settings().terminal.command);
  launch(withCommand(argv, command), { ...options, goodStatus: mannerOf(argv).goodStatus });
}

function withCommand(terminal: string[], command: string[]): string[] {
  const { oneString, altersWords } = mannerOf(terminal);
  const line = command.map(quoteWord).join(" ");
  if (oneString?.includes(terminal.at(-1) ?? "")) return [...terminal, line];
  const [program = ""] = command;
  // Even xterm gives a command of one word to a shell.
  const splitsProgram = quoteWord(program) !== program && (altersWords || command.length === 1);
  const namesVariable = line.matchAll(/\$\{?(\w+)/g).some(([, name = ""]) => name in process.env);
  const holdsOption = command.some((word) => RUN_OPTIONS.has(word) || LONG_OPTION.test(word));
  if (!splitsProgram && !(altersWords && (namesVariable || holdsOption))) return [...terminal, ...command];
  // A shell unpacks the words from one in which the terminal finds nothing to change.
  const hidden = line.replaceAll("\\", "\\0134").replaceAll("$", "\\0044");
  return [...terminal, "/bin/sh", "-c", 'eval "exec $(printf %b "$1")"', "sh", hidden];
}

/**
 * The known terminal that a name such as `x-terminal-emulator` leads to. Debian's wrappers are passed
 * by, because they hand the command on in forms that their terminals misread.
 */
async function behindLinks(words: string[]): Promise<string[]> {
  const [name = "", ...options] = words;
  if (KNOWN.has(kindOf(words)) || options.some((option) => option !== "-e")) return words;
  const target = (await realPathOf(findProgram(name) ?? name)).replace(/\.wrapper$/, "");
  return KNOWN.has(basename(target)) && findProgram(target) ? [target] : words;
}

function mannerOf(words: string[]): Manner {
  return KNOWN.get(kindOf(words)) ?? UNKNOWN;
}

function kindOf(words: string[]): string {
  return programName(words.map(quoteWord).join(" ")).toLowerCase();
}

/** Adds the option that runs a command. A configured, unknown terminal's last option is taken to be it. */
function withRunOption(words: string[], configured: boolean): string[] {
  const known = KNOWN.get(kindOf(words));
  const last = words.length > 1 ? (words.at(-1) ?? "") : "";
  if (RUN_OPTIONS.has(last) || (configured && !known && /^-[\w-]+$/.test(last))) return words;
  return [...words, ...(known ?? UNKNOWN).run.filter((word) => !words.includes(word))];
}
