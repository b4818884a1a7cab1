import { type Builtin, behindKeyword } from "#plugin/builtin.ts";

export const clipboard: Builtin = {
  id: "clipboard",
  executable: "clipboard",
  name: "Clipboard history",
  description: "Copy something that you copied before: clip invoice",
  icon: { Name: "edit-paste" },
  help: "clip ",
  order: "keep",
  ...behindKeyword("clip "),
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./history.ts")).diagnose(),
};
