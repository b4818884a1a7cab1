import { type Builtin, behindKeyword } from "#plugin/builtin.ts";

export const emoji: Builtin = {
  id: "emoji",
  executable: "emoji",
  name: "Emoji",
  description: "Copy an emoji or a symbol: emoji rocket",
  icon: { Name: "face-smile" },
  help: "emoji ",
  order: "keep",
  ...behindKeyword("emoji "),
  load: () => import("./search.ts"),
};
