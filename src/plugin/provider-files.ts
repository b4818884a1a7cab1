/** Finds and reads the files by which providers announce themselves. Asks and starts none. */
import { languages } from "../base/session.ts";
import type { Sources } from "../disk/sources.ts";
import { asString, type Group, parseDesktopEntry } from "../formats/desktop-entry.ts";
import { asKdeBoolean } from "../formats/kde-config.ts";
import type { Found } from "./discovery.ts";
import { type Provider, type ProviderKind, providerDirectories } from "./provider.ts";

/** By "Valid Names" in the D-Bus specification. The bus drops a client that sends any other. */
const BUS_NAME = /^[a-z_-][\w-]*(\.[a-z_-][\w-]*)+$/i;
const BUS_NAME_START = /^[\w.-]+\*$/;
const OBJECT_PATH = /^(\/|(\/\w+)+)$/;

/** The built-in that a provider would repeat, by the provider's id. */
const REPEATS = new Map([
  ["gnome/org.gnome.Calculator", "calculator"],
  ["gnome/gnome-calculator", "calculator"],
  ["gnome/gnome-calculator_gnome-calculator", "calculator"],
  ["gnome/org.gnome.Settings", "search for settings panels"],
  ["gnome/gnome-control-center", "search for settings panels"],
  ["krunner/windows", "list of windows"],
]);

interface Described {
  /** The id without its kind. */
  shortId: string;
  name: string;
  provider: Provider;
}

const FORMATS = {
  gnome: { extension: ".ini", group: "Shell Search Provider", describe: describeGnomeProvider },
  krunner: { extension: ".desktop", group: "Desktop Entry", describe: describeRunner },
};

/** Of two files with one name, or for one object on the bus, the first wins. */
export function discoverProviders(sources: Sources, kind: ProviderKind): Found[] {
  const winners = new Map<string, string>();
  return providerDirectories(kind).flatMap((folder) =>
    sources
      .list(folder)
      .filter((name) => name.endsWith(FORMATS[kind].extension) && !name.startsWith("."))
      .flatMap((name): Found | [] => {
        const file = `${folder}/${name}`;
        if (!sources.stat(file)) return [];
        const { definition, ...found } = readProvider(sources, kind, file, name);
        if (!definition) return found;
        const identities = [name, definition.busName + definition.objectPath];
        const winner = identities.map((identity) => winners.get(identity)).find(Boolean);
        if (winner) return { ...found, definition, state: "shadowed", reason: `${winner} comes first` };
        for (const identity of identities) winners.set(identity, file);
        return { ...found, definition };
      }),
  );
}

function readProvider(
  sources: Sources,
  kind: ProviderKind,
  file: string,
  fileName: string,
): Found & { definition?: Provider } {
  const { extension, group, describe } = FORMATS[kind];
  const stem = fileName.slice(0, -extension.length);
  const described = sources.parse(file, (text) => {
    const keys = parseDesktopEntry(text).get(group);
    if (!keys) throw new Error(`it has no [${group}] group`);
    return describe(keys, stem);
  });
  if (!described) {
    const reason = sources.problems.at(-1)?.message;
    return { id: `${kind}/${stem}`, name: stem, file, kind, state: "broken", reason };
  }
  const id = `${kind}/${described.shortId}`;
  const definition = { ...described.provider, repeats: REPEATS.get(id) };
  return { id, name: described.name, file, kind, definition, state: "enabled" };
}

function describeGnomeProvider(keys: Group): Described {
  const desktopId = required(keys, "DesktopId", /^[^/"'#]+$/, "a desktop file's name");
  const shortId = desktopId.replace(/\.desktop$/, "");
  return {
    shortId,
    name: shortId,
    provider: {
      kind: "gnome",
      desktopId: `${shortId}.desktop`,
      busName: required(keys, "BusName", BUS_NAME, "a bus name"),
      objectPath: required(keys, "ObjectPath", OBJECT_PATH, "an object path"),
      version: Number(keys.get("Version")) >= 2 ? 2 : 1,
      autoStart: !/^(false|0)$/i.test(keys.get("AutoStart") ?? ""),
      onByDefault: !/^(true|1)$/i.test(keys.get("DefaultDisabled") ?? ""),
    },
  };
}

function describeRunner(keys: Group, stem: string): Described {
  const [serviceKey, pathKey] = ["X-Plasma-DBusRunner-Service", "X-Plasma-DBusRunner-Path"];
  const isWildcard = keys.get(serviceKey)?.endsWith("*");
  const pluginName = asString(keys.get("X-KDE-PluginInfo-Name")) || stem;
  const names = [...languages().map((language) => keys.get(`Name[${language}]`)), keys.get("Name")];
  return {
    shortId: pluginName,
    name: asString(names.find(Boolean)) || pluginName,
    provider: {
      kind: "krunner",
      pluginName,
      busName: required(keys, serviceKey, isWildcard ? BUS_NAME_START : BUS_NAME, "a bus name"),
      objectPath: keys.has(pathKey) ? required(keys, pathKey, OBJECT_PATH, "an object path") : "/runner",
      icon: asString(keys.get("Icon")),
      hasConfig: keys.get("X-Plasma-API") === "DBus2",
      minLetters: Number(keys.get("X-Plasma-Runner-Min-Letter-Count")) || 0,
      regex: asString(keys.get("X-Plasma-Runner-Match-Regex")),
      onByDefault: asKdeBoolean(keys.get("X-KDE-PluginInfo-EnabledByDefault")) ?? false,
    },
  };
}

function required(keys: Group, key: string, shape: RegExp, what: string): string {
  const value = asString(keys.get(key));
  if (value === "") throw new Error(`\`${key}\` is missing`);
  if (!shape.test(value)) throw new Error(`\`${key}\` is not ${what}: ${JSON.stringify(value)}`);
  return value;
}
