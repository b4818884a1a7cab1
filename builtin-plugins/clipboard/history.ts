/** Finds the clipboard manager that the user runs, and reads its history. */

import { messageOf } from "#base/errors.ts";
import { currentDesktops } from "#base/session.ts";
import type { Finding } from "#plugin/finding.ts";
import { findCosmicApplet } from "./cosmic.ts";
import { copyq, gpaste, klipper } from "./daemons.ts";
import type { Clip } from "./manager.ts";
import { findRingboard } from "./ringboard.ts";
import { findStores } from "./stores.ts";

export interface ClipHistory {
  manager: string;
  clips: Clip[];
  /** Why the history could not be read. */
  failure?: string;
}

/**
 * Of several, one that the user set up comes before the desktop's own, and one that runs before a
 * file that may be old, of which the newest comes first. One that is empty or fails gives way to the next.
 */
export async function readHistory(): Promise<ClipHistory | undefined> {
  const found = await Promise.all([findStores(), findCosmicApplet(), findRingboard()]);
  const stores = found
    .flat()
    .filter((store) => store !== undefined)
    .sort((a, b) => b.changedMs - a.changedMs);
  const watched = stores.filter(({ isWatched }) => isWatched);
  const idle = stores.filter(({ isWatched }) => !isWatched);
  let fallback: ClipHistory | undefined;
  for (const { name: manager, read } of [...watched, copyq, gpaste, klipper, ...idle]) {
    try {
      const clips = await read();
      if (clips?.length) return { manager, clips };
      if (clips) fallback ??= { manager, clips };
    } catch (error) {
      if (!fallback?.failure) fallback = { manager, clips: [], failure: messageOf(error) };
    }
  }
  return fallback;
}

/** What to do about having no manager, in words that fit this desktop. */
export function advice(): string {
  const desktops = currentDesktops();
  if (desktops.includes("cosmic")) return "Install the Clipboard Manager applet, and add it to the panel";
  if (desktops.includes("kde")) return "Turn on Klipper, the Clipboard in the system tray";
  if (desktops.includes("gnome")) return "Install GPaste, and start it";
  return process.env.WAYLAND_DISPLAY
    ? "Install cliphist, and run wl-paste --watch cliphist store"
    : "Install CopyQ, and start it";
}

export async function diagnose(): Promise<Finding[]> {
  const history = await readHistory();
  if (!history)
    return [{ level: "warning", message: "clipboard history: no manager runs", remedy: advice() }];
  const { manager, clips, failure } = history;
  if (!failure) return [{ level: "ok", message: `clipboard history: ${clips.length} in ${manager}` }];
  return [
    {
      level: "warning",
      message: `clipboard history: ${failure}`,
      remedy: `restart ${manager}, or clear its history`,
    },
  ];
}
