/** Machines made of the shared desktop entries, and their model-labelled queries. */
import { existsSync, readFileSync } from "node:fs";
import { ROOT, Sandbox, SHARED } from "./sandbox.ts";

export const hasSharedData = existsSync(`${SHARED}/ranking/machine.txt`);

const set = (desktop, folder, queries = "queries") => ({
  desktop,
  machine: `${folder}/machine.txt`,
  queries: `${folder}/${queries}.tsv`,
});

/** Each set of queries, with the list of the entries that are installed for it. */
export const SETS = {
  basic: set("GNOME", `${SHARED}/ranking`),
  gnome: set("GNOME", `${SHARED}/ranking/gnome`),
  xfce: set("XFCE", `${SHARED}/ranking/xfce`),
  "kde-tuning": set("KDE", `${ROOT}/bench/queries/kde`, "tuning"),
  "kde-held-out": set("KDE", `${ROOT}/bench/queries/kde`, "held-out"),
};

export function installMachine(copies = 1, { desktop, machine } = SETS.basic) {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: desktop });
  installEntries(box, readFileSync(machine, "utf8").split("\n").filter(Boolean), copies);
  return box;
}

/** Each further copy gets its own file names and application names. */
export function installEntries(box, files, copies = 1) {
  for (const file of files) {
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
}

/** The label `-` means that no row should show. */
export function labelledQueries({ queries } = SETS.basic) {
  const lines = readFileSync(queries, "utf8").split("\n").slice(1).filter(Boolean);
  return lines.map((line) => {
    const [kind, locale, query, acceptable] = line.split("\t");
    return { kind, locale, query, acceptable: acceptable.split("|") };
  });
}

const isApplication = (row) => /^(new-window|window-new)-symbolic$/.test(row?.category_icon?.Name);

/** Each query with the desktop ID that comes first, learnt by activating it. History is off. */
export async function judgeRanking(box, queries, binary) {
  box.write(".config/pop-launcher/config.toml", "history = false\n[web]\nfavicons = false\n");
  const judged = [];
  for (const [locale, group] of Map.groupBy(queries, (each) => each.locale)) {
    const service = box.start([], { env: { LANG: `${locale}.UTF-8` }, binary });
    // On a busy machine, the first list may go out before the entries have been read.
    await service.search("e", (rows) => rows.some(isApplication));
    for (const each of group) {
      const [row] = await service.search(each.query);
      const entry = isApplication(row) ? (await service.ask({ Activate: 0 })).DesktopEntry : undefined;
      const id = entry
        ? !entry.action_name && entry.path.replace(/^.*\/|\.desktop$/g, "")
        : isApplication(row) && each.acceptable.find((one) => isEntryOf(row, box, one));
      const first = id || (row ? `the row "${row.name}"` : "-");
      judged.push({ ...each, first, right: each.acceptable.includes(first) });
    }
    await service.exit();
  }
  return judged;
}

/** The launcher starts a few entries itself, and then sends no path. */
function isEntryOf({ name, icon }, box, id) {
  const lines = box.read(`${box.root}/share/applications/${id}.desktop`).split("\n");
  return lines.includes(`Name=${name}`) && lines.includes(`Icon=${icon.Name}`);
}
