import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const clipboard: Builtin = {
  id: "clipboard",
  executable: "clipboard",
  name: "Clipboard history",
  description: "Copy something that you copied before: clip invoice",
  icon: { Name: "edit-paste" },
  help: "clip ",
  order: "keep",
  hasEverydayKeyword: true,
  ...isolatedBy("clip "),
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./history.ts")).diagnose(),
};
