/**
 * The windows of an X11 window manager, by the Extended Window Manager Hints. Their order of use is
 * learnt from focus changes; where none was seen, the stacking order stands for it.
 */
import { hostname } from "node:os";
import { messageOf } from "../../base/errors.ts";
import { within } from "../../base/time.ts";
import { log } from "../../disk/log.ts";
import { decodeCompoundText } from "../../formats/compound-text.ts";
import { numbersIn, type Property, X11 } from "../../ipc/x11/connection.ts";
import type { Window, WindowSource } from "./source.ts";

const LIST_TIMEOUT_MS = 2000;
const REQUEST_TIMEOUT_MS = 500;
/** A request from a pager is the user's own wish, and is not refused as a theft of the focus. */
const FROM_PAGER = 2;
const CURRENT_TIME = 0;
const ALL_DESKTOPS = 0xffff_ffff;

/** The best first. */
const TITLES = ["_NET_WM_NAME", "_NET_WM_VISIBLE_NAME", "WM_NAME"] as const;
const DESKTOP_IDS = ["_KDE_NET_WM_DESKTOP_FILE", "_GTK_APPLICATION_ID"] as const;
/** Docks, the desktop, menus and the like have other types. */
const LISTED_TYPES = ["_NET_WM_WINDOW_TYPE_NORMAL", "_NET_WM_WINDOW_TYPE_DIALOG"] as const;
const NAMES = [
  ...TITLES,
  ...DESKTOP_IDS,
  ...LISTED_TYPES,
  "COMPOUND_TEXT",
  "I3_SOCKET_PATH",
  "WM_CLASS",
  "WM_CLIENT_MACHINE",
  "_NET_ACTIVE_WINDOW",
  "_NET_CLIENT_LIST",
  "_NET_CLIENT_LIST_STACKING",
  "_NET_CLOSE_WINDOW",
  "_NET_CURRENT_DESKTOP",
  "_NET_WM_DESKTOP",
  "_NET_WM_PID",
  "_NET_WM_STATE",
  "_NET_WM_STATE_SKIP_TASKBAR",
  "_NET_WM_WINDOW_TYPE",
] as const;
type Name = (typeof NAMES)[number];

export class EwmhSource implements WindowSource {
  private connection?: { x11: X11; manager: Promise<Manager> };

  async list(): Promise<Window[]> {
    if (!this.connection || this.connection.x11.closed) {
      const x11 = new X11();
      this.connection = { x11, manager: connect(x11) };
    }
    const { x11, manager } = this.connection;
    const windows = await within(
      LIST_TIMEOUT_MS,
      manager.then((connected) => connected.windows()),
    );
    if (windows) return windows;
    x11.close();
    throw new Error("the X server does not answer");
  }

  disconnect(): void {
    this.connection?.x11.close();
  }
}

async function connect(x11: X11): Promise<Manager> {
  const atoms = await Promise.all(NAMES.map(async (name) => [name, await x11.atom(name)]));
  const manager = new Manager(x11, Object.fromEntries(atoms));
  await manager.followFocus();
  return manager;
}

class Manager {
  /** The windows that were seen with the focus, the latest first. */
  private used: number[] = [];

  constructor(
    private readonly x11: X11,
    private readonly atoms: Record<Name, number>,
  ) {}

  async followFocus(): Promise<void> {
    const { x11, atoms } = this;
    const passOver = (error: unknown): void => log.debug("X11 windows", messageOf(error));
    const i3Socket = await this.read(x11.root, "I3_SOCKET_PATH");
    if (i3Socket)
      this.used = (await (await import("./i3.ts")).focusOrder(`${i3Socket.bytes}`).catch(passOver)) ?? [];
    x11.watchRoot((property) => {
      if (property === atoms._NET_ACTIVE_WINDOW) this.noteFocus().catch(passOver);
    });
  }

  async windows(): Promise<Window[]> {
    const { root } = this.x11;
    const [stacked, managed, [current]] = await Promise.all([
      this.read(root, "_NET_CLIENT_LIST_STACKING"),
      this.read(root, "_NET_CLIENT_LIST"),
      this.numbers(root, "_NET_CURRENT_DESKTOP"),
      this.noteFocus(),
    ]);
    if (!stacked && !managed) throw new Error("no window manager lists its windows on this display");
    const open = new Set([...numbersIn(stacked).reverse(), ...numbersIn(managed).reverse()]);
    this.used = this.used.filter((id) => open.has(id));
    const described = await Promise.all(
      [...new Set([...this.used, ...open])].map((id) => this.describe(id, current)),
    );
    return described.filter((window) => window !== undefined);
  }

