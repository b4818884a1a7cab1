import { copy } from "#desktop/clipboard.ts";
import { fileRow, mimeTypeOf } from "#desktop/documents/file-row.ts";
import { NameMatcher } from "#desktop/documents/match-names.ts";
import { nearFirst } from "#desktop/documents/near-first.ts";
import { type Bookmark, recentList } from "#desktop/documents/recent-list.ts";
import { open } from "#desktop/opener.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { statusOf } from "#disk/user-files.ts";
import { wholeFill } from "#frontends/frontend.ts";
import { problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { Level } from "#ranking/match/matcher.ts";

const matcher = new NameMatcher();

export async function search(query: string, context: SearchContext): Promise<Row[]> {
  const { bookmarks, problems } = await recentList();
  if (problems[0]) return [problemRow(`Cannot read ${problems[0].file}`, problems[0].message)];
  const words = query.replace(/^recent\s+/, "");
  const matches = await matcher.matching(words, bookmarks, context.signal);
  // The order is by time, so scattered letters would put a poor match above a good one.
  const good = matches.filter(([, score]) => score >= Level.inside);
  const chosen = (good.length > 0 ? good : matches).map(([bookmark]) => bookmark);
  const rows = await existingRows(chosen, context);
  if (rows.length > 0 || words !== "") return rows;
  return [
    {
      name: "No recent documents",
      description: "Files that you open are listed here",
      icon: { Name: "document-open-recent" },
    },
  ];
}

export function rest(): void {
  matcher.clear();
}

async function existingRows(
  bookmarks: Bookmark[],
  { limit, signal, publish }: SearchContext,
): Promise<Row[]> {
  let rows: Row[] = [];
  const withAdded = (more: (Row | undefined)[]): Row[] =>
    [...rows, ...more.filter((row) => row !== undefined)].slice(0, limit);
  for (let at = 0; at < bookmarks.length && rows.length < limit && !signal.aborted; at += limit) {
    const batch = bookmarks.slice(at, at + limit);
    const paths = batch.map(({ path }) => path);
    rows = withAdded(await nearFirst(paths, batch.map(toRow), (near) => publish(withAdded(near))));
  }
  return rows;
}

async function toRow({ name, uri, path, mimeType }: Bookmark): Promise<Row | undefined> {
  if (path !== undefined) {
    const status = await statusOf(path);
    return (
      status && {
        ...fileRow(path, abbreviateHome(path), mimeType ?? mimeTypeOf(path, status)),
        copyText: path,
      }
    );
  }
  return {
    name,
    description: uri,
    icon: { Mime: mimeType ?? mimeTypeOf(name, undefined) },
    activate: () => open(uri),
    complete: () => wholeFill(uri),
    actions: () => [{ name: "Copy address", activate: () => copy(uri) }],
  };
}
