/** What `plugins list` and `doctor` say of GNOME's and KRunner's providers. Neither starts one. */
import { messageOf } from "../base/errors.ts";
import { readSettings } from "../config/settings.ts";
import { applicationOf, whyOffAtHome } from "../desktop/provider-choices.ts";
import { Sources } from "../disk/sources.ts";
import { readFailures } from "../hosts/providers/failures.ts";
import { TOLERATED_FAILURES } from "../hosts/providers/link.ts";
import { BUS_DAEMON, callOnce } from "../ipc/dbus/bus.ts";
import type { Found } from "../plugin/discovery.ts";
import type { Finding } from "../plugin/finding.ts";
import { isProvider, isProviderKind, PROVIDER_KINDS, type Provider } from "../plugin/provider.ts";
import { followsDesktop } from "../plugin/switches.ts";

/** A provider that has not been asked since may well be mended. */
const FAILURE_KEPT_MS = 7 * 24 * 3600 * 1000;

const TITLES = { gnome: "GNOME search providers", krunner: "KRunner plugins" };

/** Names each provider after its application, and marks it disabled if its own desktop's settings turn it off. */
export function asAtHome(plugins: Found[]): Promise<Found[]> {
  const switches = readSettings(new Sources());
  return Promise.all(
    plugins.map(async (found): Promise<Found> => {
      const { id, state, definition } = found;
      if (!isProvider(definition)) return found;
      const application = definition.kind === "gnome" ? await applicationOf(definition) : undefined;
      const named = { ...found, name: application?.name ?? found.name };
      const reason = state === "enabled" && followsDesktop(id, switches) && (await whyOffAtHome(definition));
      return reason ? { ...named, state: "disabled", reason } : named;
    }),
  );
}

/** `plugins` has been through `asAtHome`. A bad file is usually some package's fault, and only a warning. */
export async function checkProviders(plugins: Found[]): Promise<Finding[]> {
  const providers = plugins.filter(({ kind, state }) => isProviderKind(kind) && state !== "shadowed");
  const on = providers.filter(({ state }) => state === "enabled");
  const broken = providers
    .filter(({ state }) => state === "broken")
    .map(
      ({ file, reason = "" }): Finding => ({
        level: "warning",
        file,
        message: reason,
        remedy: "correct or remove the file",
      }),
    );
  const counts = PROVIDER_KINDS.flatMap((kind): Finding | [] => {
    const count = (list: Found[]): number => list.filter((found) => found.kind === kind).length;
    if (count(providers) === 0) return [];
    return { level: "ok", message: `${TITLES[kind]}: ${count(on)} of ${count(providers)} are on` };
  });
  return [...broken, ...(on.length > 0 ? await checkServices(on) : []), ...checkFailures(on), ...counts];
}

function checkFailures(providers: Found[]): Finding[] {
  return readFailures()
    .filter(({ inARow, atMs }) => inARow >= TOLERATED_FAILURES && Date.now() - atMs < FAILURE_KEPT_MS)
    .filter(({ id }) => providers.some((provider) => provider.id === id))
    .map(({ id, inARow, message }) => ({
      level: "warning",
      message: `${id} failed its last ${inARow} searches: ${message}`,
      remedy: `restart or update its application, or run pop-launcher plugins disable ${id}`,
    }));
}

async function checkServices(providers: Found[]): Promise<Finding[]> {
  let names: unknown[];
  try {
    const ask = (member: string): Promise<unknown[]> => callOnce("session", { ...BUS_DAEMON, member });
    names = (await Promise.all([ask("ListNames"), ask("ListActivatableNames")])).flat(2);
  } catch (error) {
    const message = `providers cannot be asked: ${messageOf(error)}`;
    return [{ level: "warning", message, remedy: "run it inside the desktop session" }];
  }
  return providers.flatMap(({ id, file, definition }): Finding | [] => {
    if (!isProvider(definition) || comesAndGoes(definition) || names.includes(definition.busName)) return [];
    return {
      level: "warning",
      file,
      message: `${id}: ${definition.busName} is not running, and the bus cannot start it`,
      remedy: `start its application, or run pop-launcher plugins disable ${id}`,
    };
  });
}

/** Such a provider is meant to answer only while its application runs. */
function comesAndGoes(provider: Provider): boolean {
  return provider.kind === "gnome" ? !provider.autoStart : provider.busName.endsWith("*");
}
