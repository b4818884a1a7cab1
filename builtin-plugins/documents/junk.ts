/**
 * What programs keep for themselves. It is told by the names that those programs fix, and by what
 * lies together, never by a name that a person would choose.
 */
import { isWriting } from "./prior.ts";

/** The names in one folder. */
export type Contents = ReadonlySet<string>;

/** Each entry is a list of names that only such a folder holds together. */
function markers(...lists: string[]): (names: Contents) => boolean {
  const sets = lists.map((list) => list.split(" + "));
  return (names) => sets.some((set) => set.every((name) => names.has(name)));
}

/** A folder that nobody opens, with all that is in it. */
export const isMachinery: (names: Contents) => boolean = markers(
  // Marked as such, for backup tools and for GNOME's indexer.
  "CACHEDIR.TAG",
  ".trackerignore",
  // Environments and installed packages.
  "pyvenv.cfg",
  "conda-meta",
  "bin + lib + pip-selfcheck.json",
  "DESCRIPTION + Meta + NAMESPACE",
  "tlpkg",
  "texmf-dist",
  "mod + sumdb",
  "cache + golang.org",
  "cache + github.com",
  "modules.txt + github.com",
  "autoload.php + composer",
  "gems + specifications",
  "registry + .package-cache",
  "toolchains + update-hashes",
  "platform-tools + licenses",
  "platforms + build-tools",
  "source.properties",
  "Cellar + Homebrew",
  "_cacache",
  // Build output.
  ".rustc_info.json",
  "meson-private",
  ".ninja_log",
  "project.assets.json",
  "searchindex.js + _static",
  "doxygen.css",
  // The stores of programs.
  "HEAD + objects + refs",
  "cur + new + tmp",
  "PG_VERSION",
  "ibdata1",
  "WiredTiger",
  "CURRENT + LOCK + LOG",
  "prefs.js + times.json",
  "Local State",
  "config + data + index + keys + snapshots",
  "blobs + refs + snapshots",
  "steamapps",
  "drive_c + system.reg",
  "Windows + Program Files",
);

/** A folder that is worth opening, though nothing in it is a document: a game, a virtual machine, a world. */
const isClosed = markers(
  "gameinfo + start.sh",
  "product-info.json",
  "eclipse.ini",
  "AppRun",
  "level.dat",
  "launcher_profiles.json",
  "mmc-pack.json",
  "renpy + game",
  "wp-admin + wp-includes",
  "index.theme",
);

const isProjectByMarker = markers(
  ...".git .hg .svn .jj package.json Cargo.toml go.mod pyproject.toml setup.py manage.py pom.xml".split(" "),
  ..."build.gradle build.gradle.kts CMakeLists.txt meson.build configure.ac Gemfile composer.json".split(" "),
  ..."mix.exs pubspec.yaml build.zig build.sbt stack.yaml Package.swift project.godot platformio.ini".split(
    " ",
  ),
  "Assets + ProjectSettings",
  "src + Makefile",
  "src + .idea",
  "src + .classpath",
  "src + nbproject",
);
const PROJECT_FILE = /\.(?:sln|csproj|uproject|xcodeproj|cabal)$/;

const JUNK_FOLDER =
  /^(?:__pycache__|__MACOSX|__pypackages__|(?:site|dist)-packages|bower_components|jspm_packages|CMakeFiles|cmake-build-.*|autom4te\.cache|_minted.*|lost\+found|\$RECYCLE\.BIN|System Volume Information|AppData|My Games|GPUCache|Code Cache|[a-z\d_]+-(?:\w+-)?linux-gnu-library|.*@v\d+\.\d+\.\d+.*|.*\.(?:(?:egg|dist)-info|lrdata|lrcat-data|photoslibrary|dSYM|noindex|sdr|imapmbox)|[\da-f]{32,})$/;
/** What a project's tools make or fetch, whether or not a `.gitignore` says so. */
const PROJECT_OUTPUT =
  /^(?:_?build|builddir|dist|dist-newstyle|out|target|obj|vendor|third[_-]?party|_?deps|_site|_book|coverage|htmlcov|Pods|DerivedData|Debug|Release|renv|bazel-.*)$/;
