/** The question that stands between one Enter and something that can lose the user's work. */
import { settings } from "../config/settings.ts";
import { translationOf } from "../text/phrases.ts";
import type { Handler } from "./item.ts";
import type { Row } from "./row.ts";

/**
 * What to return from `activate`: a list whose first row does it, whose second cancels, and which
 * goes on with `further` choices. With `confirm = false` it is done at once.
 */
export function askFirst(confirming: Row & { activate: Handler }, further: Row[] = []): ReturnType<Handler> {
  if (!settings().confirm) return confirming.activate();
  const cancel: Row = {
    name: translationOf("Cancel")?.name ?? "Cancel",
    icon: { Name: "window-close" },
    activate: () => "close",
  };
  return { show: [confirming, cancel, ...further.map((row): Row => ({ ...row, kind: "action" }))] };
}
