import type { Builtin } from "#plugin/builtin.ts";
import { kwinWindows } from "./kwin_windows/manifest.ts";
import { x11Windows } from "./x11_windows/manifest.ts";

/** Each of these lists the windows of a further desktop. */
export const providers: Builtin[] = [kwinWindows, x11Windows];
