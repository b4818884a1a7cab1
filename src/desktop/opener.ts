/** Opens a file or address through whichever tool this desktop has. Throws what to install. */

import { firstInstalled } from "../process/processes.ts";
import { launch } from "./launch.ts";

export const OPENERS = [["xdg-open"], ["gio", "open"]];

/** `target` is an absolute path or an address with a scheme, so it cannot be taken for an option. */
export function open(target: string): "close" {
  const opener = firstInstalled(OPENERS);
  if (!opener) throw new Error("To open this, install xdg-utils (xdg-open) or GLib's gio");
  launch([...opener, target], { label: `Opening ${target}` });
  return "close";
}
