import { windowsBuiltin } from "#desktop/windows/builtin.ts";

export const popShell = windowsBuiltin({
  id: "pop_shell",
  executable: "pop-shell",
  name: "Pop Shell Windows",
  source: async () => (await import("./source.ts")).source,
  remedy: "on GNOME with Wayland, windows are listed only while the Pop Shell extension is on",
});
