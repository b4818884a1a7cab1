/** Which application opens which type: the `mimeapps.list` files, by their specification. */
import { currentDesktops } from "../../base/session.ts";
import { configDirectories, dataDirectories } from "../../disk/paths.ts";
import type { Sources } from "../../disk/sources.ts";

const FILE = "mimeapps.list";

/** What the files change for one application. */
export interface Associations {
  added: Set<string>;
  removed: Set<string>;
  byDefault: string[];
}

type Line = [type: string, desktopIds: string[]];

interface ListFile {
  text: string;
  /** A desktop's own file may only name defaults. */
  isForDesktop: boolean;
}

/** The files that exist, the one that wins first. */
export function readAssociationFiles(sources: Sources): ListFile[] {
  const folders = [...configDirectories(), ...dataDirectories().map((folder) => `${folder}/applications`)];
  const names = [...currentDesktops().map((desktop) => `${desktop}-${FILE}`), FILE];
  return folders.flatMap((folder) =>
    names.flatMap(
      (name) => sources.parse(`${folder}/${name}`, (text) => ({ text, isForDesktop: name !== FILE })) ?? [],
    ),
  );
}

/**
 * By desktop ID. A type's default is the first one named that is installed and was not removed from it. Where
 * no file names a default, it is the first such one that was added to the type, as in GLib.
 */
export function associationsOf(
  files: ListFile[],
  isInstalled: (id: string) => boolean,
): Map<string, Associations> {
  const byId = new Map<string, Associations>();
  const of = (id: string): Associations =>
    byId.getOrInsertComputed(id, () => ({ added: new Set(), removed: new Set(), byDefault: [] }));
  const settled = new Set<string>();
  const settle = ([type, ids]: Line): void => {
    const id = settled.has(type)
      ? undefined
      : ids.find((each) => isInstalled(each) && !of(each).removed.has(type));
    if (id === undefined) return;
    settled.add(type);
    of(id).byDefault.push(type);
  };
  const additions = files.map(({ text, isForDesktop }) =>
    isForDesktop ? [] : linesOf(text, "Added Associations"),
  );
  for (const [at, { text, isForDesktop }] of files.entries()) {
    for (const [type, ids] of additions[at] ?? [])
      for (const id of ids) if (!of(id).removed.has(type)) of(id).added.add(type);
    for (const [type, ids] of isForDesktop ? [] : linesOf(text, "Removed Associations"))
      for (const id of ids) if (!of(id).added.has(type)) of(id).removed.add(type);
    linesOf(text, "Default Applications").forEach(settle);
  }
  additions.flat().forEach(settle);
  return byId;
}

function linesOf(text: string, group: string): Line[] {
  const body = text.split(`[${group}]`)[1]?.split(/^\s*\[/m)[0] ?? "";
  return Array.from(body.matchAll(/^[ \t]*([^#=\s]+)[ \t]*=(.*)/gm), ([, type = "", ids = ""]) => [
    type,
    ids
      .split(";")
      .map((id) => id.trim())
      .filter(Boolean),
  ]);
}
