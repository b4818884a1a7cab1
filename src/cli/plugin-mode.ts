/** Started under a built-in's executable name, the binary is that plugin, for any service. */

import { Pace } from "../base/time.ts";
import { checkFiles, leaveIndexFile } from "../disk/live.ts";
import { hostBuiltin } from "../hosts/builtin.ts";
import type { Builtin } from "../plugin/builtin.ts";
import type { Awaitable } from "../plugin/item.ts";
import type { SearchContext } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import { finishBackground } from "../process/background.ts";
import { rank } from "../ranking/rank.ts";
import { runPlugin } from "../sdk/plugin.ts";
import { emptyAnswer } from "../service/answer.ts";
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
      const answer = { ...emptyAnswer(asked[0], query), leads: true };
      const context: SearchContext = {
        signal,
        limit,
        plugins,
        shown: Promise.resolve(),
        paused: async () => !signal.aborted,
        offerTable: (table) => Object.assign(answer, { table }),
        publish() {},
        respond() {},
      };
      await leaveIndexFile(new Pace());
      const ask = (): Awaitable<Row[]> => answer.plugin.search(query, context);
      answer.rows = await ask();
      // A plugin cannot correct its list afterwards, so here the check comes before the answer.
      if (Math.abs(Date.now() - checkedAt) > RECHECK_MS) {
        checkedAt = Date.now();
        if (await checkFiles(new Pace())) answer.rows = await ask();
      }
      // Another service would not know that a last resort belongs below everything else.
      answer.rows = answer.rows.filter((row) => !row.lastResort);
      return rank(query, [answer], limit, preferencesFor(query, true)).map(({ row }) => row);
    },
    stop() {
      plugin.stop?.();
      return finishBackground();
    },
  });
}
