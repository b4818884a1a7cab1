/** The bookmarks in the sidebars of GTK's, KDE's and COSMIC's file managers. */

import { isReachable } from "#desktop/documents/reachable.ts";
import { parseUri } from "#desktop/documents/uri.ts";
import * as xbel from "#desktop/documents/xbel.ts";
import { configHome, dataHome, home } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";
import { MAX_MISTAKES, SourceError } from "#formats/source-error.ts";

export interface Marked {
  /** A path, or an address with a scheme. */
  target: string;
  label?: string;
  icon?: string;
}

type Parser = (text: string, report: (error: Error) => void) => Marked[];

/** GTK 4 uses GTK 3's file. The last one is GTK 2's. */
const FILES: [path: string, parse: Parser][] = [
  [`${configHome}/gtk-3.0/bookmarks`, parseGtk],
  [`${dataHome}/user-places.xbel`, parseKde],
  [`${configHome}/cosmic/com.system76.CosmicFiles/v1/favorites`, parseCosmic],
  [`${home}/.gtk-bookmarks`, parseGtk],
];
/** The places of the file manager's own making, which the launcher has already or cannot open. */
const OWN_SCHEMES = /^(?:trash|recent|recentlyused|timeline|search|baloosearch|tags|starred|remote)$/i;

export async function readSidebars(sources: Sources): Promise<Marked[]> {
  const reachable = await Promise.all(FILES.map(([path]) => isReachable(sources, path)));
  return FILES.filter((_, at) => reachable[at]).flatMap(
    ([path, parse]) =>
      sources.parse(path, (text) => parse(text, (error) => sources.report(path, error))) ?? [],
  );
}

function marked(address: string, label?: string, icon?: string): Marked[] {
  const uri = parseUri(address);
  if (!uri || OWN_SCHEMES.test(uri.scheme)) return [];
  return [{ target: uri.isLocal ? uri.path : address, label, icon }];
}

/** On each line an address, and perhaps a space and a label. */
function parseGtk(text: string, report: (error: Error) => void): Marked[] {
  let mistakes = 0;
  return text.split("\n").flatMap((line, at) => {
    const [, address = "", label] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
    if (address !== "" && !parseUri(address) && mistakes++ < MAX_MISTAKES)
      report(new SourceError("expected an address, such as file:///home/me/Work", at + 1));
    return marked(address, label);
  });
}

function parseKde(text: string): Marked[] {
  const textOf = (element: { children: unknown[] } | undefined): string =>
    (element?.children ?? [])
      .filter((child) => typeof child === "string")
      .join("")
      .trim();
  return [...xbel.bookmarkElements(text)].flatMap((bookmark) => {
    if (!bookmark) return [];
    const metadata = (name: string): string => textOf(xbel.metadataOf(bookmark, name));
    const onlyIn = metadata("OnlyInApp");
    if (metadata("IsHidden") === "true" || (onlyIn !== "" && !onlyIn.endsWith("dolphin"))) return [];
    // The titles of KDE's own entries are stored in English, and translated only on screen.
    const label = metadata("isSystemItem") === "true" ? "" : textOf(xbel.childrenOf(bookmark, "title")[0]);
    return marked(bookmark.attributes.href ?? "", label, xbel.metadataOf(bookmark, "icon")?.attributes.name);
  });
}

/** A RON list of `Path("…")`, `Named(path, name)`, `Network(uri, name)`, and bare words for the user's folders. */
function parseCosmic(text: string): Marked[] {
  const { parseRon } = require("#formats/ron.ts") as typeof import("#formats/ron.ts");
  const document = parseRon(text);
  if (!Array.isArray(document.value)) throw document.errorAt([], "expected a list of favourites");
  return document.value.flatMap((favourite: Record<string, unknown> | null) => {
    const { Path, path = Path, uri, name } = favourite ?? {};
    const label = typeof name === "string" ? name : undefined;
    if (typeof uri === "string") return marked(uri, label);
    return typeof path === "string" && path.startsWith("/") ? [{ target: path, label }] : [];
  });
}
