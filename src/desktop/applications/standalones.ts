/**
 * Applications that are a file of the user's: AppImages, and shortcuts on the desktop. They are kept apart from
 * the catalogue, which would otherwise be read anew whenever a file is saved to the desktop.
 */
import { currentDesktops, languages } from "../../base/session.ts";
import { live } from "../../disk/live.ts";
import { configHome, home, programDirectories } from "../../disk/paths.ts";
import type { Standalones } from "./application.ts";

export const standalones: () => Standalones = live(
  // A start that finds them in the index does without the code that reads them.
  (sources) =>
    (require("./scan-standalones.ts") as typeof import("./scan-standalones.ts")).scanStandalones(sources),
  { name: "standalones", key: [home, configHome, languages(), currentDesktops(), programDirectories()] },
);
