/** The installed applications, ready to match, from the index where that is still true. */

import { currentDesktops, languages } from "../../base/session.ts";
import type { Pace } from "../../base/time.ts";
import { live } from "../../disk/live.ts";
import { configHome, programDirectories } from "../../disk/paths.ts";
import { parseOwnJson } from "../../formats/own-json.ts";
import { Packed, packParts, packTexts } from "../../formats/packed-texts.ts";
import { withoutPasswords } from "../../formats/passwords.ts";
import { PackedTable } from "../../ranking/index/packed-table.ts";
import { Actions, type Application, type Catalogue, labelLine, labelsOf } from "./application.ts";
import { applicationRoots } from "./folders.ts";

const roots = applicationRoots();

export const applications: () => Catalogue | Promise<Catalogue> = live<Promise<Catalogue>>(
  async (sources) => (await import("./scan.ts")).scan(sources, roots),
  {
    name: "applications",
    key: [
      roots,
      languages(),
      currentDesktops(),
      programDirectories(),
      configHome,
      process.env.XDG_CONFIG_DIRS,
    ],
    packing: { pack, unpack },
  },
);

async function pack(catalogue: Catalogue, pace: Pace): Promise<Buffer> {
  const [records, labels]: [string[], string[]] = [[], []];
  for (let at = 0; at < catalogue.size; at++) {
    if (pace.due) await pace.pause();
    const { exec, description, ...rest } = catalogue.get(at);
    const application = { ...rest, exec: withoutPasswords(exec), description: withoutPasswords(description) };
    records.push(JSON.stringify(application));
    labels.push(labelsOf(application));
  }
  const table = await (await import("../../ranking/index/pack-table.ts")).packTable(catalogue.table, pace);
  const actions = packTexts(catalogue.actions.linesHolding(""));
  return packParts([packTexts(records), packTexts(labels), table, actions]);
}

function unpack(bytes: Buffer): Catalogue {
  const parts = new Packed(bytes);
  const [records, labels] = [new Packed(parts.part(0)), new Packed(parts.part(1))];
  const [table, actions] = [new PackedTable(parts.part(2)), new Packed(parts.part(3))];
  const get = (at: number): Application => parseOwnJson(records.text(at));
  const called = (text: string): number[] => labels.holding(labelLine(text));
  return {
    size: records.size,
    table,
    get,
    called,
    mentioning: (text) => labels.holding(text),
    named: (text) =>
      called(text).filter((at) => at < table.size && get(at).name.toLowerCase() === text.toLowerCase()),
    actions: new Actions((text) => actions.holding(text).map((at) => actions.text(at))),
  };
}
