import { addsOwnThings, type Builtin } from "#plugin/builtin.ts";

export const places: Builtin = {
  id: "places",
  executable: "places",
  name: "Places",
  description: "Type the name of one of your folders or drives: downloads, trash",
  icon: { Name: "folder" },
  help: "",
  order: "match",
  claim: addsOwnThings,
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
