/** For `doctor`: files in the plugin folders that were meant to be read, but have the wrong name or place. */
import { basename } from "node:path";
import { Sources } from "../disk/sources.ts";
import type { Finding } from "../plugin/finding.ts";

const MANIFESTS = ["plugin.ron", "plugin.toml"];
/** Such as `Plugin.ron`, `manifest.toml` or `plugin.ron.txt`. */
const LIKE_A_MANIFEST =
  /\.(?:ron|toml)\b|^(?:plugins?|manifest)(?:\.(?:json|ya?ml|ro[nm]?|tml|txt|conf|ini))?$/i;
/** Backups, files that were renamed to turn them off, and the manifests of other tools. */
const SET_ASIDE =
  /~$|\.(?:bak|old|orig|off|disabled|example|dpkg-\w+|rpm\w+|pac\w+)$|^(?:Cargo|pyproject)\.toml$/;

export function checkFolders(directories: string[]): Finding[] {
  const sources = new Sources();
  const inside = (folder: string): string[] =>
    sources.list(folder).flatMap((name) => (name.startsWith(".") ? [] : `${folder}/${name}`));
  return directories.flatMap(inside).flatMap((path) => {
    if (sources.stat(path)?.isDirectory()) return checkFolder(path, inside);
    return isCandidate(path)
      ? notRead(path, "move it into a folder of its own, or into search/ if it holds rules")
      : [];
  });
}

function checkFolder(folder: string, inside: (folder: string) => string[]): Finding[] {
  const files = inside(folder);
  const manifests = files.filter(isManifest);
  if (manifests.length > 1)
    return notRead(`${folder}/plugin.toml`, "keep either it or the plugin.ron beside it");
  const others = files.filter((file) => isCandidate(file) && !isManifest(file));
  if (basename(folder) === "search")
    return others.flatMap((file) =>
      file.endsWith(".ron") ? [] : notRead(file, "rules go in a file that ends in .ron"),
    );
  if (basename(folder) === "web")
    return others.flatMap((file) =>
      basename(file) === "config.ron" ? [] : notRead(file, "web rules go in config.ron"),
    );
  if (manifests.length > 0) return [];
  const tooDeep = files.flatMap(inside).filter(isManifest);
  return [
    ...others.flatMap((file) =>
      notRead(file, `name it ${/\.to?ml/i.test(basename(file)) ? "plugin.toml" : "plugin.ron"}`),
    ),
    ...tooDeep.flatMap((file) => notRead(file, `move it, with its program, up into ${folder}`)),
  ];
}

function isManifest(file: string): boolean {
  return MANIFESTS.includes(basename(file));
}

function isCandidate(file: string): boolean {
  return LIKE_A_MANIFEST.test(basename(file)) && !SET_ASIDE.test(basename(file));
}

function notRead(file: string, remedy: string): Finding[] {
  return [
    { level: "warning", file, message: "this file is not read under this name or in this place", remedy },
  ];
}
