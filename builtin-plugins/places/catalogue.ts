/** All the places, as they are at this opening. */
import { basename } from "node:path";
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import { drivesAmong } from "#desktop/documents/drives.ts";
import { ENGLISH_NAMES } from "#desktop/documents/user-dirs.ts";
import { userFolders } from "#desktop/documents/user-folders.ts";
import { fromUriPath } from "#disk/file-names.ts";
import { type Getter, live } from "#disk/live.ts";
import { readMounts } from "#disk/mounts.ts";
import { home } from "#disk/paths.ts";
import { findShareOf } from "#disk/share-paths.ts";
import type { Problem } from "#disk/sources.ts";
import { statusOf } from "#disk/user-files.ts";
import { withoutPasswords } from "#formats/passwords.ts";
import { keyWord } from "#plugin/own-things.ts";
import { FiledList } from "#ranking/index/filed-list.ts";
import { type Fields, fieldsOf } from "#ranking/match/fields.ts";
import { wordsOfThing } from "#ranking/match/filing.ts";
import { type Marked, readSidebars } from "./sidebars.ts";

export const KEY_PREFIX = "places:";
export const TRASH = "trash:///";
/** So many folders are looked for at a time. More would keep a keystroke waiting behind their answers. */
const BATCH = 16;

const ICONS: Record<string, string> = { DESKTOP: "user-desktop" };

/** `otherNames` holds one name on each line. */
export type Place = [target: string, name: string, icon: string, otherNames: string];

export interface Catalogue {
  list: FiledList<Place>;
  targets: string[];
  /** The targets that lie on a share. */
  onShares: Set<string>;
  problems: Problem[];
}

export const catalogue: Getter<Catalogue | Promise<Catalogue>> = live(async (sources) => {
  const pace = new Pace(SHORT_SLICE_MS);
  await pace.pause();
  const [own, marks, table] = await Promise.all([userFolders(), readSidebars(sources), readMounts()]);
  const all = merged([
    [home, "Home", "user-home", "Home folder"],
    ...own.folders.map(({ kind, path }): Place => {
      const icon = ICONS[kind] ?? (kind in ENGLISH_NAMES ? `folder-${kind.toLowerCase()}` : "folder");
      return [path, basename(path), icon, ENGLISH_NAMES[kind] ?? ""];
    }),
    ...marks.map(fromSidebar),
    ...drivesAmong(table).map(({ path }): Place => [path, basename(path), "drive-harddisk", "Drive"]),
    [TRASH, "Trash", "user-trash", "Wastebasket\nRubbish bin\nRecycle bin"],
  ]);
  const places: Place[] = [];
  const onShares = new Set<string>();
  for (let at = 0; at < all.length; at += BATCH) {
    const batch = all.slice(at, at + BATCH);
    const states = await Promise.all(batch.map(([target]) => stateOf(target)));
    for (const [index, place] of batch.entries()) {
      if (states[index] !== "gone") places.push(place);
      if (states[index] === "on a share") onShares.add(place[0]);
    }
  }
  return {
    list: await FiledList.of(places, wordsOf, pace),
    targets: places.map(([target]) => target),
    onShares,
    problems: [...own.problems, ...sources.problems],
  };
});

export function keyOf([target]: Place): string {
  return KEY_PREFIX + withoutPasswords(target);
}

export function fieldsFor([, name, , otherNames]: Place): Fields {
  return fieldsOf({ names: [name], keywords: otherNames.split("\n"), strict: true });
}

function wordsOf(place: Place): string[] {
  return [keyWord(keyOf(place)), ...wordsOfThing(fieldsFor(place))];
}

function fromSidebar({ target, label, icon }: Marked): Place {
  if (target.startsWith("/")) {
    const path = target.replace(/(?<=.)\/+$/, "");
    return [path, label || basename(path) || path, icon || "folder", basename(path)];
  }
  const address = withoutPasswords(target);
  const [, host = "", encoded = ""] = /^[^:]*:(?:\/\/(?:[^/]*@)?([^/]*))?(.*)$/s.exec(address) ?? [];
  const folder = basename(fromUriPath(encoded));
  const name = withoutPasswords(label ?? "") || [folder, host].filter(Boolean).join(" on ") || address;
  return [target, name, icon || "folder-remote", `${folder}\n${host}`];
}

/** A place that is named twice keeps its first name, and is found by the later one too. */
function merged(places: Place[]): Place[] {
  const byTarget = new Map<string, Place>();
  for (const place of places) {
    const first = byTarget.get(place[0]);
    if (!first) byTarget.set(place[0], place);
    else if (place[1] !== basename(place[0])) first[3] += `\n${place[1]}`;
  }
  return [...byTarget.values()];
}

/** A place on a share is kept without asking: that could wake a server, and a share that is down comes back. */
async function stateOf(target: string): Promise<"there" | "gone" | "on a share"> {
  if (!target.startsWith("/")) return "there";
  if ((await findShareOf(target)) !== undefined) return "on a share";
  return (await statusOf(target)) ? "there" : "gone";
}
