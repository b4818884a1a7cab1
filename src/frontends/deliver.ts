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

/**
 * Where the first row of a question or submenu must stand, after Enter on the row at `chosen`. One that the
 * user cannot see stands below that row, so that another Enter only asks again.
 */
export function questionPosition(chosen: number, text: string): number {
  const { highlight, hidesRowsFor } = frontend();
  if (chosen === 0 && hidesRowsFor?.test(text)) return 1;
  return highlight === "position" ? chosen : 0;
}

/**
 * The list with a submenu that starts at `position`. The rows above it stay. A further, drastic answer never
 * takes a place that the next key may hit unaimed: the former rows stay there, and it follows them.
 */
export function withSubmenu<T extends { row: Row }>(
  shown: T[],
  submenu: T[],
  { chosen, position }: { chosen: number; position: number },
): T[] {
  const { choosesDirectly, highlight } = frontend();
  const drastic = submenu.findIndex(({ row }, at) => at > 0 && row.kind === "action");
  // The key that chose a row may come again, and a highlight that keeps its position may be on any row.
  const reach = highlight === "position" ? shown.length : chosen < submenu.length ? chosen + 1 : 0;
  const between = drastic > 0 && choosesDirectly ? shown.slice(position + drastic, reach) : [];
  return [...shown.slice(0, position), ...submenu.toSpliced(drastic, 0, ...between)];
}
