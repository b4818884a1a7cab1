/** The installed applications, ready to match, from the cache where that is still true. */
import type { Fields } from "../ranking/fields.ts";
import { live } from "../system/live.ts";
import { programDirectories } from "../system/paths.ts";
import { currentDesktops, languages } from "../system/session.ts";
import { applicationRoots } from "./folders.ts";

export interface Application {
  /** The desktop file ID, such as `org.gnome.Maps.desktop`. */
  id: string;
  path: string;
  name: string;
  description: string;
  icon: string;
  wmClass?: string;
  nonDefaultGpu?: boolean;
  fields: Fields;
}

export interface Catalogue {
  listed: Application[];
  /** Not offered by a search, though their windows still take their name and icon. */
  unlisted: Application[];
}

const roots = applicationRoots();

export const applications: () => Catalogue | Promise<Catalogue> = live(
  async (sources) => (await import("./scan.ts")).scan(sources, roots),
  { name: "applications", key: [roots, languages(), currentDesktops(), programDirectories()] },
);
