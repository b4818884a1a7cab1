/** What people typed into other launchers, and a machine for each of them. */
import { readFileSync } from "node:fs";
import { readTable } from "./homes.ts";
import { installEntries } from "./machine.ts";
import { CONFIG, Sandbox, SHARED } from "./sandbox.ts";

const TYPED = `${SHARED}/typed`;
const BASES = {
  gnome: `${SHARED}/ranking/gnome/machine.txt`,
  xfce: `${SHARED}/ranking/xfce/machine.txt`,
  kde: `${TYPED}/kde.txt`,
};

const listOf = (text = "", separator = "|") => text.split(separator).filter(Boolean);
const kindOf = (want) =>
  want === "command" ? "command" : want.startsWith("row:") ? "action" : "application";

/** A text's `want` is desktop IDs, `command`, or `row:` and a regex for a row's name. */
export function readPeople() {
  const texts = Map.groupBy(readTable(TYPED, "queries"), ([person]) => person);
  return readTable(TYPED, "machines").map(([name, desktop, base, extra, programs]) => ({
    name,
    desktop,
    entries: [...listOf(readFileSync(BASES[base], "utf8"), "\n"), ...listOf(extra)],
    programs: listOf(programs),
    texts: texts.get(name).map(([, text, want, picks]) => ({
      text,
      want,
      kind: kindOf(want),
      ids: kindOf(want) === "application" ? listOf(want) : [],
      picks: Number(picks),
    })),
  }));
}

export function machineOf({ desktop, entries, programs }) {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: desktop });
  installEntries(box, entries);
  for (const program of programs) box.stub(program);
  box.write(CONFIG, "[web]\nfavicons = false\n");
  return box;
}
