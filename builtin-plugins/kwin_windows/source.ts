/** KWin keeps its Wayland protocol for Plasma's own programs, so its runner on the session bus is asked. */
import { messageOf } from "#base/errors.ts";
import type { Window, WindowSource } from "#desktop/windows/source.ts";
import { log } from "#disk/log.ts";
import { Bus, type Call } from "#ipc/dbus/bus.ts";
import { MATCH_SIGNATURES, type Match, RUNNER_INTERFACE } from "#ipc/dbus/krunner.ts";
import { KWIN } from "./script.ts";
import { readStack, type Stacked } from "./stacking.ts";

const RUNNER = { destination: KWIN, path: "/WindowsRunner", interface: RUNNER_INTERFACE };
/** A match's id is one of these, an underscore, and the window's UUID. Other ids are of workspaces. */
const Action = { activate: "0", close: "1" };
const WINDOW_MATCH = /^0_(\{[\da-f-]+\})/;
/** The launcher closes after this long even if KWin has not confirmed. */
const REQUEST_TIMEOUT_MS = 500;
/** The list goes out in a poorer order rather than late. */
const ORDER_TIMEOUT_MS = 200;
/** A menu and `doctor` can wait for a busy KWin. */
const PATIENT_TIMEOUT_MS = 2000;

type Identity = Pick<Window, "id" | "appId" | "betterIds">;

let bus: Bus | undefined;
/** By UUID. A window that the task bar leaves out has none. */
let identities = new Map<string, Identity | undefined>();
let stack: Stacked[] = [];
let lastId = 0;

async function call(message: Call): Promise<unknown> {
  if (!bus || bus.closed) bus = new Bus("session");
  return (await bus.call(message))[0];
}

async function identify(uuid: string): Promise<Identity | undefined> {
  if (identities.has(uuid)) return identities.get(uuid);
  const info = (await call({
    destination: KWIN,
    path: "/KWin",
    interface: KWIN,
    member: "getWindowInfo",
    signature: "s",
    body: [uuid],
    returns: ["a{sv}"],
  })) as Record<string, unknown>;
  if (info.skipTaskbar || info.resourceClass === undefined) return undefined;
  const betterIds = info.desktopFile ? [String(info.desktopFile)] : [];
  return { id: [0, ++lastId], appId: String(info.resourceClass), betterIds };
}

async function run(matchId: string): Promise<void> {
  await call({
    ...RUNNER,
    member: "Run",
    signature: "ss",
    body: [matchId, ""],
    timeoutMs: REQUEST_TIMEOUT_MS,
  });
}

async function learnOrder(): Promise<void> {
  try {
    stack = await readStack(ORDER_TIMEOUT_MS);
  } catch (error) {
    // The last order is better than none, but the user may have changed the workspace since.
    stack = stack.map((window) => ({ ...window, isElsewhere: false }));
    log.info("KDE Windows", `their order is not known: ${messageOf(error)}`);
  }
}

async function pidOf(uuid: string): Promise<number | undefined> {
  try {
    return (await readStack(PATIENT_TIMEOUT_MS)).find((window) => window.uuid === uuid)?.pid;
  } catch (error) {
    log.info("KDE Windows", `a window's process is not known: ${messageOf(error)}`);
    return undefined;
  }
}

/** The newest first. Every window matches the empty text, once by its title and again by its workspace. */
async function openWindows(): Promise<Map<string, Window>> {
  const message = { ...RUNNER, member: "Match", signature: "s", body: [""], returns: MATCH_SIGNATURES };
  const matches = new Map(
    ((await call(message)) as Match[]).map((match) => [WINDOW_MATCH.exec(match[0])?.[1], match]),
  );
  const found = await Promise.all(
    [...matches]
      .reverse()
      .flatMap(([uuid, match]) =>
        uuid ? identify(uuid).then((identity) => ({ uuid, match, identity })) : [],
      ),
  );
  identities = new Map(found.map(({ uuid, identity }) => [uuid, identity]));
  const windows = new Map<string, Window>();
  for (const { uuid, match, identity } of found) {
    const [matchId, title] = match;
    const perform = (action: string) => (): Promise<void> =>
      run(action + matchId.slice(Action.activate.length));
    if (identity)
      windows.set(uuid, {
        ...identity,
        title,
        focus: perform(Action.activate),
        close: perform(Action.close),
        pid: () => pidOf(uuid),
      });
  }
  return windows;
}

export const source: WindowSource = {
  async list(needsOrder) {
    const [windows] = await Promise.all([openWindows(), needsOrder && learnOrder()]);
    const placeOf = (uuid: string): number => stack.findIndex((window) => window.uuid === uuid);
    return [...windows]
      .sort(([a], [b]) => placeOf(a) - placeOf(b))
      .map(([uuid, window]) => ({ ...window, isElsewhere: stack[placeOf(uuid)]?.isElsewhere }));
  },
  async diagnose() {
    try {
      await readStack(PATIENT_TIMEOUT_MS);
      return [];
    } catch (error) {
      const message = `KDE Windows: their order and workspaces are not known: ${messageOf(error)}`;
      return [{ level: "warning", message, remedy: "look for kwin_scripting in journalctl --user" }];
    }
  },
  disconnect: () => bus?.close(),
};
