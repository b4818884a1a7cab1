import { languages } from "#base/session.ts";
import { derived, live } from "#disk/live.ts";
import { launcherDirectories, programDirectories } from "#disk/paths.ts";
import type { Row } from "#plugin/row.ts";
import type { Script } from "./catalogue.ts";

const scripts = live(
  // A start that finds them in the index does without the code that reads them.
  (sources) => (require("./catalogue.ts") as typeof import("./catalogue.ts")).readScripts(sources),
  { name: "scripts", key: [launcherDirectories, programDirectories(), languages()] },
);

function toRow(script: Script): Row {
  const row: Row = {
    name: script.translatedName ?? script.name,
    englishName: script.name,
    description: script.description,
    icon: { Name: script.icon || "text-x-script" },
    fields: script.fields,
    key: `scripts:${script.name}`,
    activate: async () => (await import("./run.ts")).activate(script, row),
  };
  return row;
}

const rowsOf = derived((all: Script[]): Row[] => all.map(toRow));

export function search(): Row[] {
  return rowsOf(scripts());
}
