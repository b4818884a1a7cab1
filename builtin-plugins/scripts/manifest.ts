import { type Builtin, sharesAnyText } from "#plugin/builtin.ts";

export const scripts: Builtin = {
  id: "scripts",
  executable: "scripts",
  name: "Scripts",
  description: "Session commands, and your own scripts",
  icon: { Name: "utilities-terminal" },
  order: "match",
  claim: sharesAnyText,
  load: () => require("./search.ts") as typeof import("./search.ts"),
  async files() {
    const { SHIPPED } = await import("./shipped.ts");
    return Object.fromEntries(Object.entries(SHIPPED).map(([path, text]) => [`scripts/${path}`, text]));
  },
  rowNames: async () => (await import("./search.ts")).rowNames(),
  diagnose: async () => (await import("./run.ts")).diagnose(),
};
