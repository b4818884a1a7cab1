/** XBEL, the XML format of GLib's list of recent files and of KDE's places. */
import * as v from "valibot";

const ElementSchema = v.object({
  name: v.string(),
  attributes: v.record(v.string(), v.string()),
  children: v.array(v.unknown()),
});
export type Element = v.InferOutput<typeof ElementSchema>;

/** XML forbids most control characters even as references, but GLib writes them. */
const CHARACTER_REFERENCE = /&#(x[\da-f]+|\d+);/gi;
const FIRST_PRINTABLE = 0x20;
const BOOKMARK = /^<bookmark(?:\s[^<]*?\/>|.*?<\/bookmark\s*>)/s;

/** In the file's order. A damaged bookmark is left out. Throws if the damage leaves none. */
export function bookmarkElements(source: string): Element[] {
  if (source.trim() === "") return [];
  // The text is decoded already, whatever its declaration says.
  const text = source
    .replace(/^\s*<\?xml[^>]*>/, "")
    .replace(CHARACTER_REFERENCE, (whole, code: string) =>
      Number(`0${code}`) < FIRST_PRINTABLE ? " " : whole,
    );
  const root = parseElement(text);
  if (!(root instanceof Error)) return childrenOf(root, "bookmark");
  const sound = text
    .split(/(?=<bookmark\s)/)
    .map((piece) => parseElement(BOOKMARK.exec(piece)?.[0] ?? ""))
    .filter((element): element is Element => !(element instanceof Error));
  if (sound.length === 0) throw root;
  return sound;
}

function parseElement(text: string): Element | Error {
  try {
    return v.parse(ElementSchema, Bun.XML.parse(text, { compact: false }));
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
    String(child.name).replace(/^.*:/, "") === name;
  return parent.children.filter(named);
}

/** The first element of this name in any of a bookmark's `<metadata>`. */
export function metadataOf(bookmark: Element, name: string): Element | undefined {
  return childrenOf(bookmark, "info")
    .flatMap((info) => childrenOf(info, "metadata"))
    .flatMap((metadata) => childrenOf(metadata, name))[0];
}
