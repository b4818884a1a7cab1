/** The installed applications, ready to match, from the cache where that is still true. */

import { currentDesktops, languages } from "../../base/session.ts";
import { live } from "../../disk/live.ts";
import { programDirectories } from "../../disk/paths.ts";
import type { Catalogue } from "./application.ts";
import { applicationRoots } from "./folders.ts";

const roots = applicationRoots();

export const applications: () => Catalogue | Promise<Catalogue> = live(
  async (sources) => (await import("./scan.ts")).scan(sources, roots),
  { name: "applications", key: [roots, languages(), currentDesktops(), programDirectories()] },
);
