import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const recent: Builtin = {
  id: "recent",
  executable: "recent",
  name: "Recent documents",
  description: "Search the documents opened lately: recent invoice",
  icon: { Name: "system-file-manager" },
  help: "recent ",
  order: "keep",
  // Local files are checked within this time. Rows on a network share may follow later.
  waitMs: 50,
  ...isolatedBy("recent "),
  stockRegexes: ["^(recent)\\s.*", "^(recent )+"],
  load: () => import("./search.ts"),
};
