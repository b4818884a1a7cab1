import { currentDesktops } from "#base/session.ts";
import { windowsBuiltin } from "#desktop/windows/builtin.ts";

/** Compositors known to lack the protocol. Any other may have it, and is asked. */
const WITHOUT_IT = ["gnome", "kde", "cosmic"];

export const wlrToplevel = windowsBuiltin({
  id: "wlr_toplevel",
  executable: "wlr-toplevel",
  name: "Wayland Windows",
  isPresent: () =>
    Boolean(process.env.WAYLAND_DISPLAY) &&
    !currentDesktops().some((desktop) => WITHOUT_IT.includes(desktop)),
  source: async () => (await import("./source.ts")).source,
  remedy: "windows are listed on compositors with the wlr foreign toplevel protocol, such as sway",
});
