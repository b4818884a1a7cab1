/** What the manifests of the three window plugins share. */

import { messageOf } from "../../base/errors.ts";
import type { Builtin } from "../../plugin/builtin.ts";
import { GRACE_MS } from "../../plugin/plugin.ts";
import type { WindowSource } from "./source.ts";

interface Definition extends Pick<Builtin, "id" | "executable" | "name"> {
  /** Judged from the environment alone, so that other desktops pay nothing. */
  isPresent(): boolean;
  source(): Promise<WindowSource>;
  /** COSMIC's launcher shows the description as the headline, and reverses the empty query's list. */
  forCosmic?: boolean;
  /** What to do if the source does not answer. */
  remedy: string;
}

export function windowsBuiltin({
  isPresent,
  source,
  forCosmic = false,
  remedy,
  ...about
}: Definition): Builtin {
  let present: boolean | undefined;
  return {
    ...about,
    description: "Switch to an open window",
    icon: { Name: "focus-windows-symbolic" },
    order: "sort",
    waitMs: GRACE_MS,
    query: { persistent: true },
    claim() {
      present ??= isPresent();
      return present ? "share" : "none";
    },
    load: async () => (await import("./engine.ts")).windowEngine(about.name, await source(), forCosmic),
    async diagnose() {
      if (!isPresent()) return [];
      const opened = await source();
      try {
        return [
          { level: "ok", message: `window source: ${about.name}, ${(await opened.list()).length} open` },
        ];
      } catch (error) {
        return [{ level: "warning", message: `window source: ${about.name}: ${messageOf(error)}`, remedy }];
      } finally {
        opened.disconnect();
      }
    },
  };
}
