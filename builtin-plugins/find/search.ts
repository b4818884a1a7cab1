import { within } from "#base/time.ts";
import { settings } from "#config/settings.ts";
import { fileRow, mimeTypeOf } from "#desktop/documents/file-row.ts";
import { NameMatcher } from "#desktop/documents/match-names.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { statusOf } from "#disk/user-files.ts";
import { problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { fieldsOf } from "#ranking/fields.ts";
import { levelOf, match, parseQuery } from "#ranking/matcher.ts";
import { compareText } from "#ranking/top.ts";
import { type Hit, shortlist } from "./shortlist.ts";
import { MAX_ENTRIES, Walk } from "./walk.ts";

/** While the walk goes on, the best rows so far are published: soon at first, then now and then. */
const FIRST_PUBLISH_MS = 20;
const PUBLISH_MS = 150;
/** For a frontend that never sends "Close". */
const MAX_WALK_AGE_MS = 30_000;
/** Rows picked beyond the limit, for the matcher to choose from and for files deleted since. */
const SPARE_ROWS = 50;
/** Where no name holds the text, initials and typos are tried on this many of the shallowest. */
const MAX_LOOSE_ENTRIES = 2000;

let walk: Walk | undefined;
const matcher = new NameMatcher();

export async function search(query: string, context: SearchContext): Promise<Row[]> {
  const current = currentWalk();
  const text = query
    .replace(/^find\s+/, "")
    .replace(/\S+/g, (word) => current.belowRoot(word))
    .trim();
  if (text === "") return [];
  for (let wait = FIRST_PUBLISH_MS; current.finishedAt === undefined; wait = PUBLISH_MS) {
    await within(wait, current.finished);
    if (context.signal.aborted) return [];
    if (current.finishedAt === undefined)
      context.publish(await toRows(bestHits(text, current, context), context));
  }
  const hits = bestHits(text, current, context);
  const rows = await toRows(hits.length > 0 ? hits : await looseHits(text, current, context), context);
  if (current.entries < MAX_ENTRIES) return rows;
  const notice = problemRow(
    `Only the first ${MAX_ENTRIES} files were searched`,
    "Narrow [find] roots or exclude in config.toml",
  );
  return [...rows.slice(0, context.limit - 1), notice];
}

export function rest(): void {
  walk?.stop();
  walk = undefined;
  matcher.clear();
}

export const stop: () => void = rest;

function currentWalk(): Walk {
  const { find } = settings();
  if (walk?.settings !== find || Date.now() - (walk.finishedAt ?? Date.now()) > MAX_WALK_AGE_MS) rest();
  walk ??= new Walk(find);
  return walk;
}

/** The matcher's level, then the kind of hit, then the shallower and the shorter. */
function bestHits(text: string, { folders }: Walk, { limit }: SearchContext): Hit[] {
  const query = parseQuery(text.replace(/\S*\*\S*/g, ""));
  const scored = shortlist(text, folders, limit + SPARE_ROWS).map((hit) => ({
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
  return scored.map(({ hit }) => hit);
}

async function looseHits(
  text: string,
  { folders }: Walk,
  { signal }: SearchContext,
): Promise<Pick<Hit, "path">[]> {
  if (text.includes("*")) return [];
  const entries = folders.values().flatMap(({ path, names }) =>
    names
      .slice(1, -1)
      .split("/", MAX_LOOSE_ENTRIES)
      .map((name) => ({ name, path: path + name })),
  );
  const found = await matcher.matching(text, entries.take(MAX_LOOSE_ENTRIES).toArray(), signal);
  return found.sort((a, b) => b[1] - a[1]).map(([entry]) => entry);
}

async function toRows(hits: Pick<Hit, "path">[], { limit }: SearchContext): Promise<Row[]> {
  const rows = await Promise.all(
    hits.slice(0, limit + SPARE_ROWS).map(async ({ path }) => {
      const status = await statusOf(path);
      return status && fileRow(path, abbreviateHome(path), mimeTypeOf(path, status));
    }),
  );
  return rows.filter((row) => row !== undefined).slice(0, limit);
}
