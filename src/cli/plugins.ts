/** `plugins list`, `plugins enable` and `plugins disable`. */
import { type ListKey, writeListed } from "../config/edit.ts";
import { readSettings, userConfigPath } from "../config/settings.ts";
import { placeOf, Sources } from "../disk/sources.ts";
import { printable } from "../formats/text.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { discover, type Found, pluginDirectories } from "../plugin/discovery.ts";
import { isAtHome, isProviderKind, PROVIDER_KINDS } from "../plugin/provider.ts";
import { discoverProviders } from "../plugin/provider-files.ts";
import { GROUPS, groupOf, whyOff } from "../plugin/switches.ts";
import { encodeLine } from "../protocol/lines.ts";
import { type Call, unknown } from "./arguments.ts";
import { tableWithNotes } from "./print.ts";
import { asAtHome } from "./providers.ts";

/** Everything on disk and built in, with our settings applied. `sources` gets the mistakes in plugins' files. */
export function allPlugins(
  call: Call,
  builtins: readonly Builtin[],
  sources: Sources = new Sources(),
): Found[] {
  const switches = readSettings(new Sources());
  return [
    ...discover(sources, pluginDirectories(call.service.pluginDirectories), builtins),
    ...PROVIDER_KINDS.flatMap((kind) => discoverProviders(new Sources(), kind)),
  ].map((found) => {
    const reason = found.state === "enabled" ? whyOff(found, switches) : undefined;
    return reason ? { ...found, state: "disabled", reason } : found;
  });
}

export function findPlugin(id: string, call: Call, builtins: readonly Builtin[]): Found {
  const all = allPlugins(call, builtins);
  const namesakes = all.filter((found) => found.id === id);
  const found = namesakes.find(({ state }) => state !== "shadowed" && state !== "broken") ?? namesakes[0];
  if (!found)
    throw unknown(
      "plugin",
      id,
      all.map((other) => other.id),
    );
  return found;
}

/** What `--json` prints of a plugin. */
interface Listed extends Pick<Found, "id" | "name" | "kind" | "state"> {
  prefix: string | null;
  origin: string;
  reason: string | null;
}

export async function listPlugins(call: Call, builtins: readonly Builtin[]): Promise<void> {
  const listed: Listed[] = (await asAtHome(allPlugins(call, builtins))).map((found) => ({
    id: found.id,
    name: found.name,
    kind: found.kind,
    prefix: prefixOf(found, builtins) || null,
    origin: found.file ? placeOf({ file: found.file, line: found.line }) : "built-in",
    state: found.state,
    reason: found.reason ?? null,
  }));
  if (call.has("json")) {
    console.log(encodeLine(listed).trimEnd());
    return;
  }
  const providers = listed.filter(({ kind }) => isProviderKind(kind));
  console.log(pluginTable(listed.filter(({ kind }) => !isProviderKind(kind))));
  if (providers.length > 0) console.log(`\n${providerTable(providers)}`);
}

function pluginTable(plugins: Listed[]): string {
  const rows = plugins.map(({ id, name, kind, prefix, origin, state, reason }) => [
    id,
    name,
    kind,
    prefix ? JSON.stringify(prefix) : "",
    state,
    reason ? `${origin} (${reason})` : origin,
  ]);
  return tableWithNotes(["ID", "NAME", "KIND", "PREFIX", "STATE", "ORIGIN"], rows);
}

/** A provider's id is long, and already says its kind and its application. Only a broken one's file matters. */
function providerTable(providers: Listed[]): string {
  const rows = providers.map(({ id, name, origin, state, reason }) => [
    id,
    state,
    state === "broken" ? `${origin} (${reason})` : (reason ?? name),
  ]);
  return tableWithNotes(["PROVIDER", "STATE", "NAME, OR WHY IT IS OFF"], rows);
}

function prefixOf({ id, definition }: Found, builtins: readonly Builtin[]): string | null | undefined {
  switch (definition?.kind) {
    case "builtin":
      return definition.prefix?.regex ?? builtins.find((builtin) => builtin.id === id)?.help;
    case "process":
      return definition.manifest.query.help || definition.manifest.query.regex;
    case "script":
      return definition.manifest.triggers[0];
    case "rule":
      return definition.keywords[0];
    case "krunner":
      return definition.regex;
    default:
      return undefined;
  }
}

export async function switchPlugin(call: Call, builtins: readonly Builtin[]): Promise<void> {
  const id = call.operand;
  const enable = call.command.name === "plugins enable";
  const { enabled, disabled } = readSettings(new Sources());
  // A plugin that has been removed can still be taken off a list.
  if (![...enabled, ...disabled, ...GROUPS].includes(id)) findPlugin(id, call, builtins);
  await (enable ? turnOn(id) : turnOff(id));
  if (!enable) await builtins.find((builtin) => builtin.id === id)?.discard?.();
  const now = allPlugins(call, builtins).filter((found) => found.id === id);
  if (enable && now[0] && !now.some(({ state }) => state === "enabled"))
    throw new Error(`${id} is still ${now[0].state}: ${now[0].reason}`);
  console.log(`${printable(id)} is ${enable ? "enabled" : "disabled"} (${userConfigPath})`);
}

/** Only providers are off unless they are listed. */
async function turnOn(id: string): Promise<void> {
  await setListed("disabled", id, false);
  if (isProviderKind(groupOf(id) ?? id)) await setListed("enabled", id, true);
}

async function turnOff(id: string): Promise<void> {
  const chosen = readSettings(new Sources()).enabled.filter((each) => each === id || groupOf(each) === id);
  for (const each of chosen) await setListed("enabled", each, false);
  // A whole kind that is now off by default is not put in `disabled`, which would overrule enabling one later.
  const isOff = chosen.length > 0 && isProviderKind(id) && !isAtHome(id);
  if (!isOff) await setListed("disabled", id, true);
}

async function setListed(key: ListKey, id: string, isListed: boolean): Promise<void> {
  const current = readSettings(new Sources())[key];
  if (current.includes(id) !== isListed) await writeListed(key, id, isListed, current);
}
