/** Makes the table of how often people want each program: `bun bench/popularity.ts`. */
import { readFileSync, writeFileSync } from "node:fs";
import { groupIn } from "../src/formats/desktop-entry.ts";
import { nameOfId, tableName } from "../src/ranking/vocabulary/popularity.ts";
import { readTable } from "../tests/support/homes.ts";
import { ROOT, SHARED } from "../tests/support/sandbox.ts";
import { readPeople } from "../tests/support/typed.ts";

export const TABLE = "src/ranking/vocabulary/popularity.txt";
/** Fitted: the chance that a row is the wanted one grows about as (1 + the people who picked it) ** 1.2. */
const POINTS_PER_E = 12;
/** Downloads say little of what is typed, so they count by their root, and this many count as one person. */
const DOWNLOADS_PER_PERSON = 300_000;
const MIN_DOWNLOADS = 5000;

const HEAD = `Made by bench/popularity.ts. Each line has points and the programs that get them.
It counts Flathub's downloads in January 2026 (flathub.org/stats as summed by pop-os/cosmic-store)
and the people who picked a program in the launcher histories of these public GitHub repositories:`;

/** A pick that is no application is labelled with a regex, which starts with the row's name. */
function namesPicked({ kind, want, ids }) {
  if (kind === "action") return [tableName(want.slice("row:".length).split("|")[0])];
  return ids.flatMap((id) => {
    const entry = groupIn(readFileSync(`${SHARED}/desktop/${id}.desktop`, "utf8"), "Desktop Entry");
    return [nameOfId(id), tableName(entry?.get("Name") ?? "")];
  });
}

export function popularityTable(people) {
  const [counts, downloaded] = [new Map(), new Set()];
  for (const { texts } of people)
    for (const name of new Set(texts.flatMap(namesPicked))) counts.set(name, (counts.get(name) ?? 0) + 1);
  // The most downloaded come first, and take a name that several have.
  for (const line of readFileSync(`${SHARED}/popularity.tsv`, "utf8").split("\n")) {
    const [id, downloads] = line.split("\t");
    if (!(downloads >= MIN_DOWNLOADS)) continue;
    // Distributions call some programs by their maker too, as the Flatpak's ID does.
    const withMaker = tableName(id.split(".").slice(-2).join(""));
    for (const name of [nameOfId(id), ...(counts.has(withMaker) ? [withMaker] : [])]) {
      if (!downloaded.has(name))
        counts.set(name, (counts.get(name) ?? 0) + Math.sqrt(downloads / DOWNLOADS_PER_PERSON));
      downloaded.add(name);
    }
  }
  counts.delete("");
  const byPoints = Map.groupBy(counts.keys(), (name) =>
    Math.round(POINTS_PER_E * Math.log1p(counts.get(name))),
  );
  const lines = [...byPoints]
    .sort(([a], [b]) => b - a)
    .map(([points, names]) => `${points}: ${names.sort().join(", ")},`);
  const credit = readTable(`${SHARED}/typed`, "sources").map(([, repository]) => repository);
  const head = [...HEAD.split("\n"), [...new Set(credit)].join(" ")].map((line) => `# ${line}`);
  return `${[...head, ...lines].join("\n")}\n`;
}

if (import.meta.main) writeFileSync(`${ROOT}/${TABLE}`, popularityTable(readPeople()));
