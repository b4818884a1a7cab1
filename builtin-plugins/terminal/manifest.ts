import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const terminal: Builtin = {
  id: "terminal",
  executable: "terminal",
  name: "Commands",
  description: "Run a command in a terminal (run, t:) or in the background (:)",
  icon: { Name: "utilities-terminal" },
  help: "run ",
  order: "keep",
  ...isolatedBy(":", "t:", "run "),
  stockRegexes: ["^(:|t:|run ).*"],
  load: () => import("./search.ts"),
};
