/** The installed applications, ready to match, from the cache where that is still true. */
import type { Fields } from "../ranking/fields.ts";
import { live } from "../system/live.ts";
import { programDirectories } from "../system/paths.ts";
import { currentDesktops, languages } from "../system/session.ts";
import { applicationRoots } from "./folders.ts";

/** What a window needs to know of its application. */
export interface Identity {
  /** The desktop file ID, such as `org.gnome.Maps.desktop`. */
  id: string;
  name: string;
  icon: string;
  wmClass?: string;
}

export interface Application extends Identity {
  path: string;
  description: string;
  nonDefaultGpu?: boolean;
  fields: Fields;
}

export interface Catalogue {
  listed: Application[];
  /** Not offered by a search, though their windows still take their name and icon. */
  unlisted: Identity[];
}

const roots = applicationRoots();

export const applications: () => Catalogue | Promise<Catalogue> = live(
  async (sources) => (await import("./scan.ts")).scan(sources, roots),
  { name: "applications", key: [roots, languages(), currentDesktops(), programDirectories()] },
);
