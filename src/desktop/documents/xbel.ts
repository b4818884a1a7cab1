/** XBEL, the XML format of GLib's list of recent files and of KDE's places. */
import { MAX_XML_LENGTH, parseXml } from "../../formats/xml.ts";

export type Element = Bun.XML.Node;

/** XML forbids most control characters even as references, but GLib writes them. */
const CHARACTER_REFERENCE = /&#(x[\da-f]+|\d+);/gi;
const FIRST_PRINTABLE = 0x20;
const BOOKMARK = /^<bookmark(?:\s[^<]*?\/>|.*?<\/bookmark\s*>)/s;

/**
 * In the file's order. Each bookmark is parsed by itself, so a damaged one costs no other, and the
 * caller can pause between them. A damaged one is `undefined`. Throws if the damage leaves none.
 */
export function* bookmarkElements(text: string): Generator<Element | undefined> {
  let hasSoundOne = false;
  for (const piece of piecesOf(text)) {
    const element = parseElement(BOOKMARK.exec(piece)?.[0] ?? "");
    hasSoundOne ||= !(element instanceof Error);
    yield element instanceof Error ? undefined : element;
  }
  if (hasSoundOne || text.trim() === "") return;
  const root = parseElement(text);
  if (root instanceof Error) throw root;
}

/** From the start of each bookmark that is in no comment to the start of the next. */
function* piecesOf(text: string): Generator<string> {
  let start: number | undefined;
  for (const { 0: found, index } of text.matchAll(/<!--.*?(?:-->|$)|<bookmark\s/gs)) {
    if (found.startsWith("<!--")) continue;
    if (start !== undefined) yield text.slice(start, index);
    start = index;
  }
  if (start !== undefined) yield text.slice(start);
}

function parseElement(text: string): Element | Error {
  const allowed = (whole: string, code: string): string =>
    Number(`0${code}`) < FIRST_PRINTABLE ? " " : whole;
  try {
    return parseXml(text.length > MAX_XML_LENGTH ? text : text.replace(CHARACTER_REFERENCE, allowed));
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** By local name, since each writer picks its own prefixes. */
export function childrenOf(parent: Element, name: string): Element[] {
  const named = (child: unknown): child is Element =>
    typeof child === "object" &&
    child !== null &&
    "name" in child &&
    (child.name === name || String(child.name).endsWith(`:${name}`));
  return parent.children.filter(named);
}

/** The first element of this name in any of a bookmark's `<metadata>`. */
export function metadataOf(bookmark: Element, name: string): Element | undefined {
  return childrenOf(bookmark, "info")
    .flatMap((info) => childrenOf(info, "metadata"))
    .flatMap((metadata) => childrenOf(metadata, name))[0];
}
