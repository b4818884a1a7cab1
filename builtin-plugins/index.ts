import type { Builtin } from "#plugin/builtin.ts";
import { calc } from "./calc/manifest.ts";
import { cosmicToplevel } from "./cosmic_toplevel/manifest.ts";
import { desktopEntries } from "./desktop_entries/manifest.ts";
import { files } from "./files/manifest.ts";
import { find } from "./find/manifest.ts";
import { help } from "./help/manifest.ts";
import { keywords } from "./keywords.ts";
import { popShell } from "./pop_shell/manifest.ts";
import { providers } from "./providers.ts";
import { pulse } from "./pulse/manifest.ts";
import { recent } from "./recent/manifest.ts";
import { scripts } from "./scripts/manifest.ts";
import { sources } from "./sources.ts";
import { terminal } from "./terminal/manifest.ts";
import { web } from "./web/manifest.ts";
import { wlrToplevel } from "./wlr_toplevel/manifest.ts";

/** Only manifests are imported here. Each loads its own code at its first search. */
export const builtins: readonly Builtin[] = [
  popShell,
  cosmicToplevel,
  wlrToplevel,
  ...providers,
  desktopEntries,
  calc,
  files,
  find,
  recent,
  terminal,
  web,
  scripts,
  pulse,
  ...keywords,
  ...sources,
  help,
];
