/** Started under a built-in's executable name, the binary is that plugin, for any service. */

import { Pace } from "../base/time.ts";
import { checkFiles, leaveIndexFile, renewLateValues, takeLateValues } from "../disk/live.ts";
import { lookOf, sendingOrder } from "../frontends/deliver.ts";
import { wholeFill } from "../frontends/frontend.ts";
import { hostBuiltin } from "../hosts/builtin.ts";
import type { Builtin } from "../plugin/builtin.ts";
import type { Awaitable, Item } from "../plugin/item.ts";
import type { SearchContext } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import { finishBackground } from "../process/background.ts";
import { compose } from "../ranking/list/compose.ts";
import { Level } from "../ranking/match/levels.ts";
import { runPlugin } from "../sdk/plugin.ts";
import { type Answer, emptyAnswer } from "../service/answer.ts";
import { preferencesFor } from "../service/preferences.ts";
import { route } from "../service/route.ts";
import { RECHECK_MS } from "../service/upkeep.ts";

/** A service orders a plugin's rows but does not filter them, so only the best are sent. */
const MAX_ROWS = 20;

export function actAsPlugin(builtin: Builtin): Promise<void> {
  const plugin = hostBuiltin(builtin, {});
  let checkedAt = 0;
  return runPlugin({
    async search(text, { signal }) {
      const { query, asked, limit, plugins } = route(
        text,
        [plugin],
        plugin.longList ? {} : { maxSearch: MAX_ROWS, maxOpen: MAX_ROWS },
      );
      if (!asked[0]) return [];
      const answer: Answer = { ...emptyAnswer(asked[0], query), role: "leads" };
      const wishes = preferencesFor(query);
      const best = (rows: Row[], most: number = rows.length): Row[] =>
        compose(query, [{ ...answer, rows }], wishes, most).map(({ row }) => row);
      const context: SearchContext = {
        signal,
        limit,
        plugins,
        shown: Promise.resolve(),
        paused: async () => !signal.aborted,
        favoured: wishes.favoured,
        best,
        publish() {},
        respond() {},
      };
      await leaveIndexFile(new Pace());
      const ask = (): Awaitable<Row[]> => answer.plugin.search(query, context);
      answer.rows = await ask();
      // A plugin cannot correct its list afterwards, so here the check comes before the answer.
      if (Math.abs(Date.now() - checkedAt) > RECHECK_MS) {
        checkedAt = Date.now();
        const hasChanged = await checkFiles(new Pace());
        await renewLateValues(new Pace());
        if (takeLateValues() || hasChanged) answer.rows = await ask();
      }
      // Another service would not know that a last resort belongs below everything else.
      const rows = best(
        answer.rows.filter(({ matched }) => matched !== Level.fallback),
        limit,
      );
      return sendingOrder(rows, text).map((at) => toItem(rows[at] as Row));
    },
    stop() {
      plugin.stop?.();
      return finishBackground();
    },
  });
}

/** A row's texts and functions may be its class's, so they are named one by one. */
function toItem(row: Row): Item {
  const { icon, keywords, exec, tabText } = row;
  return {
    ...lookOf(row, true),
    icon,
    keywords,
    exec,
    activate: row.activate?.bind(row),
    complete: row.complete?.bind(row) ?? (() => tabText && wholeFill(tabText)),
    actions: row.actions?.bind(row),
    quit: row.quit?.bind(row),
  };
}
