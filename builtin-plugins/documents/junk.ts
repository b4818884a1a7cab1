/**
 * What programs keep for themselves. It is told by the names that those programs fix, and by what
 * lies together, never by a name that a person would choose.
 */
import { isWriting } from "./prior.ts";

/** The names in one folder. */
export type Contents = ReadonlySet<string>;

/** Each entry is a list of names that only such a folder holds together. */
export function markers(...lists: string[]): (names: Contents) => boolean {
  const sets = lists.map((list) => list.split(" + "));
  return (names) => sets.some((set) => set.every((name) => names.has(name)));
}

/** Marked for backup tools, or for GNOME's indexer, to pass over. */
const isDisowned = markers("CACHEDIR.TAG", ".trackerignore");

const isMarkedMachinery = markers(
  // Environments and installed packages.
  "pyvenv.cfg",
  "conda-meta",
  "condabin",
  "envs + pkgs",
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
  "platforms + platform-tools",
  "source.properties",
  "Cellar + Homebrew",
  "_cacache",
  // Build output.
  "CMakeCache.txt",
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
  "libraryfolder.vdf",
  "drive_c + system.reg",
  "Windows + Program Files",
);

const isProjectByMarker = markers(
  ...".git .hg .svn .jj package.json Cargo.toml go.mod pyproject.toml setup.py manage.py pom.xml".split(" "),
  ..."build.gradle build.gradle.kts CMakeLists.txt meson.build configure.ac Gemfile composer.json".split(" "),
  ..."mix.exs pubspec.yaml build.zig build.sbt stack.yaml Package.swift project.godot platformio.ini".split(
    " ",
  ),
  "Assets + ProjectSettings",
  "requirements.txt + main.py",
  "requirements.txt + app.py",
  "src + Makefile",
  "src + .idea",
  "src + .classpath",
  "src + nbproject",
);
const PROJECT_FILE = /\.(?:sln|csproj|uproject|xcodeproj|cabal)$/;

/** Each argument is a list of patterns for a whole name, with spaces between them. `\s` stands for a space. */
function anyOf(flags: string, ...lists: string[]): RegExp {
  return new RegExp(`^(?:${lists.join(" ").replaceAll(" ", "|")})$`, flags);
}

const JUNK_FOLDER = anyOf(
  "",
  // Packages and their caches.
  String.raw`__pycache__ __pypackages__ (?:site|dist)-packages .*\.(?:egg|dist)-info venvs? virtualenvs`,
  String.raw`bower_components jspm_packages \w+-(?:\w+-)?linux-gnu-library .*@v\d+\.\d+\.\d+.* jre jbr`,
  // Build output.
  String.raw`CMakeFiles cmake-build-.* autom4te\.cache _minted.* .*\.dSYM`,
  // What systems and programs leave on a disk.
  String.raw`__MACOSX lost\+found \$RECYCLE\.BIN System\sVolume\sInformation @eaDir AppData My\sGames steamapps`,
  String.raw`(?:GPU|Code\s|Shader)?Cache caches? .*\.(?:lrdata|lrcat-data|photoslibrary|noindex|sdr) [\da-f]{32,}`,
);
/** What a project's tools make or fetch, whether or not a `.gitignore` says so. */
const PROJECT_OUTPUT = anyOf(
  "",
  "_?build builddir dist dist-newstyle out target obj Debug Release DerivedData bazel-.* _site _book",
  "vendor third[_-]?party _?deps Pods renv coverage htmlcov __snapshots__ tmp logs?",
);
const JUNK_FILE = anyOf(
  "is",
  // Hidden files, locks and editors' copies.
  String.raw`\..* ~\$.* #.*# .*~`,
  String.raw`(?:eh)?thumbs\.db desktop\.ini Icon\r nohup\.out a\.out core\.\d+ (?:hs_err|java_error)_.*`,
  String.raw`__init__\.py [\da-f]{32,}(?:\.\w+)? e[\da-f]{6,7}\.au instant\.xml`,
);
const JUNK_ENDING = new RegExp(
  `\\.(?:${[
    // Older copies, and unfinished downloads.
    String.raw`bak\d*|old|orig|rej|sw[op]|kate-swp|blend\d|te?mp|part|partial|(?:cr|op)?download|aria2|!qB`,
    // Compiled code.
    String.raw`py[co]|class|o|ko|lo|la|a|so(?:\.\d+)*|dll|dylib|rlib|rmeta|elc|beam|hi|gch|gcda|gcno`,
    String.raw`min\.(?:js|css)|(?:js|css)\.map`,
    // TeX's leavings.
    String.raw`aux|bbl|bcf|blg|fls|fdb_latexmk|lo[ft]|nav|snm|vrb|xdv|synctex(?:\.gz)?|run\.xml`,
    // What running programs keep.
    String.raw`pid|lck|lnk|log\.\d+(?:\.gz)?|(?:db|sqlite3?|vbox)-(?:wal|shm|journal|prev)|crypt\d+`,
    // The waveforms that sound editors draw.
    "peak|reapeaks|reapindex|pkf|sfk|asd",
  ].join("|")})$`,
  "i",
);
/** What lies beside a file of the same stem, and belongs to it: TeX's other leavings. */
const SIDECAR = /\.(?:log|out|toc|idx|ilg|ind|dvi)$/;
/** A photo's edits and tags. */
const PHOTO_SIDECAR =
  /\.(?:xmp|pp3|aae|dop|thm)$|\.(?:jpe?g|png|heic|mp4)\.(?:supplemental-metadata\.)?json$/i;
