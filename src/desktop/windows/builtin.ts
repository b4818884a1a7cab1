/** What the manifests of the window plugins share. */

import type { Builtin } from "../../plugin/builtin.ts";
import { GRACE_MS } from "../../plugin/plugin.ts";
import { type WindowPluginId, windowPluginHere } from "./choice.ts";
import type { WindowSource } from "./source.ts";

/** A little over the time that COSMIC and KWin are given to tell the order of their windows. */
const SLOW_ORDER_WAIT_MS = 300;

interface Definition extends Pick<Builtin, "executable" | "name"> {
  id: WindowPluginId;
  source(): Promise<WindowSource>;
  /** The desktop is slow to tell the windows' order. The first list waits, or Alt-Tab would pick the wrong one. */
  hasSlowOrder?: boolean;
  /** What to do if the source does not answer. */
  remedy: string;
}

export function windowsBuiltin({ id, executable, name, source, hasSlowOrder, remedy }: Definition): Builtin {
  const isPresent = (): boolean => windowPluginHere() === id;
  let present: boolean | undefined;
  return {
    id,
    executable,
    name,
    description: "Switch to an open window",
    icon: { Name: "focus-windows-symbolic" },
    order: "match",
    waitMs: hasSlowOrder ? SLOW_ORDER_WAIT_MS : GRACE_MS,
    query: { persistent: true },
    claim() {
      present ??= isPresent();
      return present ? "share" : "none";
    },
    load: async () => (await import("./engine.ts")).windowEngine(name, await source()),
    diagnose: async () =>
      isPresent() ? (await import("./diagnose.ts")).diagnose(name, await source(), remedy) : [],
  };
}
