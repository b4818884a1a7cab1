import { currentDesktops } from "#base/session.ts";
import { windowsBuiltin } from "#desktop/windows/builtin.ts";

export const popShell = windowsBuiltin({
  id: "pop_shell",
  executable: "pop-shell",
  name: "Pop Shell Windows",
  isPresent() {
    const { DBUS_SESSION_BUS_ADDRESS, XDG_RUNTIME_DIR } = process.env;
    const desktops = currentDesktops();
    // Pop Shell is a GNOME extension. A session that names no desktop could still be one.
    if (desktops.length === 0) return Boolean(DBUS_SESSION_BUS_ADDRESS);
    return (
      Boolean(DBUS_SESSION_BUS_ADDRESS || XDG_RUNTIME_DIR) &&
      (desktops.includes("gnome") || desktops.includes("pop"))
    );
  },
  source: async () => (await import("./source.ts")).source,
  remedy: "on GNOME, windows are listed only while the Pop Shell extension is on",
});
