import type { FieldTable } from "../../ranking/table.ts";

/** What a window needs to know of its application. */
export interface Identity {
  /** The desktop file ID, such as `org.gnome.Maps.desktop`. */
  id: string;
  name: string;
  icon: string;
  wmClass?: string;
}

/** Plain JSON, since the index keeps it. */
export interface Application extends Identity {
  path: string;
  description: string;
  nonDefaultGpu?: boolean;
}

/**
 * The applications by number. The first `fields.size` are listed. The others are not offered by a
 * search, though their windows still take their name and icon.
 */
export interface Catalogue {
  size: number;
  fields: FieldTable;
  get(at: number): Application;
  /** The numbers of those whose ID, name or window class is this text, in any letter case. */
  called(text: string): number[];
}

/** What `called` searches: each of the three on a line of its own. */
export function labelsOf({ id, name, wmClass = "" }: Identity): string {
  return `\n${id}\n${name}\n${wmClass}\n`.toLowerCase();
}

export function labelLine(text: string): string {
  return `\n${text.toLowerCase()}\n`;
}
