/** Started under a built-in's executable name, the binary is that plugin, for any service. */
import { hostBuiltin } from "../hosts/builtin.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { finishBackground } from "../process/background.ts";
import { rank } from "../ranking/rank.ts";
import { runPlugin } from "../sdk/plugin.ts";
import { preferencesFor } from "../service/preferences.ts";
import { route } from "../service/route.ts";

/** A service orders a plugin's rows but does not filter them, so only the best are sent. */
const MAX_ROWS = 20;

export function actAsPlugin(builtin: Builtin): Promise<void> {
  const plugin = hostBuiltin(builtin, {});
  return runPlugin({
    async search(text, { signal }) {
      const { query, asked, limit, plugins } = route(
        text,
        [plugin],
        plugin.longList ? {} : { maxSearch: MAX_ROWS, maxOpen: MAX_ROWS },
      );
      const rows =
        (await asked[0]?.plugin.search(query, { signal, limit, plugins, publish() {}, respond() {} })) ?? [];
      const list = { rows, order: plugin.order, priority: plugin.priority, leads: true };
      return rank(query, [list], limit, preferencesFor(query, true)).map(({ row }) => row);
    },
    stop() {
      plugin.stop?.();
      return finishBackground();
    },
  });
}
