/** `plugins list`, `plugins enable` and `plugins disable`. */
import { writeDisabled } from "../config/edit.ts";
import { readSettings, userConfigPath } from "../config/settings.ts";
import { placeOf, Sources } from "../disk/sources.ts";
import { printable } from "../formats/text.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { discover, type Found, pluginDirectories } from "../plugin/discovery.ts";
import { encodeLine } from "../protocol/lines.ts";
import { isDisabled } from "../service/registry.ts";
import { type Call, unknown } from "./arguments.ts";
import { heading, table } from "./print.ts";

const BY_SETTING = "by the `disabled` setting";

/** Everything on disk and built in, with the settings applied. */
export function allPlugins(
  call: Call,
  builtins: readonly Builtin[],
  sources: Sources = new Sources(),
): Found[] {
  const { disabled } = readSettings(new Sources());
  return discover(sources, pluginDirectories(call.service.pluginDirectories), builtins).map((found) =>
    found.state === "enabled" && isDisabled(found.id, disabled)
      ? { ...found, state: "disabled", reason: BY_SETTING }
      : found,
  );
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

export function listPlugins(call: Call, builtins: readonly Builtin[]): void {
  const listed = allPlugins(call, builtins).map((found) => ({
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
  const rows = listed.map(({ id, name, kind, prefix, origin, state, reason }) =>
    [
      id,
      name,
      kind,
      prefix ? JSON.stringify(prefix) : "",
      state,
      reason ? `${origin} (${reason})` : origin,
    ].map(printable),
  );
  console.log(table([heading("ID", "NAME", "KIND", "PREFIX", "STATE", "ORIGIN"), ...rows]));
}

function prefixOf({ id, definition }: Found, builtins: readonly Builtin[]): string | null | undefined {
  switch (definition?.kind) {
    case "builtin":
      return definition.prefix?.regex ?? builtins.find((builtin) => builtin.id === id)?.help;
    case "process":
      return definition.manifest.query.help || definition.manifest.query.regex;
    case "script":
      return definition.manifest.triggers[0];
    default:
      return definition?.keywords[0];
  }
}

export async function switchPlugin(call: Call, builtins: readonly Builtin[]): Promise<void> {
  const id = call.operand;
  const enable = call.command.name === "plugins enable";
  const { disabled } = readSettings(new Sources());
  // A plugin that has been removed can still be taken off the list.
  if (!disabled.includes(id) && id !== "search") findPlugin(id, call, builtins);
  if (enable === disabled.includes(id)) await writeDisabled(id, !enable, disabled);
  const now = allPlugins(call, builtins).filter((found) => found.id === id);
  if (enable && now[0] && !now.some(({ state }) => state === "enabled"))
    throw new Error(`${id} is still ${now[0].state}: ${now[0].reason}`);
  console.log(`${printable(id)} is ${enable ? "enabled" : "disabled"} (${userConfigPath})`);
}
