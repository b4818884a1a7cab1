/** Finds the plugins on disk, and settles which of two with one name wins. Loads and starts none. */

import { realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { configHome, expandHome, launcherDirectories } from "../disk/paths.ts";
import type { Sources } from "../disk/sources.ts";
import type { Builtin } from "./builtin.ts";
import type { ProcessManifest } from "./process-manifest.ts";
import type { Provider } from "./provider.ts";
import type { Rule } from "./rule-file.ts";
import type { ScriptManifest } from "./script-manifest.ts";
import { manifestOf } from "./stock-manifest.ts";

/** Written into a plugins folder by `install --plugins`: the built-ins that are on. */
export const SELECTION_FILE = "builtins.txt";

export type Definition =
  | { kind: "builtin"; prefix?: ProcessManifest["query"] }
  | { kind: "process"; argv: string[]; manifest: ProcessManifest }
  | { kind: "script"; folder: string; manifest: ScriptManifest }
  | { kind: "rule"; rule: Rule; keywords: string[] }
  | Provider;

export interface Found {
  id: string;
  name: string;
  /** The file that defines it; none for a built-in with no manifest on disk. */
  file?: string;
  line?: number;
  kind: Definition["kind"];
  /** Missing where the file is broken. */
  definition?: Definition;
  state: "enabled" | "shadowed" | "broken" | "unavailable" | "disabled";
  /** Why it is not enabled. */
  reason?: string;
}

/** Where plugins are looked for. An earlier folder wins. */
export function pluginDirectories(extra: string[] = []): string[] {
  const own = launcherDirectories.map((folder) => `${folder}/plugins`);
  const firstSystem = own.indexOf("/etc/pop-launcher/plugins");
  return [
    ...new Set([
      ...extra.map((folder) => resolve(folder)),
      ...own.slice(0, firstSystem),
      `${configHome}/native-launcher/plugins`,
      ...own.slice(firstSystem),
      "/usr/share/native-launcher/plugins",
    ]),
  ];
}

/** Users' plugins in order of precedence, and then the built-ins. Providers have provider-files.ts. */
export function discover(sources: Sources, directories: string[], builtins: readonly Builtin[]): Found[] {
  const found: Found[] = [];
  const usual = pluginDirectories();
  for (const directory of directories) {
    if (!usual.includes(directory) && !sources.stat(directory)?.isDirectory())
      sources.report(directory, "--plugin-dir names no folder");
    for (const id of sources.list(directory)) {
      const folder = `${directory}/${id}`;
      if (id.startsWith(".") || !sources.stat(folder)?.isDirectory()) continue;
      const builtin = builtins.find((candidate) => candidate.id === id);
      found.push(...readFolder(sources, folder, id, builtin));
    }
  }
  for (const { id, name } of builtins) {
    if (found.some((entry) => entry.id === id && entry.kind === "builtin")) continue;
    found.push({ id, name, kind: "builtin", definition: { kind: "builtin" }, state: "enabled" });
  }
  markShadowed(found, builtins);
  markLeftOut(found, sources, directories, builtins);
  const place = ({ kind, id }: Found): number =>
    kind === "builtin" ? builtins.findIndex((b) => b.id === id) : -1;
  return found.sort((a, b) => place(a) - place(b));
}

function readFolder(sources: Sources, folder: string, id: string, builtin?: Builtin): Found[] {
  /** What a file defines, or one broken entry with the problem that reading it reported. */
  const read = (
    name: string,
    kind: Found["kind"],
    define: (text: string, file: string) => Found[],
  ): Found[] => {
    const file = `${folder}/${name}`;
    const entries = sources.parse(file, (text) => define(text, file));
    if (entries) return entries;
    const { line, message } = sources.problems.at(-1) ?? {};
    const brokenId = kind === "rule" ? `search/${name}` : id;
    return [{ id: brokenId, name: brokenId, file, line, kind, state: "broken", reason: message }];
  };
  const names = sources.list(folder).filter((name) => !name.startsWith("."));
  const has = (name: string): boolean =>
    names.includes(name) && sources.stat(`${folder}/${name}`) !== undefined;
  const found: Found[] = [];
  if (has("plugin.ron")) {
    found.push(
      ...read("plugin.ron", "process", (text, file) => [processPlugin(sources, text, file, id, builtin)]),
    );
  } else if (has("plugin.toml")) {
    found.push(...read("plugin.toml", "script", (text, file) => [scriptPlugin(text, file, folder, id)]));
  }
  if (id !== "search") return found;
  for (const name of names.filter((name) => name.endsWith(".ron") && name !== "plugin.ron" && has(name))) {
    found.push(...read(name, "rule", (text, file) => rules(sources, text, file)));
  }
  return found;
}

function processPlugin(sources: Sources, text: string, file: string, id: string, builtin?: Builtin): Found {
  const asBuiltin = ({ name }: Builtin, prefix?: ProcessManifest["query"]): Found => ({
    id,
    name,
    file,
    kind: "builtin",
    definition: { kind: "builtin", prefix },
    state: "enabled",
  });
  const isOursOrMissing = (path?: string): boolean => {
    if (!path || !sources.stat(path)) return true;
    const target = realpathSync.native(path);
    return basename(target) === "pop-launcher" || target === process.execPath;
  };
  // Most manifests are as `install` wrote them, and a start with no index is spared the parser.
  if (
    builtin &&
    text === manifestOf(builtin) &&
    isOursOrMissing(resolve(file, "..", `${builtin.executable}`))
  )
    return asBuiltin(builtin);
  const { parseProcessManifest } = require("./process-manifest.ts") as typeof import("./process-manifest.ts");
  const manifest = parseProcessManifest(text);
  const { bin, query } = manifest;
  const executable = bin ? resolve(file, "..", bin.path) : undefined;
  const standsForUs = isOursOrMissing(executable);
  if (builtin && standsForUs) {
    const stock = [builtin.query?.regex, ...(builtin.stockRegexes ?? [])];
    return asBuiltin(builtin, query.regex && !stock.includes(query.regex) ? query : undefined);
  }
  const entry = { id, name: manifest.name, file, kind: "process" } as const;
  // Started under a name that it does not know, our binary would be a second service.
  if (id === "search" && standsForUs)
    return { ...entry, state: "shadowed", reason: "search rules are built in" };
  if (!bin || !executable) throw new Error('`bin` is missing: add `bin: (path: "…")`');
  const definition: Definition = { kind: "process", argv: [executable, ...bin.args], manifest };
  return { ...entry, definition, state: "enabled" };
}

function scriptPlugin(text: string, file: string, folder: string, id: string): Found {
  const { parseScriptManifest } = require("./script-manifest.ts") as typeof import("./script-manifest.ts");
  const manifest = parseScriptManifest(text);
  const definition: Definition = { kind: "script", folder, manifest };
  return { id, name: manifest.metadata.name, file, kind: "script", definition, state: "enabled" };
}

function rules(sources: Sources, text: string, file: string): Found[] {
  const { parseRuleFile } = require("./rule-file.ts") as typeof import("./rule-file.ts");
  return parseRuleFile(text).map(({ rule, line }) => {
    const keywords = "StartsWith" in rule.pattern ? rule.pattern.StartsWith : rule.pattern.StartsWithKeyword;
    const key = rule.id ?? keywords[0] ?? "";
    const missing = rule.conditions.find(({ Exists }) =>
      /^[/~]/.test(Exists) ? !sources.stat(expandHome(Exists)) : !sources.hasProgram(Exists),
    );
    return {
      id: `search/${key}`,
      name: rule.name || key,
      file,
      line,
      kind: "rule",
      definition: { kind: "rule", rule, keywords },
      state: missing ? "unavailable" : "enabled",
      reason: missing && `${missing.Exists} does not exist`,
    };
  });
}

/** The first of a name wins. Rules, built-ins and the plugins that replace one go by id instead. */
function markShadowed(found: Found[], builtins: readonly Builtin[]): void {
  const winners = new Map<string, Found>();
  for (const entry of found) {
    if (entry.state !== "enabled") continue;
    const byId = entry.kind === "rule" || builtins.some(({ id }) => id === entry.id);
    const identity = byId ? `id ${entry.id}` : `name ${entry.name}`;
    const winner = winners.get(identity);
    if (winner) Object.assign(entry, { state: "shadowed", reason: `${winner.file} comes first` });
    else winners.set(identity, entry);
  }
}

function markLeftOut(
  found: Found[],
  sources: Sources,
  directories: string[],
  builtins: readonly Builtin[],
): void {
  const file = directories
    .map((directory) => `${directory}/${SELECTION_FILE}`)
    .find((path) => sources.stat(path));
  const chosen = file && sources.parse(file, (text) => text.replace(/#.*/g, "").split(/\s+/));
  if (!chosen) return;
  for (const entry of found) {
    const installable = builtins.some(({ id, executable }) => id === entry.id && executable);
    if (entry.kind !== "builtin" || entry.state !== "enabled" || !installable || chosen.includes(entry.id))
      continue;
    Object.assign(entry, { state: "disabled", reason: `not listed in ${file}` });
  }
}
