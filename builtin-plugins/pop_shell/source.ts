/** Pop Shell's own service on the session bus. Where the extension is off, GNOME on X11 is asked by EWMH. */
import { messageOf } from "#base/errors.ts";
import { isX11 } from "#desktop/windows/choice.ts";
import type { Window, WindowSource } from "#desktop/windows/source.ts";
import { log } from "#disk/log.ts";
import { Bus, isAbsent } from "#ipc/dbus/bus.ts";
import type { WindowId } from "#protocol/values.ts";

const NAME = "com.System76.PopShell";
/** The launcher closes after this long even if the shell has not confirmed. */
const REQUEST_TIMEOUT_MS = 500;
const WINDOW_LIST = "a((uu)sss)";
type WindowList = [id: WindowId, title: string, appName: string, appId: string][];

let bus: Bus | undefined;
let ewmh: WindowSource | undefined;

function call(member: string, id?: WindowId): Promise<unknown[]> {
  if (!bus || bus.closed) bus = new Bus("session");
  const details = id
    ? { signature: "(uu)", body: [id], timeoutMs: REQUEST_TIMEOUT_MS }
    : { returns: [WINDOW_LIST] };
  return bus.call({
    destination: NAME,
    interface: NAME,
    path: "/com/System76/PopShell",
    member,
    ...details,
  });
}

async function request(member: string, id: WindowId): Promise<void> {
  try {
    await call(member, id);
  } catch (error) {
    // The shell answers with an error for a window that has closed meanwhile.
    log.info("Pop Shell", `${member}: ${messageOf(error)}`);
  }
}

async function shellWindows(): Promise<Window[]> {
  const [windows] = await call("WindowList");
  return (windows as WindowList).map(([id, title, appName, appId]) => ({
    id,
    title,
    // Where the shell found no entry, it makes up an ID, and the name is the window's class.
    ...(/^(window:|$)/.test(appId) ? { appId: appName } : { appId, appName }),
    focus: () => request("WindowFocus", id),
    close: () => request("WindowQuit", id),
  }));
}

export const source: WindowSource = {
  async list(needsOrder) {
    try {
      return await shellWindows();
    } catch (error) {
      if (!isAbsent(error) || !isX11()) throw error;
      const { EwmhSource } = await import("#desktop/windows/ewmh.ts");
      ewmh ??= new EwmhSource();
      return ewmh.list(needsOrder);
    }
  },
  disconnect() {
    bus?.close();
    ewmh?.disconnect();
  },
};
