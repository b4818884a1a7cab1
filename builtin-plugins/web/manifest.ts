import { type Builtin, sharesAnyText } from "#plugin/builtin.ts";

export const web: Builtin = {
  id: "web",
  executable: "web",
  name: "Web search",
  description: "Search a site by its keyword (ddg, gh, wiki, yt, …), or open an address",
  icon: { Name: "system-search" },
  help: "ddg ",
  order: "keep",
  // Its keywords come from files, and its rows state their own place among the applications.
  claim: sharesAnyText,
  load: () => require("./search.ts") as typeof import("./search.ts"),
  files: async () => ({ "plugins/web/config.ron": (await import("./rules.ts")).defaultRuleFile() }),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
