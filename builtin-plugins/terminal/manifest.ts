import { addsOwnThings, type Builtin, isolatedBy } from "#plugin/builtin.ts";
import { PREFIXES } from "./prefixes.ts";

const prefixed = isolatedBy(...PREFIXES);

/** `~/bin/backup --all` is a command, where any other text that starts so is a path to browse. */
function isProgramWithArguments(query: string): boolean {
  if (!/^[/~].*\s\S/.test(query)) return false;
  return (require("./command-line.ts") as typeof import("./command-line.ts")).runsByPath(query);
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
    if (prefixed.claim(query, options) === "alone" || isProgramWithArguments(query)) return "alone";
    // The service gives a keyword alone its list.
    return query === "run" ? "none" : addsOwnThings(query);
  },
  stockRegexes: ["^(:|t:|run ).*", "^(:|t:|run )"],
  load: () => require("./search.ts") as typeof import("./search.ts"),
};
