/** The files and folders for a text: the recent ones, and then those of the walk. */
import { within } from "#base/time.ts";
import { foundRows } from "#desktop/documents/found-rows.ts";
import { currentWalk, dropWalks } from "#desktop/documents/shared-walk.ts";
import { shortlist } from "#desktop/documents/shortlist.ts";
import type { Walk } from "#desktop/documents/walk.ts";
import { needlesOf, wordsOf } from "#desktop/documents/word-starts.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { compareText } from "#ranking/list/top.ts";
import { fold } from "#text/fold.ts";
import { recentPaths } from "./recent-files.ts";

/** Rows are appended once, so the walk and the recent list get this long to offer their best. */
const WAIT_MS = 200;
/** When all else has been walked, shares and drives get this much more. */
const SLOW_LANES_WAIT_MS = 40;
/** While nothing has been found, the walk so far is searched this often. */
const RETRY_MS = 100;
/** The service takes no rows after about this long. */
const GIVE_UP_MS = 1300;
/** Names picked beyond the limit, to choose the best from and for files deleted since. */
const SPARE_ROWS = 30;

export { dropWalks };

export async function documentsFor(text: string, context: SearchContext): Promise<Row[]> {
  const since = performance.now();
  const elapsed = (): number => performance.now() - since;
  const { limit, signal } = context;
  const accepts = acceptorFor(text);
  let recent: string[] | undefined;
  const reading = recentPaths(accepts, limit + SPARE_ROWS).then((paths) => {
    recent = paths;
  });
  const walk = await currentWalk();
  const wasNearDone = walk.isNearDone;
  await within(Math.max(0, WAIT_MS - elapsed()), Promise.all([walk.nearDone, reading]));
  if (!wasNearDone && walk.isNearDone) await within(SLOW_LANES_WAIT_MS, walk.finished);
  while (!signal.aborted) {
    const isLast = (walk.finishedAt !== undefined && recent !== undefined) || elapsed() > GIVE_UP_MS;
    const walked = await walkedPaths(text, walk, accepts, context);
    const rows = await foundRows([...new Set([...(recent ?? []), ...walked])], limit);
    if (rows.length > 0 || isLast) return rows;
    await within(RETRY_MS, Promise.all([walk.finished, reading]));
  }
  return [];
}

/** Each typed word must start a word of the name. Dotfiles and editors' backups are no documents. */
function acceptorFor(text: string): (name: string) => boolean {
  const needles = needlesOf(text);
  return (name) => {
    if (name.startsWith(".") || name.endsWith("~")) return false;
    const words = wordsOf(name);
    return needles.every((needle) => words.includes(needle));
  };
}

/** Paths in a document folder come first, then the better kind of hit, the shallower path, the shorter name. */
async function walkedPaths(
  text: string,
  walk: Walk,
  accepts: (name: string) => boolean,
  { limit, signal }: SearchContext,
): Promise<string[]> {
  const paths: string[] = [];
  for (const folders of walk.documentsFirst()) {
    if (paths.length >= limit + SPARE_ROWS) break;
    const hits = await shortlist(fold(text), folders, { limit: limit + SPARE_ROWS, signal, accepts });
    hits.sort(
      (a, b) =>
        a.pass - b.pass ||
        a.path.split("/").length - b.path.split("/").length ||
        a.name.length - b.name.length ||
        compareText(a.path, b.path),
    );
    paths.push(...hits.map(({ path }) => path));
  }
  return paths;
}
