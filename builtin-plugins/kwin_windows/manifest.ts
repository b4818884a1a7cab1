import { windowsBuiltin } from "#desktop/windows/builtin.ts";

export const kwinWindows = windowsBuiltin({
  id: "kwin_windows",
  executable: "kwin-windows",
  name: "KDE Windows",
  hasSlowOrder: true,
  source: async () => (await import("./source.ts")).source,
  remedy: "run it inside the Plasma session, with KWin's KRunner integration on",
});
