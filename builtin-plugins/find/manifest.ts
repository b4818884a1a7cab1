import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const find: Builtin = {
  id: "find",
  executable: "find",
  name: "File search",
  description: "Search files and folders by name: find report *.pdf",
  icon: { Name: "system-file-manager" },
  help: "find ",
  order: "keep",
  longList: true,
  // The shallow folders are walked by then, and they hold most of what people look for.
  waitMs: 50,
  ...isolatedBy("find "),
  stockRegexes: ["^(find )+"],
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
