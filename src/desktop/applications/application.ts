import type { Table } from "../../ranking/index/table.ts";
import type { Texts } from "../../ranking/match/fields.ts";

/** What an application is recognised by. */
export interface Identity {
  /** The desktop file ID, such as `org.gnome.Maps.desktop`. */
  id: string;
  name: string;
  wmClass?: string;
  /** Its `Exec` line. */
  exec: string;
}

/** Plain JSON, since the index keeps it. */
export interface Application extends Identity {
  path: string;
  icon: string;
  description: string;
  nonDefaultGpu?: boolean;
  /** It opens an address, and runs no program of its own. */
  isLink?: boolean;
  opensTrash?: boolean;
  /** What `path` is, where that is a file of the user's and no installed entry. */
  standalone?: "program" | "shortcut";
}

/** An AppImage or a shortcut. Its `id` has a colon, and so is no desktop ID. */
export interface Standalone extends Application {
  texts: Texts;
}

export interface Standalones {
  applications: Standalone[];
  /** Every file that one of them stands for, and that is therefore no document. */
  paths: string[];
}

/** One of a listed application's actions. */
export interface DesktopAction {
  /** The application's number in the catalogue. */
  application: number;
  id: string;
  name: string;
  /** Its names, folded; and those of the application, with its program. */
  words: string;
  applicationWords: string;
}

/** Each action is a line of JSON, which is searched as text and decoded only on a hit. */
export class Actions {
  constructor(readonly linesHolding: (text: string) => string[]) {}

  /** Those with this text in any field. */
  holding(text: string): DesktopAction[] {
    return this.linesHolding(text).map((line) => JSON.parse(line));
  }

  /** In the order of its entry. */
  of(application: number): DesktopAction[] {
    return this.holding(`"application":${application},`);
  }
}

/**
 * The applications by number. The first `table.size` are listed. The others are not offered by a
 * search, though their windows still take their name and icon.
 */
export interface Catalogue {
  size: number;
  table: Table;
  get(at: number): Application;
  /** The numbers of those whose ID, name or window class is this text, in any letter case. */
  called(text: string): number[];
  /** The numbers of those that have this lower-case text anywhere in one of those, or in their command. */
  mentioning(text: string): number[];
  /** The numbers of the listed ones whose name is this text, in any letter case. */
  named(text: string): number[];
  actions: Actions;
}

/** What `called` searches: the ID, the name and the window class, each on a line of its own, and then the command. */
export function labelsOf({ id, name, wmClass = "", exec }: Identity): string {
  return `\n${id}\n${name}\n${wmClass}\n${exec}`.toLowerCase();
}

export function labelLine(text: string): string {
  return `\n${text.toLowerCase()}\n`;
}
