/** Where browsers keep their bookmarks. */
import { resolve } from "node:path";
import type { Pace } from "#base/time.ts";
import { isReachable } from "#desktop/documents/reachable.ts";
import { statOf } from "#disk/files.ts";
import { configHome, home } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";

export type Family = "firefox" | "chromium" | "qutebrowser";

/** One file of bookmarks. */
export interface Store {
  browser: string;
  family: Family;
  file: string;
}

/** `packaged` finds its Flatpak IDs and Snap names. A folder with a dot lies in the home, any other in `.config`. */
type Browser = [name: string, family: Family, packaged: RegExp, folders: string[]];

const inChannels = (folder: string, ...channels: string[]): string[] => [
  folder,
  ...channels.map((channel) => `${folder}-${channel}`),
];

const BROWSERS: Browser[] = [
  ["Firefox", "firefox", /firefox/i, [".mozilla/firefox", ".mozilla/firefox-esr", "mozilla/firefox"]],
  ["LibreWolf", "firefox", /librewolf/i, [".librewolf", "librewolf/librewolf"]],
  ["Zen", "firefox", /\bzen/i, [".zen", "zen"]],
  ["Floorp", "firefox", /floorp/i, [".floorp", "floorp"]],
  ["Waterfox", "firefox", /waterfox/i, [".waterfox", "waterfox"]],
  ["FireDragon", "firefox", /firedragon/i, [".firedragon"]],
  ["IceCat", "firefox", /icecat/i, [".mozilla/icecat"]],
  ["SeaMonkey", "firefox", /seamonkey/i, [".mozilla/seamonkey"]],
  ["Mullvad Browser", "firefox", /mullvad/i, [".mullvad-browser", ".mullvad/mullvadbrowser"]],
  ["Pale Moon", "firefox", /palemoon/i, [".moonchild productions/pale moon"]],
  ["Chromium", "chromium", /chromium/i, ["chromium"]],
  ["Chrome", "chromium", /chrome/i, inChannels("google-chrome", "beta", "unstable", "canary")],
  ["Brave", "chromium", /brave/i, inChannels("BraveSoftware/Brave-Browser", "Beta", "Nightly")],
  ["Edge", "chromium", /\bedge/i, inChannels("microsoft-edge", "beta", "dev")],
  ["Vivaldi", "chromium", /vivaldi/i, inChannels("vivaldi", "snapshot")],
  ["Opera", "chromium", /\bopera/i, inChannels("opera", "beta", "developer", "gx")],
  ["Yandex Browser", "chromium", /yandex/i, inChannels("yandex-browser", "beta")],
  ["Thorium", "chromium", /thorium/i, ["thorium"]],
  ["Helium", "chromium", /helium/i, ["net.imput.helium"]],
  ["qutebrowser", "qutebrowser", /qutebrowser/i, ["qutebrowser"]],
];

/** The folders that hold a sandbox for each package, and what stands for the home and `.config` in one. */
const SANDBOXES = [
  { parent: `${home}/.var/app`, homes: ["."], configs: ["config", ".config"] },
  {
    parent: `${home}/snap`,
    homes: ["common", "current"],
    configs: ["common", "common/.config", "current/.config"],
  },
];

/** A signed-in Chromium keeps the account's bookmarks in a file of their own. */
const FILE_NAMES: Record<Family, string[]> = {
  firefox: ["places.sqlite"],
  chromium: ["Bookmarks", "AccountBookmarks"],
  qutebrowser: ["quickmarks", "bookmarks/urls"],
};

const USUAL_CHROMIUM_PROFILE = /^(?:Default$|Profile )/;

export async function findStores(sources: Sources, pace: Pace): Promise<Store[]> {
  const list = async (folder: string): Promise<string[]> => {
    if (pace.due) await pace.pause();
    return (await isReachable(sources, folder)) ? sources.list(folder) : [];
  };
  const packages = await Promise.all(SANDBOXES.map(({ parent }) => list(parent)));
  const stores = new Map<string, Store>();
  for (const [browser, family, packaged, folders] of BROWSERS) {
    const installed = packages.map((names) => names.filter((name) => packaged.test(name)));
    for (const root of folders.flatMap((folder) => rootsOf(folder, installed))) {
      for (const profile of await profilesIn(root, await list(root), family, sources, pace)) {
        for (const name of FILE_NAMES[family]) {
          if (pace.due) await pace.pause();
          const file = `${profile}/${name}`;
          if (!(await isReachable(sources, file))) continue;
          const status = sources.stat(file);
          // Links can lead to one profile by several ways.
          const identity = status && `${status.dev}:${status.ino}`;
          if (identity && !stores.has(identity)) stores.set(identity, { browser, family, file });
          if (!status && family === "chromium") reportIfEncrypted(profile, name, sources);
        }
      }
    }
  }
  return [...stores.values()];
}

/** `names` are those in the browser's folder. Opera's and qutebrowser's one profile is that folder itself. */
async function profilesIn(
  root: string,
  names: string[],
  family: Family,
  sources: Sources,
  pace: Pace,
): Promise<string[]> {
  if (names.length === 0) return [];
  const profiles = [root];
  if (family === "qutebrowser") return profiles;
  for (const name of names) {
    if (pace.due) await pace.pause();
    const folder = `${root}/${name}`;
    // Chromium has dozens of folders that are no profiles, and each would be checked at every opening.
    const mayBeOne =
      family === "firefox" ||
      USUAL_CHROMIUM_PROFILE.test(name) ||
      ((await isReachable(sources, folder)) &&
        FILE_NAMES.chromium.some((file) => statOf(`${folder}/${file}`)));
    if (mayBeOne) profiles.push(folder);
  }
  return names.includes("profiles.ini") ? [...profiles, ...(await statedProfiles(root, sources))] : profiles;
}

/** Chromium has begun to write an encrypted twin of each file, and may then leave out the plain one. */
function reportIfEncrypted(profile: string, name: string, sources: Sources): void {
  const file = [`${profile}/Encrypted${name}2`, `${profile}/Encrypted${name}`].find((path) => statOf(path));
  if (file) sources.report(file, new Error("it is encrypted, and only the browser can read it"));
}

/** `installed` holds the browser's package names for each of `SANDBOXES`. */
function rootsOf(folder: string, installed: string[][]): string[] {
  const isInHome = folder.startsWith(".");
  const sandboxed = SANDBOXES.flatMap(({ parent, homes, configs }, at) =>
    (installed[at] ?? []).flatMap((name) =>
      (isInHome ? homes : configs).map((base) => resolve(parent, name, base)),
    ),
  );
  return [isInHome ? home : configHome, ...sandboxed].map((base) => `${base}/${folder}`);
}

/** A profile can lie anywhere, if Firefox's list says so. */
async function statedProfiles(root: string, sources: Sources): Promise<string[]> {
  const file = `${root}/profiles.ini`;
  const parse = (text: string): string[] =>
    Array.from(text.matchAll(/^[ \t]*Path[ \t]*=(.+)$/gm), ([, path = ""]) => resolve(root, path.trim()));
  return ((await isReachable(sources, file)) && sources.parse(file, parse)) || [];
}
