import { within } from "#base/time.ts";
import { foundRows } from "#desktop/documents/found-rows.ts";
import { NameMatcher } from "#desktop/documents/match-names.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { inBackground } from "#process/background.ts";
import { compareText } from "#ranking/list/top.ts";
import { fieldsOf } from "#ranking/match/fields.ts";
import { levelOf, match, parseQuery } from "#ranking/match/matcher.ts";
import { currentNames, dropNames, type Folder, MAX_NAMES, type Names } from "./names.ts";
import { scopeOf } from "./scope.ts";
import { shortlist } from "./shortlist.ts";

/** While the walk goes on, the best rows so far are published: soon at first, then now and then. */
const FIRST_PUBLISH_MS = 20;
const PUBLISH_MS = 150;
/** Rows picked beyond the limit, for the matcher to choose from and for files deleted since. */
const SPARE_ROWS = 50;
/** Where no name holds the text, initials and typos are tried on this many of the shallowest. */
const MAX_LOOSE_ENTRIES = 2000;

const matcher = new NameMatcher();

export async function search(query: string, context: SearchContext): Promise<Row[]> {
  const { folder, text } = await scopeOf(query.replace(/^find\s+/, ""));
  if (context.signal.aborted) return [];
  if (text === "") {
    if (!folder) inBackground("find", walkAhead(context));
    return [hint(query, folder)];
  }
  const walk = currentNames(folder);
  // A share may keep the walk going for long, so the first rows never wait for more than the local folders.
  for (let wait = FIRST_PUBLISH_MS; walk.finishedAt === undefined; wait = PUBLISH_MS) {
    const isFirst = wait === FIRST_PUBLISH_MS;
    await within(wait, walk.isNearDone && !isFirst ? walk.finished : walk.nearDone);
    if (context.signal.aborted) return [];
    if (walk.finishedAt === undefined) context.publish(await bestRows(text, walk, context));
  }
  const rows = await bestRows(text, walk, context);
  if (walk.count < MAX_NAMES) return rows;
  const notice = problemRow(
    `Only the first ${MAX_NAMES} files were searched`,
    "Narrow [find] roots or exclude in config.toml",
  );
  return [...rows.slice(0, context.limit - 1), notice];
}

export function rest(): void {
  dropNames();
  matcher.clear();
}

export const stop: () => void = rest;

/** The words are likely to follow, and the walk can be under way by then. */
async function walkAhead(context: SearchContext): Promise<void> {
  if (await context.paused()) currentNames();
}

function hint(query: string, folder: string | undefined): Row {
  const fill = `${query.trimEnd()} `;
  return {
    name: folder ? `Type a name to find in ${abbreviateHome(folder)}` : "Type the name of a file or folder",
    description: "Such as: find report, find tax *.pdf, find /media/usb photo",
    icon: { Name: "system-search" },
    activate: () => ({ fill }),
    complete: () => fill,
  };
}

async function bestRows(text: string, walk: Names, context: SearchContext): Promise<Row[]> {
  const { isNearDone } = walk;
  const folders = walk.shallowFirst();
  const paths = await bestPaths(text, folders, context);
  const guesses = paths.length === 0 && isNearDone ? await loosePaths(text, folders, context) : [];
  return foundRows([...paths, ...guesses].slice(0, context.limit + SPARE_ROWS), context.limit);
}

/** Ordered by the matcher's level, then by the kind of hit, the shallower path and the shorter name. */
async function bestPaths(text: string, folders: Folder[], context: SearchContext): Promise<string[]> {
  const query = parseQuery(text.replace(/\S*\*\S*/g, ""));
  const hits = await shortlist(text, folders, { limit: context.limit + SPARE_ROWS, signal: context.signal });
  const scored = hits.map((hit) => ({
    hit,
    // A name counts as exact with or without its extension.
    level: levelOf(
      match(query, fieldsOf({ names: [hit.name, hit.name.replace(/(?<=.)\.\w+$/, "")], strict: true })),
    ),
    depth: hit.path.split("/").length,
  }));
  scored.sort(
    (a, b) =>
      b.level - a.level ||
      a.hit.pass - b.hit.pass ||
      a.depth - b.depth ||
      a.hit.name.length - b.hit.name.length ||
      compareText(a.hit.path, b.hit.path),
  );
  return scored.map(({ hit }) => hit.path);
}

async function loosePaths(text: string, folders: Folder[], { signal }: SearchContext): Promise<string[]> {
  if (text.includes("*")) return [];
  const entries = folders.values().flatMap(({ path, names }) =>
    names
      .slice(1, -1)
      .split("/", MAX_LOOSE_ENTRIES)
      .map((name) => ({ name, path: path + name })),
  );
  const found = await matcher.matching(text, entries.take(MAX_LOOSE_ENTRIES).toArray(), signal);
  return found.sort((a, b) => b[1] - a[1]).map(([{ path }]) => path);
}
