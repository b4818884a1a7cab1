/** The 300-entry machine of the shared data, and its model-labelled queries. */
import { existsSync, readFileSync } from "node:fs";
import { Sandbox, SHARED } from "./sandbox.ts";

export const hasSharedData = existsSync(`${SHARED}/ranking/machine.txt`);

/** Each further copy gets its own file names and application names. */
export function installMachine(copies = 1) {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: "GNOME" });
  for (const file of readFileSync(`${SHARED}/ranking/machine.txt`, "utf8").split("\n").filter(Boolean)) {
    // The programs are not installed, so TryExec would hide their entries.
    const text = readFileSync(`${SHARED}/desktop/${file}`, "latin1").replace(/^TryExec\s*=.*\n?/gm, "");
    for (let copy = 0; copy < copies; copy++) {
      const renamed = copy === 0 ? text : text.replace(/^Name(\[.*\])?=.*/gm, `$& ${copy}`);
      box.write(
        `${box.root}/share/applications/${copy === 0 ? "" : `copy${copy}.`}${file}`,
        Buffer.from(renamed, "latin1"),
      );
    }
  }
  return box;
}

export function labelledQueries() {
  const lines = readFileSync(`${SHARED}/ranking/queries.tsv`, "utf8").split("\n").slice(1).filter(Boolean);
  return lines.map((line) => {
    const [kind, locale, query, acceptable] = line.split("\t");
    return { kind, locale, query, acceptable: acceptable.split("|") };
  });
}

/** Each query with the desktop ID that comes first, learnt by activating it. History is off. */
export async function judgeRanking(box, queries, binary) {
  box.write(".config/pop-launcher/config.toml", "history = false\n[web]\nfavicons = false\n");
  const judged = [];
  for (const [locale, group] of Map.groupBy(queries, (each) => each.locale)) {
    const service = box.start([], { env: { LANG: `${locale}.UTF-8` }, binary });
    for (const each of group) {
      const [first] = await service.search(each.query);
      const isApplication = first?.category_icon?.Name === "new-window-symbolic";
      const path = isApplication ? (await service.ask({ Activate: 0 })).DesktopEntry.path : "";
      const id = path.replace(/^.*\/|\.desktop$/g, "");
      judged.push({ ...each, first: id || first?.name || "nothing", right: each.acceptable.includes(id) });
    }
  }
  return judged;
}
