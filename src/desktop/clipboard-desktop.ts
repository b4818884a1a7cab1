/** Copying where no copying tool is installed: through the desktop's manager, or through its GTK. */
import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import { findProgram, signalGroup, start } from "../process/processes.ts";
import { callIfRunning, GPASTE_2, GPASTE_3, KLIPPER } from "./clipboard-services.ts";

/** GTK takes this long to load at worst, from a cold disk. */
const START_MS = 5000;

/**
 * A clipboard's content lives in the program that copied it. Each of these takes the text from stdin,
 * says "ready", and stays until something else is copied. With `check` it only says "ready".
 * GNOME always has gjs, and most other GTK desktops have Python's bindings.
 */
const HOLDERS = [
  [
    "gjs",
    "-c",
    `imports.gi.versions.Gtk = imports.gi.versions.Gdk = "4.0";
const { Gdk, GLib, Gtk } = imports.gi;
Gtk.init();
if (ARGV[0] === "check") { print("ready"); imports.system.exit(0); }
const [, bytes] = GLib.IOChannel.unix_new(0).read_to_end();
const clipboard = Gdk.Display.get_default().get_clipboard();
const loop = new GLib.MainLoop(null, false);
clipboard.set(imports.byteArray.toString(bytes));
clipboard.connect("changed", () => clipboard.is_local() || loop.quit());
Gdk.Display.get_default().sync();
print("ready");
loop.run();`,
  ],
  [
    "python3",
    "-Ic",
    `import gi, sys
gi.require_versions({"Gtk": "3.0", "Gdk": "3.0"})
from gi.repository import Gdk, Gtk
display = Gdk.Display.get_default()
clipboard = Gtk.Clipboard.get_default(display)
if sys.argv[1:] == ["check"]: sys.exit(print("ready"))
clipboard.set_text(sys.stdin.buffer.read().decode(errors="replace"), -1)
def on_change(*_):
    owner = Gdk.selection_owner_get(Gdk.SELECTION_CLIPBOARD)
    if not owner or owner.get_window_type() == Gdk.WindowType.FOREIGN: Gtk.main_quit()
clipboard.connect("owner-change", on_change)
display.sync()
print("ready", flush=True)
Gtk.main()`,
  ],
];

/** Tells whether the text was copied. */
export async function copyThroughDesktop(text: string): Promise<boolean> {
  if (await answers(() => callIfRunning(KLIPPER, "setClipboardContents", text))) return true;
  if (await answers(() => callIfRunning(GPASTE_2, "Add", text))) return true;
  if (await answers(() => callIfRunning(GPASTE_3, "AddText", text))) return true;
  return (await startHolder([], text)) !== undefined;
}

/** The name of what `copyThroughDesktop` would use. */
export async function desktopCopier(): Promise<string | undefined> {
  for (const [name, service] of Object.entries({ Klipper: KLIPPER, GPaste: GPASTE_2 }))
    if (await answers(() => callIfRunning({ ...service, interface: "org.freedesktop.DBus.Peer" }, "Ping")))
      return name;
  const holder = await startHolder(["check"], "");
  return holder && `GTK, through ${holder}`;
}

async function answers(call: () => Promise<unknown>): Promise<boolean> {
  try {
    return (await call()) !== undefined;
  } catch (error) {
    log.debug("copying", messageOf(error));
    return false;
  }
}

/** Gives the program that got ready. It uses X11, since Wayland lets only the focused window copy. */
async function startHolder(args: string[], text: string): Promise<string | undefined> {
  if (!process.env.DISPLAY) return undefined;
  for (const argv of HOLDERS.filter(([program = ""]) => findProgram(program))) {
    const env = { GDK_BACKEND: "x11", NO_AT_BRIDGE: "1", GTK_A11Y: "none" };
    const child = start([...argv, ...args], [Buffer.from(text), "pipe", "ignore"], { cwd: "/", env });
    const output = child.stdout.getReader();
    const first = await within(START_MS, output.read());
    await output.cancel();
    child.unref();
    if (Buffer.from(first?.value ?? []).includes("ready")) return argv[0];
    signalGroup(child.pid, "SIGKILL");
  }
  return undefined;
}
