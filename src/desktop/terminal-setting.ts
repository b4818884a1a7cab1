/** The terminal chosen in the desktop's own settings. */

import * as v from "valibot";
import { currentDesktops } from "../base/session.ts";
import { configDirectories, configHome, dataDirectories } from "../disk/paths.ts";
import { Sources } from "../disk/sources.ts";
import { asList, asString, type Group, parseDesktopEntry } from "../formats/desktop-entry.ts";
import { parseRon } from "../formats/ron.ts";
import { quoteWord, splitWords } from "../formats/shell-words.ts";
import { capture } from "../process/capture.ts";
import { findProgram } from "../process/processes.ts";

const GSETTINGS_TIMEOUT_MS = 500;
const COSMIC_ACTIONS = "cosmic/com.system76.CosmicSettings.Shortcuts/v1/system_actions";

const SETTINGS = new Map<string, () => Promise<string | undefined> | string | undefined>([
  ["gnome", () => fromGsettings("org.gnome.desktop.default-applications.terminal")],
  ["x-cinnamon", () => fromGsettings("org.cinnamon.desktop.default-applications.terminal")],
  ["mate", () => fromGsettings("org.mate.applications-terminal")],
  ["kde", fromKde],
  ["xfce", fromXfce],
  ["cosmic", fromCosmic],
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

function fromKde(): string {
  const setting = fromFile(configDirectories(), "kdeglobals", (text) =>
    // KDE marks keys and groups with flags such as `[$e]`.
    parseDesktopEntry(text.replace(/\[\$\w+\]/g, ""))
      .get("General")
      ?.get("TerminalApplication"),
  );
  return asString(setting) || "konsole";
}

/** The setting names a helper, which is a file that names the programs to try and their options. */
function fromXfce(): string {
  const setting = (text: string): string | undefined =>
    /^\s*TerminalEmulator\s*=(.*)/m.exec(text)?.[1]?.trim();
  const id = fromFile(configDirectories(), "xfce4/helpers.rc", setting) ?? "xfce4-terminal";
  const helper = fromFile(dataDirectories(), `xfce4/helpers/${id}.desktop`, (text): Group | undefined =>
    parseDesktopEntry(text).get("Desktop Entry"),
  );
  const program = asList(helper?.get("X-XFCE-Binaries")).find((name) => findProgram(name)) ?? id;
  const [command = "%B"] = asList(helper?.get("X-XFCE-Commands"));
  return command.replace("%B", () => quoteWord(program));
}

function fromCosmic(): string {
  const Actions = v.object({ Terminal: v.optional(v.string()) });
  const setting = (text: string): string | undefined => v.parse(Actions, parseRon(text).value).Terminal;
  return fromFile([configHome, ...dataDirectories()], COSMIC_ACTIONS, setting) ?? "cosmic-term";
}

/** From the first folder whose file of that name has the setting. */
function fromFile<T>(
  folders: string[],
  name: string,
  setting: (text: string) => T | undefined,
): T | undefined {
  const sources = new Sources();
  return folders
    .values()
    .map((folder) => sources.parse(`${folder}/${name}`, setting))
    .find(Boolean);
}
