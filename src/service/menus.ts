/** A row's menu: its plugin's actions, and Forget for a row that was learnt. Tab can show it as a list. */
import { within } from "../base/time.ts";
import { frontend, wholeFill } from "../frontends/frontend.ts";
import { activeHistory } from "../plugin/learnt-order.ts";
import type { Plugin } from "../plugin/plugin.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import { forgetPicks } from "../ranking/history/file.ts";

/** Many plugins never answer a Context, and that must not keep Forget from being offered. */
const PLUGIN_MENU_WAIT_MS = 300;
/** A plugin's process that has not answered a Complete by now has nothing to complete. */
const COMPLETION_WAIT_MS = 150;

/** `text` is what was typed. It is filled in again after Forget, which shows the list as it then is. */
export async function menuOf(row: Row, text: string): Promise<RowAction[]> {
  const { key } = row;
  const asking = Promise.resolve(row.actions?.());
  if (key === undefined || !activeHistory()?.picks.has(key)) return (await asking) ?? [];
  const actions = (await within(PLUGIN_MENU_WAIT_MS, asking)) ?? [];
  const forget: RowAction = {
    name: "Forget it",
    id: 1 + Math.max(-1, ...actions.map(({ id }, at) => id ?? at)),
    key: null,
    async activate() {
      await forgetPicks([key]);
      return { fill: text };
    },
  };
  return [...actions, forget];
}

export interface TabMenu {
  /** What Tab fills in. A search for it gives `rows`. */
  text: string;
  rows: Row[];
}

/** Nothing for a row with no menu, nor where the frontend can show it and Tab has no text of its own. */
export async function tabMenuOf(row: Row, typed: string): Promise<TabMenu | undefined> {
  const own = row.tabText && wholeFill(row.tabText);
  if (own === undefined && frontend().hasMenus) return undefined;
  const rows = (await menuOf(row, typed)).map(
    ({ name, description = row.name, icon = row.icon, key, activate }): Row => ({
      name,
      description,
      icon,
      key: key ?? undefined,
      activate,
    }),
  );
  if (rows.length === 0) return undefined;
  // A field that is given the text it already has may not search for it.
  const isNews = own !== typed.trim() || !frontend().hasPerson;
  const text = own === undefined ? `${typed.trimEnd()} › ${row.name}`.trimStart() : isNews ? own : `${own} ›`;
  return { text, rows: [row, ...rows] };
}

/**
 * The same for a row of a plugin's process, which has been sent the Complete. There is no menu once it has
 * `answered` that, nor if it takes the empty text: a frontend may search for that on its way to the menu's,
 * and the plugin would then forget the row.
 */
export async function tabMenuOfProcess(
  row: Row,
  typed: string,
  plugin: Plugin,
  answered: Promise<void>,
): Promise<TabMenu | undefined> {
  const { hasMenus, hasPerson } = frontend();
  if (hasMenus || !hasPerson || plugin.claim("") !== "none") return undefined;
  const hasAnswered = answered.then(() => true);
  if (await within(COMPLETION_WAIT_MS, hasAnswered)) return undefined;
  return within(
    2 * PLUGIN_MENU_WAIT_MS,
    Promise.race([answered.then(() => undefined), tabMenuOf(row, typed)]),
  );
}
