import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const recent: Builtin = {
  id: "recent",
  executable: "recent",
  name: "Recent documents",
  description: "Search the documents opened lately: recent invoice",
  icon: { Name: "system-file-manager" },
  help: "recent ",
  order: "keep",
  // Only a share takes longer to say whether its files are there, and the other rows do not wait for it.
  waitMs: 50,
  ...isolatedBy("recent "),
  stockRegexes: ["^(recent)\\s.*", "^(recent )+"],
  load: () => import("./search.ts"),
};
