/** Brings a list to the screen as it was composed, whatever the frontend does to what it is sent. */
import { withoutPasswords } from "../formats/passwords.ts";
import type { Row } from "../plugin/row.ts";
import type { SearchResult } from "../protocol/responses.ts";
import { frontend } from "./frontend.ts";

export type Look = Pick<SearchResult, "name" | "description" | "window">;

/**
 * The positions on screen, in the order in which their rows must be sent. `text` is as the frontend sent it.
 * A row's id is its place in this order.
 */
export function sendingOrder(rows: Row[], text: string): number[] {
  const order = [...rows.keys()];
  if (rows.length < 2 || text.trim() !== "") return order;
  const { reverses } = frontend();
  if (reverses === "all") return text === "" ? order.reverse() : order;
  const windows = reverses === "windows" ? order.filter((at) => rows[at]?.kind === "window") : [];
  return order.map((at) => (windows.length > 0 && rows[at]?.kind === "window" ? (windows.pop() ?? at) : at));
}

/** How many rows at the top are windows. Only those can be sent as windows to a frontend that lifts them. */
export function leadingWindows(rows: Row[]): number {
  const at = rows.findIndex(({ window }) => !window);
  return at < 0 ? rows.length : at;
}

export function lookOf(row: Row, isLeading: boolean): Look {
  const { window, kind, copyText } = row;
  const [name, description] = [withoutPasswords(row.name), withoutPasswords(row.description ?? "")];
  if (copyText !== undefined && frontend().copiesDescription)
    return { name, description: withoutPasswords(copyText), window };
  if (!window) return { name, description };
  const { liftsWindows, swapsWindowTexts } = frontend();
  const staysWindow = isLeading || !liftsWindows;
  // Our own rows have the title as their name. A plugin's are already in the form for this frontend's windows.
  const isOurs = kind === "window" || kind === "title";
  const swaps = swapsWindowTexts && isOurs === staysWindow && description !== "";
  return {
    name: swaps ? description : name,
    description: swaps ? name : description,
    window: staysWindow ? window : undefined,
  };
}

/** Where the first row of a question or submenu must stand, after Enter on the row at `position`. */
export function questionPosition(position: number): number {
  return frontend().highlight === "position" ? position : 0;
}

/**
 * The list with a submenu that starts at `position`. The rows above it stay. Where the highlight may be on any
 * of the rows below, those stay too, down from the place that a further drastic answer would have taken.
 */
export function withSubmenu<T extends { row: Row }>(shown: T[], position: number, submenu: T[]): T[] {
  const drastic = submenu.findIndex(({ row }, at) => at > 0 && row.kind === "action");
  const between = drastic > 0 && frontend().choosesPastHighlight ? shown.slice(position + drastic) : [];
  return [...shown.slice(0, position), ...submenu.toSpliced(drastic, 0, ...between)];
}
