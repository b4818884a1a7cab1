import type { Builtin } from "#plugin/builtin.ts";
import { bookmarks } from "./bookmarks/manifest.ts";
import { calc } from "./calc/manifest.ts";
import { clipboard } from "./clipboard/manifest.ts";
import { cosmicToplevel } from "./cosmic_toplevel/manifest.ts";
import { desktopEntries } from "./desktop_entries/manifest.ts";
import { documents } from "./documents/manifest.ts";
import { emoji } from "./emoji/manifest.ts";
import { files } from "./files/manifest.ts";
import { find } from "./find/manifest.ts";
import { help } from "./help/manifest.ts";
import { kwinWindows } from "./kwin_windows/manifest.ts";
import { places } from "./places/manifest.ts";
import { popShell } from "./pop_shell/manifest.ts";
import { processes } from "./processes/manifest.ts";
import { pulse } from "./pulse/manifest.ts";
import { recent } from "./recent/manifest.ts";
import { scripts } from "./scripts/manifest.ts";
import { ssh } from "./ssh/manifest.ts";
import { terminal } from "./terminal/manifest.ts";
import { web } from "./web/manifest.ts";
import { wlrToplevel } from "./wlr_toplevel/manifest.ts";
import { x11Windows } from "./x11_windows/manifest.ts";

/** Only manifests are imported here. Each loads its own code at its first search. */
export const builtins: readonly Builtin[] = [
  popShell,
  cosmicToplevel,
  wlrToplevel,
  kwinWindows,
  x11Windows,
  desktopEntries,
  calc,
  // It comes before those that would take `~/bin/backup --all` or `kill -HUP 42` for their own.
  terminal,
  files,
  find,
  recent,
  web,
  scripts,
  pulse,
  emoji,
  clipboard,
  processes,
  ssh,
  places,
  bookmarks,
  documents,
  help,
];
