import { addsOwnThings, type Builtin, isolatedBy } from "#plugin/builtin.ts";
import { PREFIXES } from "./prefixes.ts";

const prefixed = isolatedBy(...PREFIXES);

/** Texts that another built-in would take, though it can do nothing with them if they are commands. */
const BEYOND_OTHERS = [
  /^[/~].*\s\S/, // ~/bin/backup --all
  /^find [.~/]\S* +-[a-z]/, // find . -name x
  /^kill -(?!(?:9|15|(?:sig)?(?:kill|term)) +[^-\s])\w+ +\S/i, // kill -HUP 42, kill -9 -1
];

function isBeyondOthers(query: string): boolean {
  if (!query.includes(" ") || !BEYOND_OTHERS.some((form) => form.test(query))) return false;
  return (require("./command-line.ts") as typeof import("./command-line.ts")).isCommandAndNoFile(query);
}

export const terminal: Builtin = {
  id: "terminal",
  executable: "terminal",
  name: "Commands",
  description: "Run a command: type it, or put run or t: before it for a terminal, : for the background",
  icon: { Name: "utilities-terminal" },
  help: "run ",
  order: "keep",
  query: prefixed.query,
  claim(query, options) {
    if (prefixed.claim(query, options) === "alone" || isBeyondOthers(query)) return "alone";
    // The service gives a keyword alone its list.
    return query === "run" ? "none" : addsOwnThings(query);
  },
  stockRegexes: ["^(:|t:|run ).*", "^(:|t:|run )"],
  load: () => require("./search.ts") as typeof import("./search.ts"),
};
