import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const files: Builtin = {
  id: "files",
  executable: "files",
  name: "File navigation",
  description: "Browse folders from / or ~; Tab goes into one",
  icon: { Name: "system-file-manager" },
  help: "~/",
  order: "keep",
  // A local folder is listed within this time. Rows on a network share may follow later.
  waitMs: 50,
  ...isolatedBy("/", "~"),
  stockRegexes: ["^(/|~).*"],
  load: () => import("./search.ts"),
};
