import { type Builtin, behindKeyword } from "#plugin/builtin.ts";

export const processes: Builtin = {
  id: "processes",
  executable: "processes",
  name: "Processes",
  description: "End a program by its name or port: kill firefox, kill :8080",
  icon: { Name: "applications-system" },
  help: "kill ",
  order: "keep",
  ...behindKeyword("kill "),
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./search.ts")).diagnose(),
};
