/** Finds the AppImages in `~/Applications` and on the desktop, and the desktop's shortcuts. */
import { basename } from "node:path";
import { currentDesktops } from "../../base/session.ts";
import { abbreviateHome, home } from "../../disk/paths.ts";
import { shareOf } from "../../disk/share-paths.ts";
import { Sources } from "../../disk/sources.ts";
import { asString } from "../../formats/desktop-entry.ts";
import { desktopFolder } from "../documents/user-dirs.ts";
import type { Standalone, Standalones } from "./application.ts";
import { describer } from "./describe.ts";
import { entryReader } from "./entry.ts";
import { toApplication } from "./scan.ts";
import { whyUnlisted, whyUnusable } from "./visibility.ts";

/** Of each folder. They are matched at every keystroke, without an index. */
const MAX_FILES = 300;
/** An entry with a hundred translations has half of this. */
const MAX_SHORTCUT_BYTES = 256 * 1024;
/** Of what a shortcut is shown and found by, for the same reason as `MAX_FILES`. */
const MAX_LETTERS = 8192;
const APP_IMAGE = /\.appimage$/i;
/** What follows the name in `Obsidian-1.5.3`, `nvim-linux-x86_64` or `Krita_<AppImageLauncher's checksum>`. */
const AFTER_NAME =
  /[-_. ](?:v?\d+\.\d.*|v?\d+$|(?:linux\d*|x86[-_]64|x64|amd64|aarch64|arm64|armhf|i[36]86|latest|[\da-f]{32})(?:[-_. ].*)?)$/i;

/** Only what is executable: anything else may be a download that nobody has looked at. */
export function scanStandalones(sources: Sources): Standalones {
  const identityOf = (path: string): string => `${sources.stat(path)?.dev} ${sources.stat(path)?.ino}`;
  const runnable = standaloneFiles(sources).filter((path) => sources.hasProgram(path));
  // A link on the desktop and its file are one application, and so are a shortcut and the AppImage that it runs.
  const paths = [...Map.groupBy(runnable, identityOf).values()].map(([path = ""]) => path);
  const shortcuts = paths.flatMap((path) =>
    APP_IMAGE.test(path) ? [] : (sources.read(path, () => shortcutAt(path, sources)) ?? []),
  );
  const images = paths.filter(
    (path) => APP_IMAGE.test(path) && !shortcuts.some(({ exec }) => exec.includes(path)),
  );
  // An update is often saved beside the old version, and Enter should start the new one.
  const timeOf = (path: string): number => sources.stat(path)?.mtimeMs ?? 0;
  const applications = [...shortcuts, ...images.sort((a, b) => timeOf(b) - timeOf(a)).map(appImageAt)];
  return {
    applications,
    paths: [...shortcuts.map(({ path }) => path), ...runnable.filter((path) => APP_IMAGE.test(path))],
  };
}

/** None on a network share, since one that is slow to answer would hold up all applications. */
export function standaloneFiles(sources: Sources): string[] {
  const isLocal = (path: string): boolean => shareOf(path) === undefined;
  const filesIn = (folder: string | undefined, wanted: RegExp): string[] =>
    (folder && isLocal(folder) ? sources.list(folder) : [])
      .filter((name) => wanted.test(name) && !name.startsWith("."))
      .slice(0, MAX_FILES)
      .map((name) => `${folder}/${name}`)
      .filter(isLocal);
  return [
    ...filesIn(`${home}/Applications`, APP_IMAGE),
    ...filesIn(desktopFolder(sources), /\.(?:appimage|desktop)$/i),
  ];
}

/** The entry inside it would have to be unpacked, or the file run. So it goes by its file's name. */
function appImageAt(path: string): Standalone {
  const stem = basename(path).replace(APP_IMAGE, "");
  const name = (stem.replace(AFTER_NAME, "") || stem).replaceAll("_", " ");
  return {
    // Without the version, so that what was learnt outlasts an update.
    id: `appimage:${name}`,
    name,
    icon: "",
    exec: "",
    path,
    description: abbreviateHome(path),
    standalone: "program",
    texts: { names: [name], keywords: ["AppImage"], context: [basename(path)] },
  };
}

function shortcutAt(path: string, sources: Sources): Standalone | undefined {
  if ((sources.stat(path)?.size ?? 0) > MAX_SHORTCUT_BYTES)
    throw new Error(`it is larger than the limit of ${MAX_SHORTCUT_BYTES} bytes for a shortcut`);
  const entry = entryReader(sources)(path);
  if (!entry || whyUnusable(entry) || whyUnlisted(entry, currentDesktops(), sources)) return undefined;
  const found = { id: `shortcut:${basename(path)}`, name: asString(entry.translate("Name")), entry };
  const application = toApplication(found, [found]);
  const shortcut: Standalone = {
    ...application,
    standalone: "shortcut",
    description: application.description || abbreviateHome(path),
    texts: describer(new Sources())(basename(path), entry).texts(),
  };
  if (JSON.stringify(shortcut).length > MAX_LETTERS)
    throw new Error(`its names, keywords and comment are longer than the limit of ${MAX_LETTERS} characters`);
  return shortcut;
}
