/** The installed applications, ready to match, from the index where that is still true. */
import { currentDesktops, languages } from "../../base/session.ts";
import type { Pace } from "../../base/time.ts";
import { live } from "../../disk/live.ts";
import { configHome, programDirectories } from "../../disk/paths.ts";
import { Packed, packParts, packTexts } from "../../formats/packed-texts.ts";
import { packFields, unpackFields } from "../../ranking/table.ts";
import { type Catalogue, labelLine, labelsOf } from "./application.ts";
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
    const application = catalogue.get(at);
    records.push(JSON.stringify(application));
    labels.push(labelsOf(application));
  }
  return packParts([packTexts(records), packTexts(labels), await packFields(catalogue.fields, pace)]);
}

function unpack(bytes: Buffer): Catalogue {
  const parts = new Packed(bytes);
  const [records, labels] = [new Packed(parts.part(0)), new Packed(parts.part(1))];
  return {
    size: records.size,
    fields: unpackFields(parts.part(2)),
    get: (at) => JSON.parse(records.text(at)),
    called: (text) => labels.holding(labelLine(text)),
  };
}
