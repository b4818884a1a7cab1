/** What a desktop tells of its windows. */
import type { WindowId } from "../../protocol/values.ts";

export interface Window {
  id: WindowId;
  title: string;
  /** A desktop ID, with or without `.desktop`, or a window class. */
  appId: string;
  /** Other names of its application, which are tried before `appId`. */
  betterIds?: string[];
  /** Where the desktop knows it. */
  appName?: string;
  /** Both do nothing if the window has closed meanwhile. */
  focus(): Promise<void>;
  close(): Promise<void>;
}

export interface WindowSource {
  /**
   * Most recently used first. Connects when needed, and throws if the desktop is not there. Where
   * learning that order takes time, it is waited for only with `needsOrder`.
   */
  list(needsOrder: boolean): Promise<Window[]>;
  disconnect(): void;
}
