/** The plugins that are on, kept in step with the files and the settings. */
import { settings } from "../config/settings.ts";
import { live } from "../disk/live.ts";
import { programDirectories } from "../disk/paths.ts";
import { hostBuiltin } from "../hosts/builtin.ts";
import { withChangedPrefix } from "../hosts/changed-prefix.ts";
import { hostProcess } from "../hosts/process.ts";
import { hostRule } from "../hosts/rule.ts";
import { hostScript } from "../hosts/script.ts";
import type { Builtin, ServiceOptions } from "../plugin/builtin.ts";
import { type Definition, discover, type Found, pluginDirectories } from "../plugin/discovery.ts";
import type { Plugin } from "../plugin/plugin.ts";

export class Registry {
  private readonly found: () => Found[];
  private basis?: { found: Found[]; disabled: string[] };
  private hosted: { entry: Found; plugin: Plugin }[] = [];
  private plugins: Plugin[] = [];

  constructor(
    private readonly builtins: readonly Builtin[],
    private readonly options: ServiceOptions,
  ) {
    const directories = pluginDirectories(options.pluginDirectories);
    const key = [directories, programDirectories()];
    this.found = live((sources) => discover(sources, directories, builtins), { name: "plugins", key });
  }

  /** A plugin whose manifest did not change carries on, with its process. */
  current(): readonly Plugin[] {
    const found = this.found();
    const { disabled } = settings();
    if (this.basis?.found === found && this.basis.disabled === disabled) return this.plugins;
    this.basis = { found, disabled };
    const before = new Map(this.hosted.map(({ entry, plugin }) => [JSON.stringify(entry), plugin]));
    this.hosted = found.flatMap((entry) => {
      if (entry.state !== "enabled" || !entry.definition || isDisabled(entry.id, disabled)) return [];
      const kept = before.size > 0 ? before.get(JSON.stringify(entry)) : undefined;
      return { entry, plugin: kept ?? host(entry, entry.definition, this.builtins, this.options) };
    });
    this.plugins = this.hosted.map(({ plugin }) => plugin);
    for (const plugin of before.values()) if (!this.plugins.includes(plugin)) plugin.stop?.();
    return this.plugins;
  }

  rest(): void {
    for (const plugin of this.plugins) plugin.rest?.();
  }

  stop(): void {
    for (const plugin of this.plugins) plugin.stop?.();
  }
}

/** `search`, the folder of the rules, stands for all of them. */
export function isDisabled(id: string, disabled: string[]): boolean {
  return disabled.includes(id) || (id.startsWith("search/") && disabled.includes("search"));
}

function host(
  { id, name }: Found,
  definition: Definition,
  builtins: readonly Builtin[],
  options: ServiceOptions,
): Plugin {
  switch (definition.kind) {
    case "process":
      return hostProcess(id, definition.argv, definition.manifest);
    case "script":
      return hostScript(id, definition.folder, definition.manifest);
    case "rule":
      return hostRule(id, name, definition.rule, definition.keywords);
    case "builtin": {
      const builtin = builtins.find((candidate) => candidate.id === id);
      if (!builtin) throw new Error(`there is no built-in plugin ${id}`);
      const plugin = hostBuiltin(builtin, options);
      return definition.prefix ? withChangedPrefix(plugin, definition.prefix) : plugin;
    }
  }
}
