import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const files: Builtin = {
  id: "files",
  executable: "files",
  name: "File navigation",
  description: "Browse folders from / or ~; Tab goes into one",
  icon: { Name: "system-file-manager" },
  help: "~/",
  order: "keep",
  // Only a share takes longer to say what its files are, and the other rows do not wait for it.
  waitMs: 50,
  ...isolatedBy("/", "~"),
  stockRegexes: ["^(/|~).*"],
  load: () => import("./search.ts"),
};
