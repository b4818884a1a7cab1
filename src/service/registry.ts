/** The plugins that are on, kept in step with the files and the settings. */

import { languages } from "../base/session.ts";
import type { Pace } from "../base/time.ts";
import { settings } from "../config/settings.ts";
import { live } from "../disk/live.ts";
import { programDirectories } from "../disk/paths.ts";
import { hostBuiltin } from "../hosts/builtin.ts";
import { withChangedPrefix } from "../hosts/changed-prefix.ts";
import { hostProcess } from "../hosts/process.ts";
import { hostProvider } from "../hosts/provider.ts";
import { hostRule } from "../hosts/rule.ts";
import { hostScript } from "../hosts/script.ts";
import { type Builtin, MIN_EXTRA_LENGTH, type ServiceOptions } from "../plugin/builtin.ts";
import { type Definition, discover, type Found, pluginDirectories } from "../plugin/discovery.ts";
import type { Plugin } from "../plugin/plugin.ts";
import { PROVIDER_KINDS, type ProviderKind, providerDirectories } from "../plugin/provider.ts";
import { discoverProviders } from "../plugin/provider-files.ts";
import { mayBeOn, type Switches, whyOff } from "../plugin/switches.ts";
import { inBackground } from "../process/background.ts";

/** A text that is no keyword. A plugin that claims it takes part in ordinary searches. */
const ANY_WORD = "word";

export class Registry {
  private readonly found: () => Found[];
  private readonly providers = new Map<ProviderKind, () => Found[]>();
  /** `kinds` are those of the providers that may be on, and `lists` all that was found. */
  private basis?: { switches: Switches; kinds: ProviderKind[]; lists: Found[][] };
  private hosted: { entry: Found; plugin: Plugin }[] = [];
  private plugins: Plugin[] = [];
  private needsProviders = false;

  constructor(
    private readonly builtins: readonly Builtin[],
    private readonly options: ServiceOptions,
  ) {
    const directories = pluginDirectories(options.pluginDirectories);
    const key = [directories, programDirectories()];
    this.found = live((sources) => discover(sources, directories, builtins), { name: "plugins", key });
  }

  /** The plugins that could have a say in this text. A start does without the providers while it can. */
  forText(text: string): readonly Plugin[] {
    return text.length >= MIN_EXTRA_LENGTH ? this.current() : this.update();
  }

  /** All the plugins that are on, providers included. */
  current(): readonly Plugin[] {
    if (!this.needsProviders) this.basis = undefined;
    this.needsProviders = true;
    return this.update();
  }

  /** A plugin whose manifest did not change carries on, with its process. */
  private update(): readonly Plugin[] {
    const { needsProviders } = this;
    const switches = settings();
    const known = this.basis?.switches === switches ? this.basis : undefined;
    const kinds = known?.kinds ?? PROVIDER_KINDS.filter((kind) => needsProviders && mayBeOn(kind, switches));
    const lists = [this.found(), ...kinds.map((kind) => this.providersOf(kind))];
    if (known?.lists.every((list, at) => list === lists[at])) return this.plugins;
    this.basis = { switches, kinds, lists };
    const before = new Map(this.hosted.map(({ entry, plugin }) => [JSON.stringify(entry), plugin]));
    this.hosted = lists.flat().flatMap((entry) => {
      if (entry.state !== "enabled" || !entry.definition || whyOff(entry, switches)) return [];
      const kept = before.size > 0 ? before.get(JSON.stringify(entry)) : undefined;
      return { entry, plugin: kept ?? host(entry, entry.definition, this.builtins, this.options) };
    });
    this.plugins = this.hosted.map(({ plugin }) => plugin);
    for (const plugin of before.values()) if (!this.plugins.includes(plugin)) plugin.stop?.();
    if (needsProviders) this.discardUnused();
    return this.plugins;
  }

  private discardUnused(): void {
    for (const { id, discard } of this.builtins)
      if (discard && !this.plugins.some((plugin) => plugin.id === id)) inBackground(id, discard());
  }

  /** Loads the built-ins that any text is given to, and what they read, before the user has typed one. */
  async warmUp(pace: Pace): Promise<void> {
    for (const plugin of this.current()) {
      if (!plugin.builtin || plugin.claim(ANY_WORD) === "none") continue;
      await pace.pause();
      await plugin.warm?.();
    }
  }

  rest(): void {
    for (const plugin of this.plugins) plugin.rest?.();
  }

  stop(): void {
    for (const plugin of this.plugins) plugin.stop?.();
  }

  private providersOf(kind: ProviderKind): Found[] {
    const found = this.providers.get(kind) ?? liveProviders(kind);
    this.providers.set(kind, found);
    return found();
  }
}

function liveProviders(kind: ProviderKind): () => Found[] {
  return live((sources) => discoverProviders(sources, kind), {
    name: `${kind} providers`,
    key: [providerDirectories(kind), languages()],
  });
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
    case "gnome":
    case "krunner":
      return hostProvider(id, name, definition);
    case "builtin": {
      const builtin = builtins.find((candidate) => candidate.id === id);
      if (!builtin) throw new Error(`there is no built-in plugin ${id}`);
      const plugin = hostBuiltin(builtin, options);
      return definition.prefix ? withChangedPrefix(plugin, definition.prefix, builtin.query) : plugin;
    }
  }
}
