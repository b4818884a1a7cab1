/** A plugin whose keyword was typed with nothing after it. Some frontends trim the space that would follow. */
import type { Plugin } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";

/** The text may be the start of an application's name, so the first list does not wait long. */
const WAIT_MS = 200;

/** A built-in gives its list. A user's plugin is not started for what may be any word, and gives a hint. */
export function withKeywordAlone(plugin: Plugin, keyword: string): Plugin {
  const { name, description, icon } = plugin;
  const hint: Row = { name, description, icon, activate: () => ({ fill: keyword }), complete: () => keyword };
  return {
    ...plugin,
    order: "keep",
    waitMs: WAIT_MS,
    terms: undefined,
    async search(_query, context) {
      const rows = plugin.builtin ? await plugin.search(keyword, context) : [];
      return rows.length > 0 ? rows : [hint];
    },
  };
}
