/** The applications that are pinned to the dock, the panel or the menu of each desktop. */
import { basename } from "node:path";
import * as v from "valibot";
import { currentDesktops, isCosmic } from "../../../base/session.ts";
import { configHome, dataDirectories } from "../../../disk/paths.ts";
import { validate } from "../../../formats/document.ts";
import { parseRon } from "../../../formats/ron.ts";
import { childrenOf } from "../../documents/xbel.ts";
import { applications } from "../catalogue.ts";
import type { DesktopFiles } from "./files.ts";
import { idAt, idCalled } from "./ids.ts";

/** No dock holds more. The limit keeps the index and each keystroke small. */
const MAX_FAVOURITES = 200;

type Ids = (string | undefined)[];

const DOCKS: Record<string, (files: DesktopFiles) => Promise<Ids>> = { cosmic, gnome, kde, xfce };

/** On a desktop whose dock we do not know, what the user once pinned on another still says something. */
export async function readFavourites(files: DesktopFiles): Promise<string[]> {
  const docks = Object.entries(DOCKS);
  const own = docks.filter(([desktop]) => currentDesktops().includes(desktop));
  const ids: Ids[] = [];
  for (const [, read] of own.length > 0 ? own : docks) ids.push(await read(files));
  return [...new Set(ids.flat())].filter((id) => id !== undefined).slice(0, MAX_FAVOURITES);
}

/** Until the user changes the list, the dock shows the system's. */
async function cosmic(files: DesktopFiles): Promise<Ids> {
  for (const folder of [configHome, ...(isCosmic() ? dataDirectories() : [])]) {
    const names = await files.text(`${folder}/cosmic/com.system76.CosmicAppList/v1/favorites`, (text) =>
      validate(v.array(v.string()), parseRon(text)),
    );
    if (names) return idsCalled(names, files);
  }
  return [];
}

async function gnome(files: DesktopFiles): Promise<Ids> {
  const ids = await files.gnomeSetting("/org/gnome/shell/favorite-apps");
  return Array.isArray(ids) ? ids.slice(0, MAX_FAVOURITES).map(idAt) : [];
}

/** The task managers' launchers, and the menu's favourites. */
async function kde(files: DesktopFiles): Promise<Ids> {
  const read = async (name: string, key: string): Promise<string[]> =>
    (await files.text(`${configHome}/${name}`, (text) => itemsOf(text, key))) ?? [];
  const places = [
    ...(await read("plasma-org.kde.plasma.desktop-appletsrc", "launchers")),
    ...(await read("kactivitymanagerd-statsrc", "ordering")),
  ];
  // A launcher for some activities only is written `[their IDs]\naddress`.
  return places.map((place) => idAt(place.split(String.raw`\n`).at(-1) ?? ""));
}

/** The panel's launchers, Whisker Menu's favourites and Docklike's pins. */
async function xfce(files: DesktopFiles): Promise<Ids> {
  const folder = `${configHome}/xfce4/panel`;
  const stated = await files.xml(
    `${configHome}/xfce4/xfconf/xfce-perchannel-xml/xfce4-panel.xml`,
    xfconfItems,
  );
  const names = new Set(stated);
  for (const file of files.sources.walk(folder).slice(0, MAX_FAVOURITES)) {
    // A launcher's item is a copy of an entry, under a name of its own.
    const isItem = file.startsWith("launcher-") && (!stated || stated.includes(basename(file)));
    const isList = /^(?:whiskermenu|docklike)-\d+\.rc$/.test(file);
    if (!isItem && !isList) continue;
    const found = await files.text(`${folder}/${file}`, (text) =>
      itemsOf(text, isItem ? "X-XFCE-Source" : "(?:favorites|pinned)"),
    );
    if (isItem && found?.length) names.delete(basename(file));
    for (const name of found ?? []) names.add(name);
  }
  return idsCalled([...names], files);
}

function xfconfItems(channel: Bun.XML.Node): string[] {
  const below = (parents: Bun.XML.Node[], name: RegExp): Bun.XML.Node[] =>
    parents
      .flatMap((parent) => childrenOf(parent, "property"))
      .filter(({ attributes }) => name.test(attributes.name ?? ""));
  return below(below(below([channel], /^plugins$/), /^plugin-/), /^(?:items|favorites)$/)
    .flatMap((list) => childrenOf(list, "value"))
    .map(({ attributes }) => attributes.value ?? "");
}

/** The items of the lists under this key, in whatever group: groups are named after a widget's number. */
function itemsOf(text: string, key: string): string[] {
  const lines = text.matchAll(new RegExp(String.raw`^[ \t]*${key}(?:\[\$\w+\])?[ \t]*=(.*)`, "gm"));
  const items = Array.from(lines).flatMap(([, list = ""]) => list.split(/[,;]/, MAX_FAVOURITES));
  return [...new Set(items.map((item) => item.trim()))].filter(Boolean).slice(0, MAX_FAVOURITES);
}

async function idsCalled(names: string[], { pace }: DesktopFiles): Promise<Ids> {
  const ids: Ids = [];
  for (const name of names.slice(0, MAX_FAVOURITES)) {
    if (pace.due) await pace.pause();
    ids.push(idCalled(name, await applications()));
  }
  return ids;
}