/** What browsers add to the name of a saved page for the folder of its parts, in their languages; and R Markdown's cache. */
const PAGE_PARTS =
  /[_.-](?:files|cache|Dateien|fichiers|archivos|arquivos|ficheiros|file|bestanden|filer|pliki|soubory|tiedostot|elemei|dosyalar|datoteke|fitxers|файлы)$/;

/** What is opened from here was a dependency, an attachment or a preview, or has been thrown away. */
const PASSING = /^(?:node_modules|\.cache|Trash|\.Trash-\d+)$/;
const MAX_MANUALS = 2;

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

/** For a file that no sweep has come across, and of which only the path is known. */
export function isJunkPath(path: string): boolean {
  const folders = path.split("/");
  const name = folders.pop() ?? "";
  return (
    isJunkFile(name, new Set()) || folders.some((folder) => JUNK_FOLDER.test(folder) || PASSING.test(folder))
  );
}

export function isJunkFile(name: string, siblings: Contents): boolean {
  if (JUNK_FILE.test(name) || JUNK_ENDING.test(name) || PHOTO_SIDECAR.test(name)) return true;
  if (SIDECAR.test(name)) return siblings.has(name.replace(SIDECAR, ".tex"));
  // The libraries of digiKam, Zotero and Calibre hold the user's photos, papers and books among their own files.
  if (siblings.has("digikam4.db") && name.endsWith(".db")) return true;
  if (siblings.has("zotero.sqlite")) return !isWriting(name);
  return (
    /^(?:metadata(?:\.opf|\.db|_db_prefs_backup\.json)|cover\.jpg)$/.test(name) &&
    (siblings.has("metadata.opf") || siblings.has("metadata.db"))
  );
}

/** A folder that nobody opens, with all that is in it. A tool may also have been run among the user's own files. */
export function isMachinery(names: Contents): boolean {
  return isDisowned(names) || (isMarkedMachinery(names) && !isProject(names) && !holdsDocuments(names));
}

/** A program comes with a manual or two. Any file of an office suite is the user's. */
export function holdsDocuments(names: Contents): boolean {
  const all = [...names];
  const manuals = all.filter((name) => /\.pdf$/i.test(name)).length;
  return manuals > MAX_MANUALS || all.some((name) => /\.(?:od[tspg]|docx?|xlsx?|pptx?)$/i.test(name));
}
