import { addsOwnThings, type Builtin } from "#plugin/builtin.ts";

export const documents: Builtin = {
  id: "documents",
  executable: "documents",
  name: "Documents",
  description: "Type the name of a file or folder: tax return",
  icon: { Name: "folder-documents" },
  help: "",
  order: "match",
  claim: addsOwnThings,
  load: () => import("./search.ts"),
  discard: async () => (await import("./search.ts")).discard(),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
