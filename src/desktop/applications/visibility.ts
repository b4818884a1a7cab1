/** Which entries are shown. The scan and `doctor` go by the same reasons. */
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asList, asString, type Group } from "../../formats/desktop-entry.ts";
import type { Entry } from "./entry.ts";

/** Each reason is the key that is missing or wrong, or that hides the entry. `Name` hides Steam's tools. */
export type Fault = "Type" | "Name" | "Exec" | "URL";
export type Restriction = "OnlyShowIn" | "NotShowIn" | "NoDisplay" | "TryExec" | "Name";

const PAGE_CATEGORY = /(?:^|;)X-\w+-Settings-Panel(?:;|$)/;
/** A settings program and the name of a page, such as `cosmic-settings displays`. */
const PAGE_COMMAND = /^\S*-(?:settings|control-center) +[a-z]/;
const KDE_PAGE_COMMAND = /^(?:\S*\/)?(?:systemsettings|kcmshell)\d? +\w/;
/** What Steam runs games with. It writes their entries as it does a game's, so only the whole name tells them apart. */
const STEAM_TOOL =
  /^(?:Steam Linux Runtime\b.*|Steamworks Common Redistributables|Proton(?: -)? (?:\d+\.[\d.-]+(?: Beta)?|Experimental|Hotfix|Next|.+ Runtime)(?: \(.*\))?)$/;

/** Why the entry stands for nothing that could be started, if so. */
export function whyUnusable({ main, translate }: Entry): Fault | "Hidden" | undefined {
  if (asBoolean(main.get("Hidden"))) return "Hidden";
  const type = main.get("Type");
  if (type !== "Application" && type !== "Link") return "Type";
  if (!translate("Name")) return "Name";
  if (type === "Link") return main.get("URL") || main.get("URL[$e]") ? undefined : "URL";
  return main.get("Exec") || asBoolean(main.get("DBusActivatable")) ? undefined : "Exec";
}

/** Why a search on these desktops does not offer a usable entry, if so. */
export function whyUnlisted({ main }: Entry, desktops: string[], sources: Sources): Restriction | undefined {
  const only = asList(main.get("OnlyShowIn")?.toLowerCase());
  const not = asList(main.get("NotShowIn")?.toLowerCase());
  let isForThisDesktop = false;
  for (const desktop of desktops) {
    isForThisDesktop ||= only.includes(desktop);
    if (!isForThisDesktop && not.includes(desktop)) return "NotShowIn";
  }
  if (only.length > 0 && !isForThisDesktop) return "OnlyShowIn";
  if (asBoolean(main.get("NoDisplay")) && !isSettingsPage(main, isForThisDesktop, desktops))
    return "NoDisplay";
  if (main.get("Exec")?.includes("steam://") && STEAM_TOOL.test(main.get("Name") ?? "")) return "Name";
  const program = asString(main.get("TryExec"));
  return program === "" || sources.hasProgram(program) ? undefined : "TryExec";
}

/** Desktops keep their settings pages out of menus with `NoDisplay`, and offer them in their own search. */
function isSettingsPage(main: Group, isForThisDesktop: boolean, desktops: string[]): boolean {
  // KDE's pages do not say which desktop they are for.
  if (desktops.includes("kde") && KDE_PAGE_COMMAND.test(main.get("Exec") ?? "")) return true;
  if (!isForThisDesktop) return false;
  return PAGE_CATEGORY.test(main.get("Categories") ?? "") || PAGE_COMMAND.test(main.get("Exec") ?? "");
}
