/** The terminal chosen in the desktop's own settings. */

import { currentDesktops } from "../base/session.ts";
import { configHome, dataDirectories } from "../disk/paths.ts";
import { Sources } from "../disk/sources.ts";
import { splitWords } from "../formats/shell-words.ts";
import { capture } from "../process/capture.ts";
import { findProgram } from "../process/processes.ts";

const GSETTINGS_TIMEOUT_MS = 500;
const COSMIC_ACTIONS = "cosmic/com.system76.CosmicSettings.Shortcuts/v1/system_actions";

const SETTINGS = new Map<string, () => Promise<string | undefined> | string | undefined>([
  ["gnome", () => fromGsettings("org.gnome.desktop.default-applications.terminal")],
  ["x-cinnamon", () => fromGsettings("org.cinnamon.desktop.default-applications.terminal")],
  ["mate", () => fromGsettings("org.mate.applications-terminal")],
  ["kde", () => fromFile([configHome], "kdeglobals", /^TerminalApplication=(.+)/m) ?? "konsole"],
  ["xfce", () => fromFile([configHome], "xfce4/helpers.rc", /^TerminalEmulator=(.+)/m) ?? "xfce4-terminal"],
  [
    "cosmic",
    () =>
      fromFile([configHome, ...dataDirectories()], COSMIC_ACTIONS, /^\s*Terminal:\s*"(.+)"/m) ??
      "cosmic-term",
  ],
]);

export async function desktopTerminal(): Promise<string[]> {
  const read = currentDesktops()
    .map((desktop) => SETTINGS.get(desktop))
    .find(Boolean);
  return splitWords((await read?.()) ?? "");
}

/** `gsettings` prints a string in single quotes, which is also how a shell word is written. */
async function fromGsettings(schema: string): Promise<string | undefined> {
  if (!findProgram("gsettings")) return undefined;
  const { stdout, failure } = await capture(["gsettings", "get", schema, "exec"], {
    timeoutMs: GSETTINGS_TIMEOUT_MS,
  });
  return failure ? undefined : splitWords(stdout.toString())[0];
}

function fromFile(folders: string[], name: string, setting: RegExp): string | undefined {
  const sources = new Sources();
  return folders
    .map((folder) => sources.parse(`${folder}/${name}`, (text) => setting.exec(text)?.[1]))
    .find(Boolean);
}
