import type { Fields } from "../ranking/fields.ts";
import type { Action, Awaitable, Item } from "./item.ts";

/** An item, with what plugins inside the service can add about its place. */
export interface Row extends Item {
  /** What a pick of it is remembered under. A row without a key is never recorded. */
  key?: string;
  /** What it is found by; by default its name, keywords and description. */
  fields?: Fields;
  /** A place on the matcher's scale, instead of a match. */
  score?: number;
  /** Ranks as the row with this key and name does, and just above it. */
  above?: { key: string; name: string };
  /** Shown only when nothing else is. */
  lastResort?: boolean;
  actions?(): Awaitable<RowAction[]>;
}

export interface RowAction extends Action {
  /** The number that a process plugin gave it, which the frontend is shown too. */
  id?: number;
}
