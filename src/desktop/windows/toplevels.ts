/**
 * A window source on a Wayland connection, whichever protocol fills it. The connection stays open
 * while the launcher is hidden: focus changes are the only way to learn the order of use.
 */
import { within } from "../../base/time.ts";
import { Wayland } from "../../ipc/wayland.ts";
import type { Window, WindowSource } from "./source.ts";

const CONNECT_TIMEOUT_MS = 2000;
/** Once connected we know the windows anyway; a round trip only collects the last moment's news. */
const REFRESH_TIMEOUT_MS = 20;
const REQUEST_TIMEOUT_MS = 500;
/** COSMIC sends a window's state not when asked, but at its next refresh, which is up to 150 ms away. */
const LATE_STATE_TIMEOUT_MS = 250;
/** The value of `activated` in both protocols' state enums. */
const ACTIVATED = 2;

export interface Toplevel {
  /** Set by the protocol's events, and shown from the next `commit` on. */
  pending: { title: string; appId: string };
  commit(): void;
  setStates(states: number[]): void;
  /** Its first state comes some time after the rest, and is waited for where the order matters. */
  expectState(): void;
  remove(): void;
}

export interface Requests {
  activate(seat: number): void;
  close(): void;
  isElsewhere?(): boolean | undefined;
}

/** Binds its globals, or throws, and calls `add` for each window from then on. */
export type Protocol = (wayland: Wayland, add: (requests: Requests) => Toplevel) => void;

export class ToplevelSource implements WindowSource {
  private wayland?: Wayland;
  /** Why this compositor cannot list windows. It is not asked again while it runs. */
  private unsupported?: unknown;
  private connecting?: Promise<void>;
  private refreshing?: Promise<void>;
  private windows = new Map<Window, { focusedAt: number; shown: boolean; requests: Requests }>();
  private readonly lateStates = new Set<Promise<unknown>>();
  private clock = 0;

  constructor(private readonly protocol: Protocol) {}

  async list(needsOrder: boolean): Promise<Window[]> {
    if (this.connecting || !this.wayland || this.wayland.closed) await this.connect();
    else if (!this.unsupported) await this.refresh(this.wayland);
    if (this.unsupported) throw this.unsupported;
    if (needsOrder && this.lateStates.size > 0) {
      await Promise.all(this.lateStates);
      // A window's workspace is told right behind its state.
      if (this.wayland) await this.refresh(this.wayland);
    }
    // Of windows never seen with the focus, the newest comes first.
    const shown = [...this.windows].filter(([, state]) => state.shown).reverse();
    return shown
      .sort(([, a], [, b]) => b.focusedAt - a.focusedAt)
      .map(([window, { requests }]) => ({ ...window, isElsewhere: requests.isElsewhere?.() }));
  }

  disconnect(): void {
    this.wayland?.close();
  }

  private async refresh(wayland: Wayland): Promise<void> {
    this.refreshing ??= wayland.roundTrip().finally(() => {
      this.refreshing = undefined;
    });
    // A compositor that was restarted is found out here at the latest.
    await within(REFRESH_TIMEOUT_MS, this.refreshing).catch(() => this.connect());
  }

  private connect(): Promise<void> {
    this.connecting ??= this.connectAnew().finally(() => {
      this.connecting = undefined;
    });
    return this.connecting;
  }

  private async connectAnew(): Promise<void> {
    const wayland = new Wayland();
    this.wayland = wayland;
    this.windows = new Map();
    this.unsupported = undefined;
    const setUp = async (): Promise<boolean> => {
      await wayland.roundTrip();
      try {
        const seat = wayland.offers("wl_seat", 1) ? wayland.bind("wl_seat", 1) : undefined;
        this.protocol(wayland, (requests) => this.add(wayland, seat, requests));
      } catch (error) {
        this.unsupported = error;
      }
      // One trip for the windows, and one for what the protocol asks about each.
      await wayland.roundTrip();
      await wayland.roundTrip();
      return true;
    };
    if (await within(CONNECT_TIMEOUT_MS, setUp())) return;
    wayland.close();
    throw new Error("the compositor does not answer");
  }

  private add(wayland: Wayland, seat: number | undefined, requests: Requests): Toplevel {
    const { windows } = this;
    const state = { focusedAt: 0, shown: false, requests };
    const hasState = Promise.withResolvers<void>();
    const pending = { title: "", appId: "" };
    const request = async (send: () => void): Promise<void> => {
      if (!windows.has(window) || wayland.closed) return;
      send();
      await within(REQUEST_TIMEOUT_MS, wayland.roundTrip());
    };
    const window: Window = {
      id: [0, ++this.clock],
      ...pending,
      focus: () =>
        request(() => {
          if (seat === undefined) throw new Error("The compositor has no seat to give the focus to");
          requests.activate(seat);
        }),
      close: () => request(requests.close),
    };
    windows.set(window, state);
    return {
      pending,
      commit() {
        Object.assign(window, pending);
        state.shown = true;
      },
      setStates: (states) => {
        if (states.includes(ACTIVATED)) state.focusedAt = ++this.clock;
        hasState.resolve();
      },
      expectState: () => {
        const late: Promise<unknown> = within(LATE_STATE_TIMEOUT_MS, hasState.promise).then(() =>
          this.lateStates.delete(late),
        );
        this.lateStates.add(late);
      },
      remove() {
        windows.delete(window);
        hasState.resolve();
      },
    };
  }
}
