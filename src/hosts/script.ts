/** A `plugin.toml` plugin. */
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
      return runScript(folder, manifest, query.slice(triggerOf(query)?.length).trim(), signal);
    },
  };
}
