/** Opening and copying, through whichever tool this desktop has. Both throw what to install. */
import { launch } from "./launch.ts";
import { findProgram } from "./processes.ts";

export const OPENERS = [["xdg-open"], ["gio", "open"]];
const WAYLAND_COPIERS = [["wl-copy", "--type", "text/plain"]];
const X11_COPIERS = [
  ["xclip", "-selection", "clipboard"],
  ["xsel", "--clipboard", "--input"],
];

/** `target` is an absolute path or an address with a scheme, so it cannot be taken for an option. */
export function open(target: string): "close" {
  const opener = installed(OPENERS);
  if (!opener) throw new Error("To open this, install xdg-utils (xdg-open) or GLib's gio");
  launch([...opener, target], { label: `Opening ${target}` });
  return "close";
}

export function copy(text: string): "close" {
  const { commands, packages } = copiers();
  const copier = installed(commands);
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

function installed(commands: string[][]): string[] | undefined {
  return commands.find(([program = ""]) => findProgram(program));
}
