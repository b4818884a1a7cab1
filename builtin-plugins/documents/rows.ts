/** The rows for a text: the index's candidates and the picked files, matched, and checked against the disk. */
import { settings } from "#config/settings.ts";
import { standalones } from "#desktop/applications/standalones.ts";
import { rowFor } from "#desktop/documents/found-rows.ts";
import { type Presence, presenceOf } from "#desktop/documents/presence.ts";
import type { Awaitable } from "#plugin/item.ts";
import { pickedKeys } from "#plugin/own-things.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { nowSeconds } from "#ranking/history/history.ts";
import { parseQuery, type Query } from "#ranking/match/query.ts";
import { isUnspaced } from "#text/fold.ts";
import { candidatesIn, type Found } from "./candidates.ts";
import { contextOf, fieldsOfFile, partsOf } from "./fields.ts";
import { priorOf } from "./prior.ts";
import { timeOf } from "./read-folder.ts";
import { excluderFor } from "./recent-files.ts";
import type { Segment } from "./segment.ts";

const KEY_PREFIX = "file:";
/** A shorter text is not for something in a backup. */
const MIN_BACKUP_LETTERS = 5;
/** Candidates beyond the limit, for files that were deleted since the sweep. */
const SPARE = 4;
/** A name that is typed with its extension is that file's, though `main.cc` could be an address too. */
const WHOLE_NAME_PRIOR = 110;

type Candidate = Row & { target: string; found: Found; bonus: number };

export function rowsFor(
  text: string,
  segments: readonly Segment[],
  context: SearchContext,
): Awaitable<Row[]> {
  const query = parseQuery(text);
  if (query.words.length === 0) return [];
  const now = nowSeconds();
  const indexed = candidatesIn(segments, query, context.limit + SPARE, now);
  const byTarget = new Map<string, Candidate>();
  for (const found of [...indexed, ...picked(query, context)]) {
    if (found.isInBackup && query.phrase.length <= MIN_BACKUP_LETTERS && !isUnspaced(query.phrase)) continue;
    if (standalones().paths.includes(found.path)) continue;
    const row = candidateOf(found, text.trim().toLowerCase(), now);
    // A recent file is there twice: for its last change, and for its last use.
    const other = byTarget.get(row.target);
    if (!other || priorOf(found, now) > priorOf(other.found, now)) byTarget.set(row.target, row);
  }
  const best = byTarget.size > 0 ? (context.best([...byTarget.values()]) as Candidate[]) : [];
  return best.length > 0 ? existing(withoutCopies(best), context.limit, now) : [];
}

/** What lies in a backup shows only above all else. Below it, it is most likely an older copy. */
function withoutCopies(best: Candidate[]): Candidate[] {
  const firstOwn = best.findIndex(({ found }) => !found.isInBackup);
  return best.filter(({ found }, at) => !found.isInBackup || firstOwn < 0 || at < firstOwn);
}

/** The picked files that the text may mean, however unlikely they are otherwise. */
function picked(query: Query, { favoured, limit }: SearchContext): Found[] {
  const claiming = favoured().filter((key) => key.startsWith(`${KEY_PREFIX}/`));
  const keys = [...claiming.slice(-limit), ...pickedKeys(KEY_PREFIX, query, limit)];
  const isExcluded = keys.length > 0 ? excluderFor(settings().find.exclude) : () => false;
  return keys
    .map((key) => ({ path: key.slice(KEY_PREFIX.length), time: 0, standing: 0, isInBackup: false }))
    .filter(({ path }) => !isExcluded(path));
}

function candidateOf(found: Found, typed: string, now: number): Candidate {
  const { folder, name, isFolder } = partsOf(found.path);
  const isDotted = typed.includes(".");
  const bonus = isDotted && !isFolder && name.toLowerCase() === typed ? WHOLE_NAME_PRIOR : 0;
  return {
    name,
    kind: "document",
    key: KEY_PREFIX + folder + name,
    target: folder + name,
    fields: fieldsOfFile(name, isFolder, contextOf(folder), isDotted),
    prior: priorOf(found, now) + bonus,
    found,
    bonus,
  };
}

/** The first `limit` of them that are still there. */
async function existing(best: Candidate[], limit: number, now: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (let at = 0; at < best.length && rows.length < limit; ) {
    const batch = best.slice(at, at + limit - rows.length);
    at += batch.length;
    const presences = await Promise.all(batch.map(({ target }) => presenceOf(target)));
    for (const [nth, presence] of presences.entries())
      if (presence) rows.push(shown(batch[nth] as Candidate, presence, now));
  }
  return rows;
}

function shown({ target, key, fields, found, bonus }: Candidate, presence: Presence, now: number): Row {
  // A file that is saved in place does not change its folder, so the index may have an older time.
  const time = Math.max(found.time, presence.status ? timeOf(presence.status) : 0);
  return { ...rowFor(target, presence), key, fields, prior: priorOf({ ...found, time }, now) + bonus };
}
