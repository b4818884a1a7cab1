import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const emoji: Builtin = {
  id: "emoji",
  executable: "emoji",
  name: "Emoji",
  description: "Copy an emoji or a symbol: emoji rocket",
  icon: { Name: "face-smile" },
  help: "emoji ",
  order: "keep",
  hasEverydayKeyword: true,
  ...isolatedBy("emoji "),
  load: () => import("./search.ts"),
};
