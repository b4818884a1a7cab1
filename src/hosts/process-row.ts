/** A row that a process plugin sent, as a row whose functions send the requests about it. */
import { programName } from "../formats/exec-line.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import type { PluginRow } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";
import { fieldsOf } from "../ranking/match/fields.ts";

export type MenuOption = { id?: number; name: string };

export interface RowOwner {
  id: string;
  /** Whether picks of all its rows are remembered. */
  history: boolean;
  /** Whatever the plugin answers comes later, through `SearchContext.respond`. */
  request(request: Request): undefined;
  askForMenu(id: number): Promise<MenuOption[]>;
}

export function toRow(sent: PluginRow, owner: RowOwner): Row {
  const { id, name, description, keywords, icon, exec, window } = sent;
  return {
    name,
    description,
    icon,
    window,
    key: owner.history || exec ? `${owner.id}:${name}` : undefined,
    fields: fieldsOf({
      names: [name],
      keywords,
      program: exec && programName(exec),
      comments: [description],
    }),
    activate: () => owner.request({ Activate: id }),
    complete: () => owner.request({ Complete: id }),
    quit: () => owner.request({ Quit: id }),
    actions: async () => toActions(id, await owner.askForMenu(id), owner),
  };
}

/** Where the options' ids are missing or repeated, the frontend is given their places instead. */
function toActions(rowId: number, options: MenuOption[], owner: RowOwner): RowAction[] {
  const ids = new Set(options.map((option) => option.id));
  const usable = ids.size === options.length && !ids.has(undefined);
  return options.map(({ name, id }, index) => ({
    name,
    id: usable ? id : index,
    activate: () => owner.request({ ActivateContext: { id: rowId, context: id ?? index } }),
  }));
}
