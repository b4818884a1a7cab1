/** Starts a desktop entry, or one of its actions, by the Desktop Entry specification. */
import { basename, resolve } from "node:path";
import { within } from "../../base/time.ts";
import { statOf } from "../../disk/files.ts";
import { home } from "../../disk/paths.ts";
import { requireAnswer } from "../../disk/shares.ts";
import { Sources } from "../../disk/sources.ts";
import { asBoolean, asString, type Group } from "../../formats/desktop-entry.ts";
import { expandExec, expandLeadingHome } from "../../formats/exec-line.ts";
import { splitWords } from "../../formats/shell-words.ts";
import { inBackground } from "../../process/background.ts";
import { runnableCommand } from "../../process/script-files.ts";
import type { GpuPreference } from "../../protocol/values.ts";
import { launch } from "../launch.ts";
import { open } from "../opener.ts";
import { launchInTerminal } from "../terminal.ts";
import type { Application } from "./application.ts";
import { type Entry, entryReader } from "./entry.ts";
import { gpuEnvironment } from "./gpus.ts";

/** D-Bus's usual timeout for a start, and how long the launcher stays open to show a refusal. */
const BUS_START_TIMEOUT_MS = 25_000;
const BUS_REFUSAL_WAIT_MS = 500;

/** The entry as it is on disk now. Throws if it cannot be read. */
export function readEntry(path: string): Entry {
  const sources = new Sources();
  const entry = entryReader(sources)(path);
  if (!entry) throw new Error(`Cannot read ${path}: ${sources.problems[0]?.message ?? "it is gone"}`);
  return entry;
}

export function usualGpu({ nonDefaultGpu }: Application): GpuPreference {
  return nonDefaultGpu ? "NonDefault" : "Default";
}

export interface StartOptions {
  action?: Group;
  gpu: GpuPreference;
  /** What it should open: absolute paths, or addresses with a scheme. */
  targets?: string[];
}

/**
 * Whether it is a link, or names its program or folder in a way that only we understand. A folder
 * that is gone counts too, since a frontend would fail without a word.
 */
export function mustStartOurselves(entry: Entry, action?: Group): boolean {
  if (isLink(entry)) return true;
  const argv = commandOf(entry, action, home);
  const namesHome = argv.join() !== commandOf(entry, action, "").join();
  const folder = asString(entry.main.get("Path"));
  return namesHome || (folder !== "" && !(folder.startsWith("/") && statOf(folder)?.isDirectory()));
}

export async function startEntry(entry: Entry, { action, gpu, targets }: StartOptions): Promise<void> {
  const { path, main, translate } = entry;
  if (isLink(entry) && !action) return void open(targetOf(entry));
  const argv = commandOf(entry, action, home, targets);
  if (argv.length === 0) return activateOnBus(entry, action);
  const options = {
    label: asString(translate("Name")),
    id: desktopIdOf(path),
    cwd: workingFolderOf(entry),
    env: await gpuEnvironment(gpu),
  };
  if (asBoolean(main.get("Terminal"))) await launchInTerminal(runnableCommand(argv, options.cwd), options);
  else launch(argv, options);
}

function commandOf(
  { path, main, translate }: Entry,
  action: Group | undefined,
  home: string,
  targets?: string[],
): string[] {
  const fields = {
    name: asString(translate("Name")),
    icon: asString(translate("Icon")),
    path,
    home,
    targets,
  };
  return expandExec(asString((action ?? main).get("Exec")), fields);
}

function isLink({ main }: Entry): boolean {
  return main.get("Type") === "Link";
}

/** An address with a scheme, or an absolute path. */
function targetOf({ path, main }: Entry): string {
  // KDE adds `[$e]` to a key whose value may hold variables.
  const url = unquoted(asString(main.get("URL") ?? main.get("URL[$e]")));
  if (url === "") throw new Error(`${path} has no URL line`);
  const file = expandLeadingHome(url.replace(/^file:(?:\/\/)?(?=[~$])/, ""), home);
  if (/^[a-z][a-z\d+.-]*:/i.test(file)) return file;
  const beside = resolve(path, "..", file);
  return /^[\w-]+(\.[\w-]+)+(\/|$)/.test(file) && !statOf(beside) ? `https://${file}` : beside;
}

/** Throws if `Path` names no folder: in any other, the program could read or write the wrong files. */
function workingFolderOf({ path, main }: Entry): string {
  const written = asString(main.get("Path") || main.get("Path[$e]"));
  const folder = resolve(home, expandLeadingHome(unquoted(written), home));
  if (folder === home || statOf(folder)?.isDirectory()) return folder;
  requireAnswer(folder);
  throw new Error(`There is no folder ${folder}, which is the Path of ${basename(path)}`);
}

function unquoted(value: string): string {
  return /^(?:~\/)?["']/.test(value) ? splitWords(value).join(" ") : value;
}

/** Without `.desktop`. The folders below `applications` are part of it. */
function desktopIdOf(path: string): string {
  const below = /.*\/applications\/(.+)/.exec(path)?.[1] ?? basename(path);
  return below.replace(/\.desktop$/, "").replaceAll("/", "-");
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
