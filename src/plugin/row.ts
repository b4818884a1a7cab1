import type { Candidate } from "../ranking/list/candidate.ts";
import type { Action, Awaitable, Item } from "./item.ts";

/** An item, with what plugins inside the service can add about its place. */
export interface Row extends Item, Candidate {
  /** What a frontend's copy key should take, if not the description. */
  copyText?: string;
  /** What Tab fills in for a row without `complete`. A search for it lists the row with its menu. */
  tabText?: string;
  actions?(): Awaitable<RowAction[]>;
}

export interface RowAction extends Action, Pick<Item, "description" | "icon"> {
  /** The number that a process plugin gave it, which the frontend is shown too. */
  id?: number;
  /** What a pick of it is remembered under, if not under its row's key. With `null` it is no pick. */
  key?: string | null;
}
