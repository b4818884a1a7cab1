/** A built-in, run in this process and loaded at its first search. */
import { whenReady } from "../base/time.ts";
import type { Builtin, Engine, ServiceOptions } from "../plugin/builtin.ts";
import type { Awaitable } from "../plugin/item.ts";
import { PATIENCE_MS, type Plugin, Priority } from "../plugin/plugin.ts";

export function hostBuiltin(builtin: Builtin, options: ServiceOptions): Plugin {
  const { id, name, description, icon, help, order, longList, waitMs = PATIENCE_MS } = builtin;
  let engine: Engine | undefined;
  const keep = (loaded: Engine): Engine => {
    engine = loaded;
    return loaded;
  };
  const load = (): Awaitable<Engine> => engine ?? whenReady(builtin.load(), keep);
  return {
    id,
    name,
    description,
    icon,
    help,
    order,
    longList,
    waitMs,
    terms: builtin.terms,
    builtin: true,
    priority: Priority.Default,
    claim: (query) => builtin.claim(query, options),
    search: (query, context) => whenReady(load(), (loaded) => loaded.search(query, context)),
    everything: () => engine?.everything?.(),
    warm: async () => (await load()).warm?.(),
    rest: () => engine?.rest?.(),
    stop: () => engine?.stop?.(),
  };
}
