/**
 * Which folders are unpacked programs and games. Such a folder is offered, and nothing in it is. A mistake
 * would hide all that the user keeps there, so a rule asks for two signs, or for a name that only one program uses.
 */
import { type Contents, holdsDocuments, isProject, markers } from "./junk.ts";

/** The layouts of GOG, JetBrains, Eclipse, AppImage, Minecraft, Ren'Py, GameMaker, WordPress and icon themes. */
const hasKnownLayout = markers(
  "gameinfo + start.sh",
  "product-info.json + bin",
  "eclipse.ini + plugins",
  "AppRun + usr",
  "level.dat + region",
  "launcher_profiles.json",
  "server.properties + eula.txt",
  "mmc-pack.json",
  "renpy + game",
  "data.win",
  "wp-admin + wp-includes",
  "index.theme",
);

/** Compiled code, and the packed data of game engines and Electron. */
const PART = /\.(?:so(?:\.\d+)*|dll|dylib|jar|pak|asar|pck|rpa|vpk|x86_64)$/i;
/** A name with no extension is taken for a program's, unless it is one that texts have. */
const STARTER =
  /^(?!(?:readme|licen[cs]e|copying|todo|notes|changelog|authors)$)[^.]+$|\.(?:exe|sh|bat|x86_64|desktop)$/i;
/** Where a program keeps its parts when they are not beside its starter. */
const PARTS_FOLDER =
  /^(?:lib(?:32|64|s)?|bin(?:32|64)?|app|game|program|resources|binaries|Browser|_internal)$/i;
/** The folders of an installation, as `make install` and most archives lay them out. */
const USUAL_FOLDER =
  /^(?:s?bin|lib(?:32|64|exec)?|share|include|etc|conf|man|docs?|legal|licenses?|plugins|jmods)$/i;
const LICENCE = /^(?:licen[cs]e|copying|copyright|eula|notice)s?(?:[.-].*)?$/i;
const VERSIONED = /[-_ ]v?\d+\.\d+/;
/** How a download for one kind of machine is named. */
const FOR_A_PLATFORM = /linux[-_.]?(?:x?64|x86[-_]64|amd64|aarch64|arm64)|(?:x86[-_]64|aarch64)[-_.].*linux/i;
const VIRTUAL_MACHINE = /\.(?:vbox|vmx)$/;
/** What a virtual machine has beside its settings. */
const MACHINE_PART = /\.(?:vdi|vmdk|vhdx?|nvram|vmsd|vbox-prev)$|^(?:Logs|Snapshots)$/;
const COURSEWORK = /\.(?:java|c|cpp|ipynb)$/;
/** Beside a starter, at least one file in so many is a part. Fewer are strays in a folder of odds and ends. */
const FILES_PER_PART = 8;
/** An installation with a licence may have this many folders that are not usual. */
const MAX_OTHER_FOLDERS = 3;

export interface Layout {
  name: string;
  names: Contents;
  /** Neither list has hidden names. */
  files: string[];
  folders: string[];
}

/** `namesIn` lists a subfolder. */
export async function isProgram(
  layout: Layout,
  namesIn: (folder: string) => Promise<Contents>,
): Promise<boolean> {
  const { name, names, files, folders } = layout;
  const has = (pattern: RegExp): boolean => files.some((file) => pattern.test(file));
  if (names.has(".git") || holdsDocuments(names)) return false;
  if (hasKnownLayout(names)) return true;
  if (has(VIRTUAL_MACHINE) && names.values().some((each) => MACHINE_PART.test(each))) return true;
  // The source of a release, as its archive unpacks.
  if (has(LICENCE) && VERSIONED.test(name) && (names.has("configure") || isProject(names))) return true;
  if (isProject(names) || names.has("src") || has(COURSEWORK)) return false;
  if (isInstallation(folders, has(LICENCE)) || (FOR_A_PLATFORM.test(name) && has(STARTER))) return true;
  const parts = files.filter((file) => PART.test(file)).length;
  if (parts > 0 && parts * FILES_PER_PART >= files.length && has(STARTER)) return true;
  if (!has(STARTER) && !has(LICENCE) && folders.length > 1) return false;
  for (const folder of folders.filter((each) => PARTS_FOLDER.test(each))) {
    const inside = await namesIn(folder);
    if (
      !isProject(inside) &&
      inside
        .values()
        .filter((each) => PART.test(each))
        .toArray().length > 1
    )
      return true;
  }
  return false;
}

function isInstallation(folders: string[], hasLicence: boolean): boolean {
  if (!folders.includes("bin")) return false;
  const others = folders.filter((folder) => !USUAL_FOLDER.test(folder)).length;
  const hasLibraries = folders.some((folder) => /^(?:lib|share)/.test(folder));
  return hasLicence ? others <= MAX_OTHER_FOLDERS || hasLibraries : hasLibraries && others <= 1;
}
