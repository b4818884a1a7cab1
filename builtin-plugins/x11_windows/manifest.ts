import { windowsBuiltin } from "#desktop/windows/builtin.ts";

export const x11Windows = windowsBuiltin({
  id: "x11_windows",
  executable: "x11-windows",
  name: "X11 Windows",
  source: async () => new (await import("#desktop/windows/ewmh.ts")).EwmhSource(),
  remedy: "check DISPLAY and XAUTHORITY; the window manager must follow EWMH, as nearly all do",
});
