/**
 * What Tab does. It completes the text, and it is the way to a row's menu where the frontend shows none.
 *
 *   The row                  Tab fills in          and that text lists
 *   a folder, a host         its path or name      what it finds; then Forget, if the row was learnt
 *   an application           its name              the row and its menu
 *   nothing to complete      typed › its name      the row and its menu
 */
import { within } from "../base/time.ts";
import { frontend, wholeFill } from "../frontends/frontend.ts";
import type { Plugin } from "../plugin/plugin.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import { forgetting, menuOf, PLUGIN_MENU_WAIT_MS } from "./menus.ts";

/** A plugin's process that has not answered a Complete by now has nothing to complete. */
const COMPLETION_WAIT_MS = 150;

export interface Completion {
  text: string;
  /** The whole list for that text. */
  menu?: Row[];
  /** A last row for that text's own list. */
  footer?: Row;
}

export interface TabPress {
  row: Row;
  plugin: Plugin;
  /** What stands in the field, and what was typed to find the row. They differ while a menu is listed. */
  field: string;
  typed: string;
  /** Resolves if the plugin's process answers. It fills in its own text. */
  answered: Promise<true>;
}

export async function completionFor(press: TabPress): Promise<Completion | undefined> {
  const { row, plugin, field, typed } = press;
  const text = await row.complete?.();
  if (text !== undefined && text.trim() !== field.trim()) return { text, footer: footerFor(press) };
  if (text === undefined && plugin.isProcess) return menuUnlessAnswered(press);
  const own = row.tabText && wholeFill(row.tabText);
  const plain = text ?? own;
  return (await menuFor(row, typed, own)) ?? (plain === undefined ? undefined : { text: plain });
}

/** Any other client has the context menu, and is sent nothing more than it asked for. */
function needsTab(): boolean {
  return frontend().hasPerson && !frontend().hasMenus;
}

/** `own` is the text that the row itself has for its menu. */
async function menuFor(row: Row, typed: string, own?: string): Promise<Completion | undefined> {
  if (own === undefined && frontend().hasMenus) return undefined;
  const actions = await menuOf(row, typed);
  if (actions.length === 0) return undefined;
  const menu = [row, ...actions.map((action) => toRow(action, row))];
  if (own === undefined) return { text: `${typed.trimEnd()} › ${row.name}`.trimStart(), menu };
  // A field that is given the text it already has may not search for it.
  return { text: own === typed.trim() && needsTab() ? `${own} ›` : own, menu };
}

/**
 * A plugin that takes the empty text gets no menu: a frontend may search for that on its way to the menu's
 * text, and the plugin would then have forgotten the row.
 */
async function menuUnlessAnswered({
  row,
  plugin,
  typed,
  answered,
}: TabPress): Promise<Completion | undefined> {
  if (!needsTab() || plugin.claim("") !== "none") return undefined;
  if (await within(COMPLETION_WAIT_MS, answered)) return undefined;
  return within(2 * PLUGIN_MENU_WAIT_MS, Promise.race([answered.then(() => undefined), menuFor(row, typed)]));
}

function footerFor({ row, typed }: TabPress): Row | undefined {
  const forget = needsTab() && forgetting(row, typed);
  return forget ? toRow(forget, row) : undefined;
}

function toRow({ name, description, icon, key, activate }: RowAction, of: Row): Row {
  return {
    name,
    description: description ?? of.name,
    icon: icon ?? of.icon,
    key: key ?? undefined,
    activate,
  };
}
