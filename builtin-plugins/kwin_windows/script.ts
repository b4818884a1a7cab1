/** Runs a script in KWin for its answer: it is loaded, calls us back, and is unloaded again. */
import { rm } from "node:fs/promises";
import { messageOf } from "#base/errors.ts";
import { within } from "#base/time.ts";
import { writeAtomically } from "#disk/files.ts";
import { cacheDirectory, runtimeDirectory } from "#disk/paths.ts";
import { BUS_DAEMON, Bus } from "#ipc/dbus/bus.ts";
import { inBackground } from "#process/background.ts";

export const KWIN = "org.kde.KWin";
const SCRIPTING = { destination: KWIN, path: "/Scripting", interface: "org.kde.kwin.Scripting" };
/** The same for all runs, so that a script left by a killed launcher is unloaded by the next. */
const SCRIPT_NAME = "pop-launcher-window-order";
/** Each copy passes one script of another's, and nobody has this many. */
const MAX_COPIES = 50;

/** The value of a JavaScript expression, through JSON. */
export async function evaluateInKwin(expression: string, timeoutMs: number): Promise<unknown> {
  const bus = new Bus("session");
  const told = new Promise<string>((resolve) => {
    bus.onCall = ([json]) => resolve(String(json));
  });
  const file = `${runtimeDirectory ?? cacheDirectory}/${SCRIPT_NAME}-${process.pid}.js`;
  const loaded: string[] = [];
  const started = start(bus, file, expression, loaded);
  const answer = within(
    timeoutMs,
    started.then(() => told),
  );
  const cleanUp = async (): Promise<void> => {
    await Promise.allSettled([started, answer]);
    await Promise.allSettled([...loaded.map((name) => unload(bus, name)), rm(file, { force: true })]);
    bus.close();
  };
  inBackground("KDE Windows", cleanUp());
  const json = await answer;
  if (json === undefined) throw new Error("KWin's script did not answer");
  return JSON.parse(json);
}

/**
 * KWin numbers a script by the count of those that are loaded. Once one was unloaded, that number can
 * be another's, and ours then has no path. Each further copy gets the next number, until one is free.
 */
async function start(bus: Bus, file: string, expression: string, loaded: string[]): Promise<void> {
  const [taken] = await Promise.all([takenIds(bus), bus.call({ ...BUS_DAEMON, member: "GetId" })]);
  const us = JSON.stringify(bus.name);
  await writeAtomically(
    file,
    `callDBus(${us}, "/", "com.system76.PopLauncher", "Tell", JSON.stringify(${expression}));`,
  );
  for (let copy = 0; copy < MAX_COPIES; copy++) {
    const name = SCRIPT_NAME + (copy > 0 ? `-${copy}` : "");
    loaded.push(name);
    const [id] = await bus.call({ ...SCRIPTING, member: "loadScript", signature: "ss", body: [file, name] });
    // KWin answers -1 if a script has that name already.
    if (Number(id) < 0 || taken.has(Number(id))) continue;
    const run = (prefix: string): Promise<unknown> =>
      bus.call({
        destination: KWIN,
        path: prefix + Number(id),
        interface: "org.kde.kwin.Script",
        member: "run",
      });
    // The first path is Plasma 6's, and the second Plasma 5's.
    await run("/Scripting/Script").catch((error: unknown) => {
      if (!messageOf(error).includes("UnknownObject")) throw error;
      return run("/");
    });
    return;
  }
  throw new Error("KWin gave our script no id of its own");
}

async function takenIds(bus: Bus): Promise<Set<number>> {
  const introspect = {
    destination: KWIN,
    interface: "org.freedesktop.DBus.Introspectable",
    member: "Introspect",
  };
  const listings = await Promise.all([SCRIPTING.path, "/"].map((path) => bus.call({ ...introspect, path })));
  return new Set(
    listings
      .join()
      .matchAll(/<node name="(?:Script)?(\d+)"/g)
      .map(([, id]) => Number(id)),
  );
}

function unload(bus: Bus, name: string): Promise<unknown> {
  return bus.call({ ...SCRIPTING, member: "unloadScript", signature: "s", body: [name] });
}