const JUNK_FILE =
  /^(?:\.|~\$|#.*#$|(?:Thumbs\.db|ehthumbs\.db|desktop\.ini|nohup\.out|a\.out|core\.\d+|(?:hs_err|java_error)_.*|__init__\.py|Icon\r|[\da-f]{32,}(?:\.\w+)?)$)|(?:~|\.(?:bak\d*|old|orig|rej|sw[op]|te?mp|part|partial|crdownload|download|opdownload|aria2|!qB|kate-swp|blend\d|py[co]|class|o|ko|lo|la|a|so(?:\.\d+)*|dll|dylib|rlib|rmeta|pdb|elc|beam|hi|gch|gcda|gcno|aux|bbl|bcf|blg|fls|fdb_latexmk|lo[ft]|nav|snm|vrb|xdv|synctex(?:\.gz)?|run\.xml|pid|lck|lnk|log\.\d+(?:\.gz)?|\w+-(?:wal|shm|journal|prev)|min\.(?:js|css)|(?:js|css)\.map))$/i;
/** What lies beside a file of the same stem, and belongs to it: TeX's leavings, a photo's edits. */
const SIDECAR = /\.(?:log|out|toc|idx|ilg|ind|dvi)$/;
const PHOTO_SIDECAR =
  /\.(?:xmp|pp3|aae|dop|thm)$|\.(?:jpe?g|png|heic|mp4)\.(?:supplemental-metadata\.)?json$/i;
/** What browsers add to the name of a saved page for the folder of its parts, in their languages; and R Markdown's cache. */
const PAGE_PARTS =
  /[_.-](?:files|cache|Dateien|fichiers|archivos|arquivos|ficheiros|file|bestanden|filer|pliki|soubory|tiedostot|elemei|dosyalar|datoteke|fitxers|файлы)$/;

/** Compiled code, and the packed data of game engines and Electron. */
const PROGRAM_PART = /\.(?:so(?:\.\d+)*|dll|dylib|jar|pak|asar|pck|rpa|vpk|x86_64)$/i;
const STARTER = /\.(?:exe|sh|bat|x86_64)$|^[^.]+$/;
/** Where a program keeps its parts when they are not beside its starter. */
const PARTS_FOLDER =
  /^(?:lib(?:32|64|s)?|bin(?:32|64)?|app|game|program|resources|binaries|Browser|_internal)$/i;
const LICENCE = /^(?:licen[cs]e|copying|copyright|eula|notice)s?(?:[.-].*)?$/i;
const VERSIONED = /[-_ ]v?\d+\.\d+/;

export function isProject(names: Contents): boolean {
  return isProjectByMarker(names) || names.values().some((name) => PROJECT_FILE.test(name));
}

/** `siblings` are the names beside it. */
export function isJunkFolder(name: string, siblings: Contents, inProject: boolean): boolean {
  if (JUNK_FOLDER.test(name) || (inProject && PROJECT_OUTPUT.test(name))) return true;
  const page = name.replace(PAGE_PARTS, "");
  if (page !== name)
    return ["html", "htm", "xhtml", "Rmd", "qmd"].some((type) => siblings.has(`${page}.${type}`));
  if (siblings.has("zotero.sqlite")) return name !== "storage";
  return siblings.has("ProjectSettings") && /^(?:Library|Temp|Logs|Packages)$/.test(name);
}

export function isJunkFile(name: string, siblings: Contents): boolean {
  if (JUNK_FILE.test(name) || PHOTO_SIDECAR.test(name)) return true;
  if (SIDECAR.test(name)) return siblings.has(name.replace(SIDECAR, ".tex"));
  // The libraries of Zotero and Calibre hold the user's papers and books among their own files.
  if (siblings.has("zotero.sqlite")) return !isWriting(name);
  return (
    /^(?:metadata(?:\.opf|\.db|_db_prefs_backup\.json)|cover\.jpg)$/.test(name) &&
    (siblings.has("metadata.opf") || siblings.has("metadata.db"))
  );
}

/** The subfolders that `isProgram` has to see. A folder with documents in it is never asked about its parts. */
export function partsFolders(names: Contents, folders: string[]): string[] {
  return holdsDocuments(names) ? [] : folders.filter((name) => PARTS_FOLDER.test(name));
}

/** Whether the folder is an unpacked program or game. `parts` are the names in its `partsFolders`. */
export function isProgram(name: string, names: Contents, parts: string[]): boolean {
  if (isClosed(names)) return true;
  const all = [...names];
  if (all.some((each) => /\.(?:vbox|vmx)$/.test(each))) return true;
  const hasLicence = all.some((each) => LICENCE.test(each));
  if (names.has(".git")) return false;
  // The source of a release, as its archive unpacks.
  if (hasLicence && VERSIONED.test(name) && (names.has("configure") || isProject(names))) return true;
  if (isProject(names) || names.has("src") || holdsDocuments(names)) return false;
  if (names.has("bin") && (hasLicence || ["lib", "libexec", "share"].some((each) => names.has(each))))
    return true;
  const count = [...all, ...parts].filter((each) => PROGRAM_PART.test(each)).length;
  const isCoursework = all.some((each) => /\.(?:java|c|cpp|ipynb)$/.test(each));
  return (
    !isCoursework &&
    (count > 1 ||
      (count > 0 && all.some((each) => STARTER.test(each) && !each.startsWith(".")) && !all.some(isWriting)))
  );
}

/** A program comes with a manual or two. Any file of an office suite is the user's. */
function holdsDocuments(names: Contents): boolean {
  const all = [...names];
  const manuals = all.filter((name) => /\.pdf$/i.test(name)).length;
  return manuals > 2 || all.some((name) => /\.(?:od[tspg]|docx?|xlsx?|pptx?)$/i.test(name));
}
