/** `recently-used.xbel`, by the Desktop Bookmark specification. */

import { Pace, SHORT_SLICE_MS } from "../../base/time.ts";
import { live } from "../../disk/live.ts";
import { log } from "../../disk/log.ts";
import { dataHome } from "../../disk/paths.ts";
import type { Problem } from "../../disk/sources.ts";
import { loadBytes } from "../../disk/user-files.ts";
import { decodeText } from "../../formats/text.ts";
import { isReachable } from "./reachable.ts";
import { parseUri } from "./uri.ts";
import { bookmarkElements, type Element, metadataOf } from "./xbel.ts";

export const RECENT_FILE = `${dataHome}/recently-used.xbel`;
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

export interface RecentList {
  /** The newest first. */
  bookmarks: Bookmark[];
  problems: Problem[];
}

export const recentList: () => RecentList | Promise<RecentList> = live(async (sources) => {
  const { problems } = sources;
  try {
    const exists = (await isReachable(sources, RECENT_FILE)) && sources.stat(RECENT_FILE);
    return { bookmarks: exists ? await readBookmarks() : [], problems };
  } catch (error) {
    sources.report(RECENT_FILE, error);
    return { bookmarks: [], problems };
  }
});

async function readBookmarks(): Promise<Bookmark[]> {
  const text = decodeText(await loadBytes(RECENT_FILE, MAX_LIST_BYTES), (note) =>
    log.warn(RECENT_FILE, note),
  );
  const bookmarks: Bookmark[] = [];
  const pace = new Pace(SHORT_SLICE_MS);
  for (const element of bookmarkElements(text)) {
    if (element) bookmarks.push(...toBookmark(element));
    if (pace.due) await pace.pause();
  }
  return bookmarks.sort((a, b) => b.used - a.used);
}

function toBookmark(element: Element): Bookmark[] {
  const { href: uri = "", added, modified, visited } = element.attributes;
  const parts = parseUri(uri);
  // A private entry is only for the application that made it.
  if (!parts || metadataOf(element, "private")) return [];
  const { path, isLocal } = parts;
  return [
    {
      name: path.split("/").findLast(Boolean) ?? uri,
      uri,
      path: isLocal ? path : undefined,
      mimeType: metadataOf(element, "mime-type")?.attributes.type,
      used: Math.max(...[added, modified, visited].map((time) => Date.parse(time ?? "") || 0)),
    },
  ];
}
