/** Every command and option. `--help`, the man page, the completions and the parser all read this. */

export interface Option {
  name: string;
  short?: string;
  /** The placeholder for its value, if it takes one. `N` is a number and `DIR` a folder. */
  value?: "N" | "DIR" | "ID" | "LIST";
  summary: string;
}

export interface Command {
  /** Its words after `pop-launcher`; empty for the service. */
  name: string;
  summary: string;
  /** `<x>` is needed and `[x]` optional. `text` may be several words. */
  operand?: "<text>" | "[text]" | "<id>" | "<shell>" | "[command]";
  options: Option[];
}

export const SHELLS = ["bash", "zsh", "fish"];

const HELP: Option = { name: "help", short: "h", summary: "Show the help" };
const PLUGIN_DIR: Option = {
  name: "plugin-dir",
  value: "DIR",
  summary: "Also load the plugins in this folder (repeatable)",
};
const SEARCHING: Option[] = [
  { name: "max-search", value: "N", summary: "Most rows for a search (default 8)" },
  { name: "max-open", value: "N", summary: "Most rows for the empty query (default 8)" },
  { name: "max-files", value: "N", summary: "Most rows for files and folders (default 100)" },
  { name: "most-used", summary: "Add the most used applications to the empty query" },
  PLUGIN_DIR,
];
const PLACE: Option[] = [
  { name: "prefix", value: "DIR", summary: "Use DIR/bin and DIR/lib instead of the home folder" },
  { name: "destdir", value: "DIR", summary: "Put this folder in front of every path, for packaging" },
];

const WITHOUT_HELP: Command[] = [
  {
    name: "",
    summary: "Run the service: JSON requests on stdin, responses on stdout",
    options: [...SEARCHING, { name: "version", short: "V", summary: "Show the version" }],
  },
  {
    name: "search",
    summary: "Print the results of one search",
    operand: "<text>",
    options: [
      { name: "json", summary: "Print the array of an Update" },
      { name: "explain", summary: "Show why each row ranks where it does, and the time of each plugin" },
      { name: "plugin", value: "ID", summary: "Ask only this plugin, and show the exchange with it" },
      ...SEARCHING,
    ],
  },
  { name: "ui", summary: "Open a launcher in this terminal", operand: "[text]", options: [PLUGIN_DIR] },
  { name: "doctor", summary: "Check the settings, plugins and tools", options: [PLUGIN_DIR] },
  {
    name: "plugins list",
    summary: "List every plugin with its state",
    options: [{ name: "json", summary: "Print a JSON array" }, PLUGIN_DIR],
  },
  { name: "plugins enable", summary: "Turn a plugin on", operand: "<id>", options: [PLUGIN_DIR] },
  { name: "plugins disable", summary: "Turn a plugin off", operand: "<id>", options: [PLUGIN_DIR] },
  { name: "plugins new", summary: "Write a small plugin to start from", operand: "<id>", options: [] },
  { name: "history", summary: "Show what the launcher has learnt", options: [] },
  { name: "history forget", summary: "Forget one row, by its name or key", operand: "<text>", options: [] },
  { name: "history clear", summary: "Forget it all", options: [] },
  {
    name: "install",
    summary: "Install this binary, and the files that frontends read",
    options: [
      ...PLACE,
      {
        name: "plugins",
        value: "LIST",
        summary: "Only these built-ins, separated by commas or spaces; the others are off",
      },
    ],
  },
  { name: "uninstall", summary: "Remove what install wrote", options: PLACE },
  {
    name: "completions",
    summary: "Print the completions for bash, zsh or fish",
    operand: "<shell>",
    options: [],
  },
  { name: "help", summary: "Show the help, or that of a command", operand: "[command]", options: [] },
  { name: "man", summary: "Print the man page", options: [] },
];

export const COMMANDS: Command[] = WITHOUT_HELP.map((command) => ({
  ...command,
  options: [...command.options, HELP],
}));

/** The words that can follow these, as `list` follows `plugins`. */
export function nextWords(name: string): string[] {
  const prefix = name && `${name} `;
  const longer = COMMANDS.filter((command) => command.name !== name && command.name.startsWith(prefix));
  return [...new Set(longer.map((command) => command.name.slice(prefix.length).split(" ")[0] ?? ""))];
}

export function usageOf({ name, operand }: Command): string {
  return ["pop-launcher", name, "[options]", operand].filter(Boolean).join(" ");
}

export function spellingOf({ name, short, value }: Option): string {
  return `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
}
