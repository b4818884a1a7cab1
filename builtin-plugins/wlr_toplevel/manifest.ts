import { windowsBuiltin } from "#desktop/windows/builtin.ts";

export const wlrToplevel = windowsBuiltin({
  id: "wlr_toplevel",
  executable: "wlr-toplevel",
  name: "Wayland Windows",
  source: async () => (await import("./source.ts")).source,
  remedy: "windows are listed on compositors with the wlr foreign toplevel protocol, such as sway",
});
