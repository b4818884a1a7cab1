/** Copies through whichever tool this desktop has. Throws what to install. */
import { firstInstalled } from "../process/processes.ts";
import { launch } from "./launch.ts";

const WAYLAND_COPIERS = [["wl-copy", "--type", "text/plain"]];
const X11_COPIERS = [
  ["xclip", "-selection", "clipboard"],
  ["xsel", "--clipboard", "--input"],
];

export function copy(text: string): "close" {
  const { commands, packages } = copiers();
  const copier = firstInstalled(commands);
  if (!copier) throw new Error(`To copy this, install ${packages}`);
  launch(copier, { label: "Copying", input: text });
  return "close";
}

/** On Wayland the X11 tools still reach the clipboard where there is an Xwayland. */
export function copiers(): { commands: string[][]; packages: string } {
  const { WAYLAND_DISPLAY, DISPLAY, XDG_SESSION_TYPE } = process.env;
  const all = [...WAYLAND_COPIERS, ...X11_COPIERS];
  if (WAYLAND_DISPLAY || XDG_SESSION_TYPE === "wayland") {
    return { commands: DISPLAY ? all : WAYLAND_COPIERS, packages: "wl-clipboard (wl-copy)" };
  }
  if (DISPLAY) return { commands: X11_COPIERS, packages: "xclip or xsel" };
  return { commands: all, packages: "wl-clipboard (wl-copy), xclip or xsel" };
}
