/** The processes that a desktop session cannot do without. They are never offered to be ended. */

import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { codeOf } from "../../base/errors.ts";
import { Pace } from "../../base/time.ts";
import { runtimeDirectory } from "../../disk/paths.ts";
import { busSocket } from "../../ipc/dbus/address.ts";
import { openFilesOf, statusOfProcess } from "../../process/proc.ts";
import type { Process } from "../../process/table.ts";

/** Compositors, shells, panels, lockers, portals and session managers, for sessions whose structure does not show them. */
const NAMES = {
  any: `systemd \\(sd-pam\\) dbus-(daemon|broker|broker-launch|launch|run-session) at-spi-bus-launcher
    xdg-desktop-portal(-.+)?
    X Xorg Xwayland xwayland-satellite xinit startx gdm-(x|wayland)-session sddm-helper uwsm`,
  cosmic: `start-cosmic cosmic-(comp|session|panel|panel-button|bg|osd|idle|greeter|launcher|workspaces)
    cosmic-(notifications|settings-daemon|app-library|app-list|applets|applet-.+|files-applet)`,
  gnome: "gnome-(shell|panel|flashback|session|session-(binary|ctl|service|init-worker)) mutter metacity",
  kde: "kwin(_x11|_wayland|_wayland_wrapper)? plasmashell plasma_session ksmserver startplasma-.+ kded\\d kscreenlocker_greet",
  xfce: "xfce4-(session|panel|screensaver) xfwm4 xfdesktop xfsettingsd",
  cinnamon: "cinnamon cinnamon-(session|session-binary|launcher|screensaver) muffin",
  mate: "mate-(session|panel|settings-daemon|screensaver) marco",
  lxqt: "lxqt-(session|panel) lxsession lxpanel openbox",
  others: "budgie-(wm|panel|daemon) gala (io\\.elementary\\.)?wingpanel i3 i3bar i3lock",
  wlroots: `sway swaybar swaylock Hyprland start-hyprland hyprlock niri niri-session labwc river wayfire wf-panel
    dwl weston waybar`,
};
const KNOWN = new RegExp(`^(${Object.values(NAMES).join(" ").split(/\s+/).join("|")})$`);

export function isSessionName(name: string): boolean {
  return KNOWN.test(name);
}

/**
 * The PIDs of those that the session's structure shows: we and whoever serves our display or our bus,
 * all that these run in, and the services of systemd's `session.slice`.
 */
export async function sessionParts(processes: Process[]): Promise<Set<number>> {
  const parts = new Set([1]);
  for (const first of [process.pid, ...(await servers(processes))])
    for (let pid = first; pid > 0 && !parts.has(pid); pid = statusOfProcess(pid)?.parent ?? 0) parts.add(pid);
  // An application that the shell or the bus has started can lie in their unit, and is no part of it.
  for (const [unit, { pid }] of mainProcesses(processes))
    if (/\/session\.slice\/.*\.service$/.test(unit)) parts.add(pid);
  return parts;
}

/** The oldest process of each systemd unit. */
export function mainProcesses<T extends Process>(processes: T[]): Map<string, T> {
  const newestFirst = processes.toSorted((a, b) => b.started - a.started || b.pid - a.pid);
  return new Map(newestFirst.map((each) => [each.unit, each]));
}

async function servers(processes: Process[]): Promise<number[]> {
  const sockets = await sessionSockets();
  const found: number[] = [];
  const pace = new Pace();
  for (const { pid } of sockets.size > 0 ? processes : []) {
    if (openFilesOf(pid).some(([, file]) => sockets.has(file))) found.push(pid);
    if (pace.due) await pace.pause();
  }
  return found;
}

/** As `socket:[1234]`. The kernel gives a path only for the server's end of a connection. */
async function sessionSockets(): Promise<Set<string>> {
  const { WAYLAND_DISPLAY, DISPLAY = "" } = process.env;
  const [, display] = /^(?:unix)?:(\d+)/.exec(DISPLAY) ?? [];
  const paths = [
    WAYLAND_DISPLAY && resolve(runtimeDirectory ?? "/", WAYLAND_DISPLAY),
    ...(display ? [`/tmp/.X11-unix/X${display}`, `@/tmp/.X11-unix/X${display}`] : []),
    busSocket("session")?.replace("\0", "@"),
  ];
  const table = await readFile("/proc/net/unix", "utf8").catch((error: unknown) => {
    // A sandbox can hide the table.
    if (codeOf(error) === "ENOENT" || codeOf(error) === "EACCES") return "";
    throw error;
  });
  const lines = table.matchAll(/^\w+:(?: +\w+){5} +(\d+) (.+)$/gm);
  return new Set(lines.filter(([, , path]) => paths.includes(path)).map(([, inode]) => `socket:[${inode}]`));
}
