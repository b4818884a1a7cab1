/** Which one of the window plugins serves this session. It is judged from the environment alone. */

import { currentDesktops } from "../../base/session.ts";
import { runtimeDirectory } from "../../disk/paths.ts";

export type WindowPluginId =
  "pop_shell" | "cosmic_toplevel" | "kwin_windows" | "wlr_toplevel" | "x11_windows";

/** These sessions also call themselves GNOME, for the sake of its applications, but have another shell. */
const OTHER_SHELLS = ["budgie", "gnome-flashback", "i3", "sway", "unity"];

export function isX11(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, XDG_SESSION_TYPE } = process.env;
  // A Wayland session earlier in the day can leave its variable behind in the user's service manager.
  return (
    Boolean(DISPLAY) && (XDG_SESSION_TYPE === "x11" || (!WAYLAND_DISPLAY && XDG_SESSION_TYPE !== "wayland"))
  );
}

export function windowPluginHere(): WindowPluginId | undefined {
  const { WAYLAND_DISPLAY, DBUS_SESSION_BUS_ADDRESS } = process.env;
  const desktops = currentDesktops();
  const isAny = (names: string[]): boolean => names.some((name) => desktops.includes(name));
  const isGnome = isAny(["gnome", "pop"]) && !isAny(OTHER_SHELLS);
  if (WAYLAND_DISPLAY && isAny(["cosmic"])) return "cosmic_toplevel";
  if (isGnome && (DBUS_SESSION_BUS_ADDRESS || runtimeDirectory)) return "pop_shell";
  if (isX11()) return "x11_windows";
  if (isAny(["kde"])) return WAYLAND_DISPLAY ? "kwin_windows" : undefined;
  if (WAYLAND_DISPLAY) return isGnome ? undefined : "wlr_toplevel";
  // A session that names neither a desktop nor a display could still be Pop Shell's.
  return desktops.length === 0 && DBUS_SESSION_BUS_ADDRESS ? "pop_shell" : undefined;
}
