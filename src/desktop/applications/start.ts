/** Starts a desktop entry, or one of its actions, by the Desktop Entry specification. */
import { basename } from "node:path";
import { within } from "../../base/time.ts";
import { settings } from "../../config/settings.ts";
import { Sources } from "../../disk/sources.ts";
import { asBoolean, asString, type Group } from "../../formats/desktop-entry.ts";
import { expandExec } from "../../formats/exec-line.ts";
import { inBackground } from "../../process/background.ts";
import type { GpuPreference } from "../../protocol/values.ts";
import { launch } from "../launch.ts";
import { inTerminal } from "../terminal.ts";
import { type Entry, entryReader } from "./entry.ts";
import { gpuEnvironment } from "./gpus.ts";

/** D-Bus's usual timeout, and how much of it the launcher stays open to show a refusal. */
const BUS_START_TIMEOUT_MS = 25_000;
const BUS_REFUSAL_WAIT_MS = 500;

/** The entry as it is on disk now. Throws if it cannot be read. */
export function readEntry(path: string): Entry {
  const sources = new Sources();
  const entry = entryReader(sources)(path);
  if (!entry) throw new Error(`Cannot read ${path}: ${sources.problems[0]?.message ?? "it is gone"}`);
  return entry;
}

export interface StartOptions {
  action?: Group;
  gpu: GpuPreference;
}

export async function startEntry(entry: Entry, { action, gpu }: StartOptions): Promise<void> {
  const { path, main, translate } = entry;
  const name = asString(translate("Name"));
  const argv = expandExec(asString((action ?? main).get("Exec")), {
    name,
    path,
    icon: asString(translate("Icon")),
  });
  if (argv.length === 0) return activateOnBus(entry, action);
  launch(asBoolean(main.get("Terminal")) ? await inTerminal(argv, settings().terminal.command) : argv, {
    label: name,
    cwd: asString(main.get("Path")) || undefined,
    env: await gpuEnvironment(gpu),
  });
}

/** An entry with `DBusActivatable` need have no `Exec`. */
async function activateOnBus({ path, main, actions }: Entry, action: Group | undefined): Promise<void> {
  if (!asBoolean(main.get("DBusActivatable"))) throw new Error(`${path} has no Exec line for this`);
  const destination = basename(path, ".desktop");
  const id = [...actions()].find(([, group]) => group === action)?.[0];
  const { callOnce } = await import("../../ipc/dbus/bus.ts");
  const call = callOnce("session", {
    destination,
    path: `/${destination.replaceAll(".", "/").replaceAll("-", "_")}`,
    interface: "org.freedesktop.Application",
    autoStart: true,
    timeoutMs: BUS_START_TIMEOUT_MS,
    ...(id === undefined
      ? { member: "Activate", signature: "a{sv}", body: [[]] }
      : { member: "ActivateAction", signature: "sava{sv}", body: [id, [], []] }),
  });
  // The bus drops the call if we hang up before the application is there.
  inBackground(destination, call);
  await within(BUS_REFUSAL_WAIT_MS, call);
}