  private async noteFocus(): Promise<void> {
    const [active] = await this.numbers(this.x11.root, "_NET_ACTIVE_WINDOW");
    if (active) this.used = [active, ...this.used.filter((id) => id !== active)];
  }

  /** Nothing for a window that a task bar would not show, or that is gone. */
  private async describe(id: number, currentDesktop?: number): Promise<Window | undefined> {
    const { atoms } = this;
    const texts = (names: readonly Name[]): Promise<string[]> =>
      Promise.all(names.map((name) => this.text(id, name)));
    const [types, states, [pid], [desktop = ALL_DESKTOPS], titles, desktopIds, classes] = await Promise.all([
      this.numbers(id, "_NET_WM_WINDOW_TYPE"),
      this.numbers(id, "_NET_WM_STATE"),
      this.numbers(id, "_NET_WM_PID"),
      this.numbers(id, "_NET_WM_DESKTOP"),
      texts(TITLES),
      texts(DESKTOP_IDS),
      this.text(id, "WM_CLASS"),
    ]);
    const isListed = types.length === 0 || LISTED_TYPES.some((type) => types.includes(atoms[type]));
    // The process that started us is the frontend.
    if (!isListed || states.includes(atoms._NET_WM_STATE_SKIP_TASKBAR) || pid === process.ppid)
      return undefined;
    const [instance = "", appId = ""] = classes.split("\0");
    const title = titles.find(Boolean) ?? "";
    if (title === "" && appId === "") return undefined;
    return {
      id: [0, id],
      title,
      appId,
      betterIds: [...desktopIds, instance].filter(Boolean),
      isElsewhere:
        currentDesktop === undefined ? undefined : desktop !== ALL_DESKTOPS && desktop !== currentDesktop,
      pid: () => within(REQUEST_TIMEOUT_MS, this.pidOf(id)),
      focus: () => this.request(() => this.focus(id)),
      close: () =>
        this.request(() => this.x11.tellManager(id, atoms._NET_CLOSE_WINDOW, CURRENT_TIME, FROM_PAGER)),
    };
  }

  /**
   * `_NET_WM_PID` is only the window's own word, and wrong in a sandbox, so the server is asked. For a
   * window from another machine it would name `ssh`.
   */
  private async pidOf(id: number): Promise<number | undefined> {
    const machine = await this.text(id, "WM_CLIENT_MACHINE");
    const isLocal = machine === "" || machine.split(".")[0] === hostname().split(".")[0];
    return isLocal ? this.x11.clientPid(id) : undefined;
  }

  /** Some managers would bring the window to this workspace, or only mark it, if we did not go there first. */
  private async focus(id: number): Promise<void> {
    const { x11, atoms } = this;
    const [[desktop = ALL_DESKTOPS], [current]] = await Promise.all([
      this.numbers(id, "_NET_WM_DESKTOP"),
      this.numbers(x11.root, "_NET_CURRENT_DESKTOP"),
    ]);
    if (desktop !== ALL_DESKTOPS && desktop !== current)
      x11.tellManager(x11.root, atoms._NET_CURRENT_DESKTOP, desktop, CURRENT_TIME);
    x11.tellManager(id, atoms._NET_ACTIVE_WINDOW, FROM_PAGER, CURRENT_TIME);
  }

  /** Waits for a round trip, because the server drops what it has not read when we exit. */
  private async request(send: () => void | Promise<void>): Promise<void> {
    if (this.x11.closed) return;
    await within(
      REQUEST_TIMEOUT_MS,
      Promise.try(send).then(() => this.noteFocus()),
    );
  }

  private read(window: number, name: Name): Promise<Property | undefined> {
    return this.x11.property(window, this.atoms[name]);
  }

  private async numbers(window: number, name: Name): Promise<number[]> {
    return numbersIn(await this.read(window, name));
  }

  /** A plain string should be Latin-1, but many programs put UTF-8 there. */
  private async text(window: number, name: Name): Promise<string> {
    const property = await this.read(window, name);
    if (!property) return "";
    if (property.type === this.atoms.COMPOUND_TEXT) return decodeCompoundText(property.bytes);
    const utf8 = property.bytes.toString();
    return utf8.includes("\ufffd") && name.startsWith("WM_") ? property.bytes.toString("latin1") : utf8;
  }
}
