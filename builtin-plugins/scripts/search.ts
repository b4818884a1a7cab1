import { derived, live } from "#disk/live.ts";
import { launcherDirectories, programDirectories } from "#disk/paths.ts";
import type { Row } from "#plugin/row.ts";
import { readScripts, type Script } from "./catalogue.ts";

const scripts = live(readScripts, { name: "scripts", key: [launcherDirectories, programDirectories()] });

const rowsOf = derived((all: Script[]): Row[] =>
  all.map((script) => ({
    name: script.name,
    description: script.description,
    icon: script.icon ? { Name: script.icon } : undefined,
    fields: script.fields,
    key: `scripts:${script.name}`,
    activate: async () => (await import("./run.ts")).run(script),
  })),
);

export function search(): Row[] {
  return rowsOf(scripts());
}
