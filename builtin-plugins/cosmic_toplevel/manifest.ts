import { windowsBuiltin } from "#desktop/windows/builtin.ts";

export const cosmicToplevel = windowsBuiltin({
  id: "cosmic_toplevel",
  executable: "cosmic-toplevel",
  name: "COSMIC Windows",
  hasSlowOrder: true,
  source: async () => (await import("./source.ts")).source,
  remedy: "run it inside the COSMIC session, outside any sandbox",
});
