import { settings } from "#config/settings.ts";
import type { Builtin } from "#plugin/builtin.ts";

export const desktopEntries: Builtin = {
  id: "desktop_entries",
  executable: "desktop-entries",
  name: "Desktop Entries",
  description: "Installed applications",
  icon: { Name: "window-new-symbolic" },
  order: "match",
  claim: (query, { mostUsed }) => (query !== "" || mostUsed || settings().most_used ? "share" : "none"),
  load: () => require("./search.ts") as typeof import("./search.ts"),
  rowNames: async () =>
    (await import("#desktop/applications/standalones.ts"))
      .standalones()
      .applications.flatMap(({ id, name }) => [name, id]),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
