/** `recently-used.xbel`, by the Desktop Bookmark specification. */
import { fromUriPath } from "../../disk/file-names.ts";
import { live } from "../../disk/live.ts";
import { dataHome } from "../../disk/paths.ts";
import type { Problem } from "../../disk/sources.ts";
import { bookmarkElements, type Element, metadataOf } from "./xbel.ts";

const MAX_LIST_BYTES = 16 * 1024 * 1024;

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

/** The newest first. */
export const recentList: () => { bookmarks: Bookmark[]; problems: Problem[] } = live((sources) => ({
  bookmarks: sources.parse(`${dataHome}/recently-used.xbel`, parseBookmarks, MAX_LIST_BYTES) ?? [],
  problems: sources.problems,
}));

export function parseBookmarks(text: string): Bookmark[] {
  return bookmarkElements(text)
    .flatMap(toBookmark)
    .sort((a, b) => b.used - a.used);
}

function toBookmark(element: Element): Bookmark[] {
  const { href: uri = "", added, modified, visited } = element.attributes;
  const [, scheme, host, encoded = ""] = /^([a-z][a-z\d+.-]*):(?:\/\/([^/]*))?(.*)$/is.exec(uri) ?? [];
  // A private entry is only for the application that made it.
  if (scheme === undefined || metadataOf(element, "private")) return [];
  const path = fromUriPath(encoded);
  const local = scheme.toLowerCase() === "file" && (!host || host === "localhost") && path.startsWith("/");
  return [
    {
      name: path.split("/").findLast(Boolean) ?? uri,
      uri,
      path: local ? path : undefined,
      mimeType: metadataOf(element, "mime-type")?.attributes.type,
      used: Math.max(...[added, modified, visited].map((time) => Date.parse(time ?? "") || 0)),
    },
  ];
}
