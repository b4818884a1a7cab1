/** `recently-used.xbel`, by the Desktop Bookmark specification. */
import * as v from "valibot";
import { fromUriPath } from "#disk/file-names.ts";

export interface Bookmark {
  /** The decoded last part of its address. */
  name: string;
  uri: string;
  /** Only for a local file. */
  path?: string;
  mimeType?: string;
  /** Milliseconds since 1970. */
  used: number;
}

const ElementSchema = v.object({
  name: v.string(),
  attributes: v.record(v.string(), v.string()),
  children: v.array(v.unknown()),
});
type Element = v.InferOutput<typeof ElementSchema>;

/** Newest first. Throws if the text is not XML. */
export function parseBookmarks(text: string): Bookmark[] {
  if (text.trim() === "") return [];
  // The text is decoded already, whatever its declaration says.
  const root = v.parse(
    ElementSchema,
    Bun.XML.parse(text.replace(/^\s*<\?xml[^>]*>/, ""), { compact: false }),
  );
  return childrenOf(root, "bookmark")
    .flatMap(toBookmark)
    .sort((a, b) => b.used - a.used);
}

/** By local name, since each writer picks its own prefixes. */
function childrenOf(parent: Element, name: string): Element[] {
  const named = (child: unknown): child is Element =>
    typeof child === "object" &&
    child !== null &&
    "name" in child &&
    String(child.name).replace(/^.*:/, "") === name;
  return parent.children.filter(named);
}

function toBookmark(element: Element): Bookmark[] {
  const { href: uri = "", added, modified, visited } = element.attributes;
  const [, scheme, host, encoded = ""] = /^([a-z][a-z\d+.-]*):(?:\/\/([^/]*))?(.*)$/is.exec(uri) ?? [];
  const metadata = childrenOf(element, "info").flatMap((info) => childrenOf(info, "metadata"));
  const find = (name: string): Element | undefined => metadata.flatMap((each) => childrenOf(each, name))[0];
  // A private entry is only for the application that made it.
  if (scheme === undefined || find("private")) return [];
  const path = fromUriPath(encoded);
  const local = scheme.toLowerCase() === "file" && (!host || host === "localhost") && path.startsWith("/");
  return [
    {
      name: path.split("/").findLast(Boolean) ?? uri,
      uri,
      path: local ? path : undefined,
      mimeType: find("mime-type")?.attributes.type,
      used: Math.max(...[added, modified, visited].map((time) => Date.parse(time ?? "") || 0)),
    },
  ];
}
