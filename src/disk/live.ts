/**
 * Values that come from files and follow them. Nothing watches or polls: when a value is asked
 * for, and was not checked lately, the stamps of its files are compared with the disk. The same
 * check guards its copy in the cache folder, so neither can be stale.
 */
import { readFileSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { statOf, writeAtomically } from "./files.ts";
import { log } from "./log.ts";
import { cacheDirectory } from "./paths.ts";
import { isCurrent, type Problem, placeOf, Sources, type Stamp } from "./sources.ts";

const RECHECK_MS = 1500;
const CACHE_VERSION = 1;
const MAX_CACHE_BYTES = 64 * 1024 * 1024;

interface Snapshot<T> {
  stamps: Stamp[];
  problems: Problem[];
  value: T;
}

export interface Cache {
  name: string;
  /** Everything besides files that the value depends on. */
  key: unknown;
}

let opening = 0;
/** Resolves when the caches are on disk. */
export let saving: Promise<unknown> = Promise.resolve();

/** Makes every value check its files at its next use: the launcher is about to open anew. */
export function recheckFiles(): void {
  opening++;
}

/**
 * A getter for what `read` returns. It gives the same object until a file changes. If `read` is
 * asynchronous, so is the getter, but only while reading. A cached value must be plain JSON.
 */
export function live<T>(read: (sources: Sources) => T, cache?: Cache): () => T | Awaited<T> {
  let snapshot: Snapshot<Awaited<T>> | undefined;
  let reading: T | undefined;
  let checked = { opening: -1, at: 0 };

  function adopt(next: Snapshot<Awaited<T>>): Awaited<T> {
    const known = new Set(snapshot?.problems.map((problem) => placeOf(problem) + problem.message));
    for (const problem of next.problems) {
      if (!known.has(placeOf(problem) + problem.message)) log.warn(placeOf(problem), problem.message);
    }
    snapshot = next;
    return next.value;
  }

  function reread(): T | Awaited<T> {
    const sources = new Sources();
    const keep = (value: Awaited<T>): Awaited<T> => {
      const next = { stamps: sources.stamps, problems: sources.problems, value };
      if (cache && sources.readAny) saving = Promise.all([saving, save(cache, next)]);
      return adopt(next);
    };
    const result = read(sources);
    if (!(result instanceof Promise)) return keep(result as Awaited<T>);
    reading = result.then(keep).finally(() => {
      reading = undefined;
    }) as T;
    return reading;
  }

  return () => {
    if (reading) return reading;
    // The wall clock, because a monotonic one stands still while the machine sleeps.
    const now = Date.now();
    const recent = checked.opening === opening && Math.abs(now - checked.at) < RECHECK_MS;
    if (snapshot && recent) return snapshot.value;
    checked = { opening, at: now };
    const known = snapshot ?? (cache && restore<Awaited<T>>(cache));
    if (!known || !isCurrent(known.stamps)) return reread();
    return known === snapshot ? known.value : adopt(known);
  };
}

/** Remembers what `build` made of a live value for as long as that value lasts. */
export function derived<From extends object, To>(build: (from: From) => To): (from: From) => To {
  let last: { from: From; to: To } | undefined;
  return (from) => {
    if (last?.from !== from) last = { from, to: build(from) };
    return last.to;
  };
}

/** Names this very executable too: another build may read the same files differently. */
function fullKey(cache: Cache): string {
  const executable = statOf(process.execPath);
  return JSON.stringify([CACHE_VERSION, executable?.size, executable?.mtimeMs, cache.key]);
}

function cachePath(cache: Cache): string {
  return `${cacheDirectory}/${cache.name}.json`;
}

function restore<T>(cache: Cache): Snapshot<T> | undefined {
  const status = Bun.isStandaloneExecutable ? statOf(cachePath(cache)) : undefined;
  if (!status?.isFile() || status.size > MAX_CACHE_BYTES) return undefined;
  try {
    const stored = JSON.parse(readFileSync(cachePath(cache), "latin1"));
    return stored.key === fullKey(cache) ? stored.snapshot : undefined;
  } catch (error) {
    log.debug(cachePath(cache), `rebuilding the cache: ${messageOf(error)}`);
    return undefined;
  }
}

async function save(cache: Cache, snapshot: Snapshot<unknown>): Promise<void> {
  if (!Bun.isStandaloneExecutable) return;
  // The answer that needed the value goes out first.
  await Bun.sleep(1);
  try {
    // In ASCII it loads as one byte a character, where a single accent would make it two for all.
    const ascii = JSON.stringify({ key: fullKey(cache), snapshot }).replace(
      /[^\0-~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    await writeAtomically(cachePath(cache), ascii);
  } catch (error) {
    log.debug(cachePath(cache), `going on without a cache: ${messageOf(error)}`);
  }
}
