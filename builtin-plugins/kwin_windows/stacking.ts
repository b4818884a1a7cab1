/**
 * KWin's runner lists windows by their age. Their stacking order, which follows their use, is known
 * only to scripts, so one is loaded into KWin, calls us with the order, and is unloaded again.
 */
import { rm } from "node:fs/promises";
import { within } from "#base/time.ts";
import { writeAtomically } from "#disk/files.ts";
import { cacheDirectory } from "#disk/paths.ts";
import { BUS_DAEMON, Bus } from "#ipc/dbus/bus.ts";
import { inBackground } from "#process/background.ts";

export const KWIN = "org.kde.KWin";
const SCRIPTING = { destination: KWIN, path: "/Scripting", interface: "org.kde.kwin.Scripting" };
/** One name for all runs, so that a script left by a killed launcher is unloaded by the next. */
const SCRIPT_NAME = "pop-launcher-window-order";
/** The list goes out in a poorer order rather than late. */
const TIMEOUT_MS = 200;

/** Plasma 6 has `windowList`, and Plasma 5 `clientList`. */
function scriptFor(busName: string): string {
  return `
    var windows = Array.from(workspace.windowList ? workspace.windowList() : workspace.clientList());
    windows.sort((a, b) => b.active - a.active || b.stackingOrder - a.stackingOrder);
    var order = windows.map((window) => String(window.internalId)).join(" ");
    callDBus(${JSON.stringify(busName)}, "/", "com.system76.PopLauncher", "Order", order);
  `;
}

/** The windows' UUIDs: the focused one, and then the others from the top down. */
export async function stackingOrder(): Promise<string[]> {
  const bus = new Bus("session");
  const told = new Promise<string[]>((resolve) => {
    bus.onCall = ([order]) => resolve(String(order).split(" "));
  });
  const file = `${process.env.XDG_RUNTIME_DIR || cacheDirectory}/${SCRIPT_NAME}-${process.pid}.js`;
  const started = startScript(bus, file);
  const order = within(
    TIMEOUT_MS,
    started.then(() => told),
  );
  const cleanUp = async (): Promise<void> => {
    await Promise.allSettled([started, order]);
    await Promise.allSettled([unloadScript(bus), rm(file, { force: true })]);
    bus.close();
  };
  inBackground("KDE Windows", cleanUp());
  return (await order) ?? Promise.reject(new Error("KWin's script did not answer"));
}

async function startScript(bus: Bus, file: string): Promise<void> {
  await Promise.all([unloadScript(bus), bus.call({ ...BUS_DAEMON, member: "GetId" })]);
  await writeAtomically(file, scriptFor(bus.name ?? ""));
  const [id] = await bus.call({
    ...SCRIPTING,
    member: "loadScript",
    signature: "ss",
    body: [file, SCRIPT_NAME],
  });
  const run = (path: string): Promise<unknown> =>
    bus.call({ destination: KWIN, path, interface: "org.kde.kwin.Script", member: "run" });
  // The first path is Plasma 6's, and the second Plasma 5's.
  await run(`/Scripting/Script${Number(id)}`).catch(() => run(`/${Number(id)}`));
}

function unloadScript(bus: Bus): Promise<unknown> {
  return bus.call({ ...SCRIPTING, member: "unloadScript", signature: "s", body: [SCRIPT_NAME] });
}
