import type { Fields } from "../../ranking/fields.ts";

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
