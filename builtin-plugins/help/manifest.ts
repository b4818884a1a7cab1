import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const help: Builtin = {
  id: "help",
  name: "Help",
  description: "Lists the plugins that have a prefix",
  icon: { Name: "system-help-symbolic" },
  order: "keep",
  longList: true,
  ...isolatedBy("?"),
  load: () => import("./search.ts"),
};
