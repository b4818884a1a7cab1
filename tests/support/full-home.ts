/** A home folder in long use, made from a seed: documents, a recent list, places and bookmarks. */
import { closeSync, mkdirSync, openSync } from "node:fs";
import { chromiumProfile, firefoxProfile } from "./browsers.ts";
import { seeded } from "./seeded.ts";

const EVERYDAY = `account address agenda album annual application archive article backup bank bill birthday book
  browser budget calculator calendar camera chart chat class clock code contacts contract course data design disk
  document download draft drawing editor email exam family files final font form game garden guide holiday house
  image insurance invoice keyboard lecture letter list mail manual maps meeting menu monitor movie music network
  news notes office order paint password phone photo plan player poster presentation printer project receipt
  recipe record report resume return scan schedule screenshot server settings sheet shop slides software sound
  spreadsheet summary system task tax terminal text ticket timer travel update video viewer weather web wedding`;
const PROGRAMS = `android audacity blender chrome debian discord docker dolphin excel firefox gimp github gnome
  inkscape kate krita libreoffice linux photoshop python slack spotify steam telegram thunderbird ubuntu vlc zoom`;
/** Many of them are what people type for an application, so the rows compete. */
const WORDS = `${EVERYDAY} ${PROGRAMS}`.split(/\s+/);
const FOLDERS = "Documents Downloads Desktop Pictures Music Videos Projects Work Archive Sync".split(" ");
const ENDINGS = "pdf odt txt jpg png md docx mp3".split(" ");
const FILES_PER_FOLDER = 18;
const FOLDERS_PER_FOLDER = 10;
const HOUR_MS = 3_600_000;
export const ORDINARY = { files: 20_000, bookmarks: 2000, recent: 500, places: 10 };

/** Gives the folders, the shallowest first. Half of the bookmarks are a running Firefox's, and half Chromium's. */
export function fillHome(box, { files, bookmarks, recent, places } = ORDINARY) {
  const below = seeded(1);
  const words = (least, most) =>
    Array.from({ length: least + below(most - least + 1) }, () => WORDS[below(WORDS.length)]);
  const folders = FOLDERS.map((name) => box.path(name));
  for (let at = 0; folders.length * FILES_PER_FOLDER < files; at++)
    folders.push(`${folders[Math.floor(at / FOLDERS_PER_FOLDER)]}/${words(1, 2).join(" ")} ${at % 10}`);
  const paths = folders.flatMap((folder) => {
    mkdirSync(folder, { recursive: true });
    return Array.from({ length: FILES_PER_FOLDER }, (_, at) => {
      const path = `${folder}/${words(1, 3).join(" -_"[at % 3])}-${2007 + at}.${ENDINGS[below(ENDINGS.length)]}`;
      closeSync(openSync(path, "w"));
      return path;
    });
  });
  const used = Array.from({ length: recent }, (_, at) => [
    paths[below(paths.length)],
    new Date(Date.now() - at * HOUR_MS),
  ]);
  writeRecentList(box, used);
  box.write(".config/gtk-3.0/bookmarks", folders.slice(-places).map(address).join("\n"));
  const marks = Array.from({ length: bookmarks }, (_, at) => [
    words(1, 7).join(" "),
    `https://www.${words(1, 2).join("")}.example/${words(1, 4).join("-")}/${at}`,
  ]);
  firefoxProfile(box, ".mozilla/firefox/abc.default", marks.slice(0, bookmarks / 2));
  chromiumProfile(box, ".config/chromium/Default", marks.slice(bookmarks / 2));
  return folders;
}

const address = (path) => Bun.pathToFileURL(path).href;

/** Each entry is a path, and the date of its last use. */
export function writeRecentList(box, entries) {
  const used = entries.map(([path, date]) => recentEntry(address(path), date.toISOString()));
  const prefixes = 'xmlns:bookmark="urn:bookmark" xmlns:mime="urn:mime"';
  box.write(".local/share/recently-used.xbel", `<xbel version="1.0" ${prefixes}>\n${used.join("")}</xbel>`);
}

/** As GLib writes it. */
function recentEntry(address, time) {
  return `  <bookmark href="${address}" added="${time}" modified="${time}" visited="${time}">
    <info>
      <metadata owner="http://freedesktop.org">
        <mime:mime-type type="text/plain"/>
        <bookmark:applications>
          <bookmark:application name="Editor" exec="&apos;editor %u&apos;" modified="${time}" count="1"/>
        </bookmark:applications>
      </metadata>
    </info>
  </bookmark>\n`;
}
