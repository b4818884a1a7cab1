import { addsOwnThings, type Builtin } from "#plugin/builtin.ts";

export const documents: Builtin = {
  id: "documents",
  executable: "documents",
  name: "Documents",
  description: "Type the name of a file or folder, and pause: tax return",
  icon: { Name: "folder-documents" },
  help: "",
  order: "match",
  waitMs: 0,
  claim: addsOwnThings,
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
