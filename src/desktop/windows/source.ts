/** What a desktop tells of its windows. */
import type { Finding } from "../../plugin/finding.ts";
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
  /** It is on a workspace that no screen shows. Known only with `needsOrder`, and only where the desktop tells. */
  isElsewhere?: boolean;
  /** Its process, where the desktop knows that for sure. */
  pid?(): Promise<number | undefined>;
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
  /** What is wrong although `list` answers. */
  diagnose?(): Promise<Finding[]>;
  disconnect(): void;
}
