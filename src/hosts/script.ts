/** A `plugin.toml` plugin. */
import { messageOf } from "../base/errors.ts";
import { log } from "../disk/log.ts";
import { problemRow } from "../plugin/item.ts";
import type { Plugin } from "../plugin/plugin.ts";
import type { ScriptManifest } from "../plugin/script-manifest.ts";

export function hostScript(id: string, folder: string, manifest: ScriptManifest): Plugin {
  const { metadata, triggers, execution } = manifest;
  const longestFirst = triggers.toSorted((a, b) => b.length - a.length);
  const triggerOf = (query: string): string | undefined =>
    longestFirst.find((trigger) => query.startsWith(trigger));
  return {
    id,
    name: metadata.name,
    description: metadata.description,
    icon: metadata.icon ? { Name: metadata.icon } : undefined,
    help: triggers[0],
    order: "keep",
    priority: metadata.priority,
    claim(query) {
      if (query === "") return execution.show_on_empty ? "share" : "none";
      return triggerOf(query) === undefined ? "none" : "lead";
    },
    async search(query, { signal }) {
      const { runScript } = await import("./script-run.ts");
      const rows = runScript(folder, manifest, query.slice(triggerOf(query)?.length).trim(), signal);
      if (query !== "") return rows;
      // It only shares the empty query, and the service shows no failure of a plugin that shares.
      return rows.catch((error: unknown) => {
        log.warn(metadata.name, messageOf(error));
        return [problemRow(`${metadata.name} failed`, messageOf(error))];
      });
    },
  };
}
