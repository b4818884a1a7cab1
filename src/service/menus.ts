/** A row's menu: its plugin's actions, and Forget for a row that was learnt. */
import { within } from "../base/time.ts";
import { activeHistory } from "../plugin/learnt-order.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import { forgetPicks } from "../ranking/history/file.ts";

/** Many plugins never answer a Context, and that must not keep Forget from being offered. */
export const PLUGIN_MENU_WAIT_MS = 300;

export async function menuOf(row: Row, typed: string): Promise<RowAction[]> {
  const asking = Promise.resolve(row.actions?.());
  const forget = forgetting(row, typed);
  if (!forget) return (await asking) ?? [];
  const actions = (await within(PLUGIN_MENU_WAIT_MS, asking)) ?? [];
  return [...actions, { ...forget, id: 1 + Math.max(-1, ...actions.map(({ id }, at) => id ?? at)) }];
}

/** Nothing for a row that was not learnt. What was `typed` is filled in again, to show the list as it then is. */
export function forgetting({ key }: Row, typed: string): RowAction | undefined {
  if (key === undefined || !activeHistory()?.picks.has(key)) return undefined;
  return {
    name: "Forget it",
    icon: { Name: "edit-clear" },
    key: null,
    async activate() {
      await forgetPicks([key]);
      return { fill: typed };
    },
  };
}
