/** A row's menu: its plugin's actions, and Forget for a row that was learnt. Tab can show it as a list. */
import { within } from "../base/time.ts";
import { frontend } from "../frontends/frontend.ts";
import { activeHistory } from "../plugin/learnt-order.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import { forgetPicks } from "../ranking/history/file.ts";

/** Many plugins never answer a Context, and that must not keep Forget from being offered. */
const PLUGIN_MENU_WAIT_MS = 300;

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
  const { hasMenus, needsTextKept } = frontend();
  const own = needsTextKept ? undefined : row.tabText;
  if (own === undefined && hasMenus) return undefined;
  const rows = (await menuOf(row, typed)).map(
    ({ name, description = row.name, icon = row.icon, activate }): Row => ({
      name,
      description,
      icon,
      activate,
    }),
  );
  if (own === undefined && rows.length === 0) return undefined;
  return { text: own ?? `${typed.trimEnd()} › ${row.name}`.trimStart(), rows: [row, ...rows] };
}
