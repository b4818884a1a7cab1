import type { Candidate } from "../ranking/list/candidate.ts";
import type { Action, Awaitable, Item } from "./item.ts";

/** An item, with what plugins inside the service can add about its place. */
export interface Row extends Item, Candidate {
  /** The path or address that it opens. Of the `extra` rows for one target, only the first is shown. */
  target?: string;
  actions?(): Awaitable<RowAction[]>;
}

export interface RowAction extends Action {
  /** The number that a process plugin gave it, which the frontend is shown too. */
  id?: number;
  /** What a pick of it is remembered under, if not under its row's key. */
  key?: string;
}
