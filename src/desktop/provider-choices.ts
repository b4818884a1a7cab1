/** Which providers the user has on in GNOME's overview, and in KRunner. */
import { live } from "../disk/live.ts";
import { log } from "../disk/log.ts";
import { configDirectories } from "../disk/paths.ts";
import { asKdeBoolean, kdeGroup } from "../formats/kde-config.ts";
import type { GnomeProvider, Provider, Runner } from "../plugin/provider.ts";
import { capture } from "../process/capture.ts";
import { findProgram } from "../process/processes.ts";
import type { Application } from "./applications/application.ts";
import { applications } from "./applications/catalogue.ts";

const SCHEMA = "org.gnome.desktop.search-providers";
/** It usually takes 15 ms, and far longer just after a boot. */
const GSETTINGS_TIMEOUT_MS = 3000;

/** The values as `gsettings` prints them, by key; or nothing, where it did not finish. */
type Overview = Map<string, string> | undefined;

let overview: Promise<Overview> | undefined;

/** GNOME keeps these settings in no file that we could check for changes, so each opening reads them anew. */
export function forgetChoices(): void {
  overview = undefined;
}

/** Why the provider's own desktop would not ask it, if it would not. */
export async function whyOffAtHome(provider: Provider): Promise<string | undefined> {
  return provider.kind === "gnome" ? whyOffInOverview(provider) : whyOffInKRunner(provider);
}

export async function applicationOf({
  desktopId,
}: GnomeProvider): Promise<(Application & { isListed: boolean }) | undefined> {
  const catalogue = await applications();
  const at = catalogue.called(desktopId).find((each) => catalogue.get(each).id === desktopId);
  return at === undefined ? undefined : { ...catalogue.get(at), isListed: at < catalogue.table.size };
}

async function whyOffInOverview(provider: GnomeProvider): Promise<string | undefined> {
  const application = await applicationOf(provider);
  if (!application?.isListed) return `${provider.desktopId} is ${application ? "hidden" : "not installed"}`;
  overview ??= readOverview();
  const values = await overview;
  // The user may have turned it off so that it does not see what is typed.
  if (!values) return "gsettings did not answer";
  const isIn = (key: string): boolean => values.get(key)?.includes(`'${provider.desktopId}'`) ?? false;
  const isOn = provider.onByDefault ? !isIn("disabled") : isIn("enabled");
  return isOn && values.get("disable-external") !== "true" ? undefined : "off in GNOME's search settings";
}

/** Without the program or the schema, nothing has been changed from the defaults. */
async function readOverview(): Promise<Overview> {
  if (!findProgram("gsettings")) return new Map();
  const { stdout, failure, exited } = await capture(["gsettings", "list-recursively", SCHEMA], {
    timeoutMs: GSETTINGS_TIMEOUT_MS,
  });
  if (failure) log.info("gsettings", failure);
  if (failure && !exited) return undefined;
  const lines = stdout.toString().matchAll(/^\S+ (\S+) (.*)$/gm);
  return new Map(Array.from(lines, ([, key = "", value = ""]) => [key, value]));
}

/** The user's file is read last, so that it wins. */
const krunnerPlugins = live((sources): Map<string, string> => {
  return new Map(
    configDirectories()
      .reverse()
      .flatMap(
        (folder) => sources.parse(`${folder}/krunnerrc`, (text) => [...kdeGroup(text, "Plugins")]) ?? [],
      ),
  );
});

function whyOffInKRunner({ pluginName, onByDefault }: Runner): string | undefined {
  const isOn = asKdeBoolean(krunnerPlugins().get(`${pluginName}Enabled`)) ?? onByDefault;
  return isOn ? undefined : "off in KRunner's settings";
}
