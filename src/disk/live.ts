/**
 * Values that come from files and follow them. Nothing watches or polls.
 *
 *   first use in an opening   its folders and single files are checked, which is quick
 *   any other use             memory only
 *   `checkFiles`              every file is checked, off the event loop; the service calls it after an answer
 *
 * Package managers and most editors replace a file by a rename, which changes its folder. Only a
 * write in place has to wait for the full check.
 *
 * A `late` value is worth neither a wait nor a corrected list. It is read after an answer, for the next search.
 */

import { Pace, SHORT_SLICE_MS } from "../base/time.ts";
import { parseOwnJson } from "../formats/own-json.ts";
import { withoutPasswords } from "../formats/passwords.ts";
import { copyIndex, putPart, readPart, saveIndex } from "./index-file.ts";
import { log } from "./log.ts";
import { forgetShares } from "./share-paths.ts";
import { type Problem, placeOf, Sources } from "./sources.ts";
import { hold, holdNow, packStamps, type Stamp } from "./stamps.ts";

/** How a value is kept in the index. */
export interface Cache<T> {
  name: string;
  /** Everything besides files that the value depends on. */
  key: unknown;
  /** For a value that is not plain JSON. Once it is packed, the unpacked one takes its place. */
  packing?: { pack(value: T, pace: Pace): Promise<Buffer>; unpack(bytes: Buffer): T };
}

interface Snapshot<T> {
  value: T;
  problems: Problem[];
  /** The stamps that are checked before an answer. */
  quick: Stamp[];
  /** All the stamps, packed. They are fetched when they are first needed. */
  all: Buffer | (() => Buffer | undefined);
  isFromIndex?: boolean;
}

/** What the index holds of a value, beside its packed stamps and its packed form. */
interface Stored<T> extends Pick<Snapshot<T>, "problems" | "quick"> {
  key: string;
  value?: T;
}

let opening = 0;
const inUse = new Set<Pick<Live<unknown>, "check" | "store" | "unpackAgain">>();
const lateValues = new Set<Pick<Live<unknown>, "renew" | "take" | "store">>();

/** Makes every value check its folders at its next use: the launcher is about to open anew. */
export function recheckFiles(): void {
  opening++;
  forgetShares();
}

/** Tells one opening of the launcher from the next. */
export function openingNumber(): number {
  return opening;
}

/** For after the first answer: makes every value independent of the index's file. */
export async function leaveIndexFile(pace: Pace): Promise<void> {
  if (await copyIndex(pace)) for (const value of inUse) value.unpackAgain();
}

/** Reads anew each value whose files have changed, and tells whether there was one. */
export async function checkFiles(pace: Pace): Promise<boolean> {
  let changed = false;
  for (const value of inUse) if (await value.check(pace)) changed = true;
  return changed;
}

/** As `checkFiles`, for the late values. What it reads waits for `takeLateValues`. */
export async function renewLateValues(pace: Pace): Promise<void> {
  for (const value of lateValues) await value.renew(pace);
}

/** Puts the renewed late values to use, and tells whether there was one. No list should be on its way. */
export function takeLateValues(): boolean {
  return [...lateValues].filter((value) => value.take()).length > 0;
}

let saving: Promise<void> = Promise.resolve();

/** Puts the values that were read from their files into the index. */
export function saveValues(pace: Pace): Promise<void> {
  const save = async (): Promise<void> => {
    for (const value of [...inUse, ...lateValues]) await value.store(pace);
    await saveIndex();
  };
  saving = saving.then(save, save);
  return saving;
}

export interface Getter<T> {
  (): T;
  /** Makes the next use read the files, as after a write of our own. */
  forget(): void;
}

/**
 * A getter for what `read` returns. It gives the same object until a file changes. If `read` is
 * asynchronous, so is the getter, but only while reading.
 */
export function live<T>(read: (sources: Sources) => T, cache?: Cache<Awaited<T>>): Getter<T | Awaited<T>> {
  const value = new Live<Awaited<T>>(read as (sources: Sources) => Awaited<T>, cache);
  return Object.assign(() => value.get() as T, { forget: () => value.forget() });
}

/** A getter that touches no file but the index, and so gives nothing until the value has once been read. */
export function late<T>(
  read: (sources: Sources, pace: Pace) => Promise<T>,
  cache: Cache<T>,
): () => T | undefined {
  const value = new Live<T>((sources) => read(sources, new Pace(SHORT_SLICE_MS)), cache);
  lateValues.add(value);
  return () => value.kept();
}

/** Remembers what `build` made of a live value for as long as that value lasts. */
export function derived<From extends object, To>(build: (from: From) => To): (from: From) => To {
  let last: { from: From; to: To } | undefined;
  return (from) => {
    if (last?.from !== from) last = { from, to: build(from) };
    return last.to;
  };
}

class Live<T> {
  private snapshot?: Snapshot<T>;
  private unstored?: Snapshot<T>;
  private reading?: Promise<T>;
  private logged: Problem[] = [];
  private checkedIn = -1;
  private forgotten = false;
  private taken?: { value: T | undefined };

  constructor(
    private readonly read: (sources: Sources) => T | Promise<T>,
    private readonly cache?: Cache<T>,
  ) {}

  get(): T | Promise<T> {
    if (this.snapshot && this.checkedIn === opening) return this.snapshot.value;
    // It may have begun before this opening, and is then checked like any older value.
    if (this.reading) return this.reading.then(() => this.get());
    inUse.add(this);
    const known = this.forgotten ? undefined : (this.snapshot ?? this.restore());
    if (!known || !holdNow(known.quick)) return this.reread();
    return this.adopt(known, opening);
  }

  /** What the index had or `take` last found, however the files are now. */
  kept(): T | undefined {
    if (!this.taken) {
      this.snapshot ??= this.restore();
      this.taken = { value: this.snapshot?.value };
    }
    return this.taken.value;
  }

  async renew(pace: Pace): Promise<void> {
    this.kept();
    this.checkedIn = opening;
    await (this.snapshot ? this.check(pace) : (this.reading ?? this.reread()));
  }

  take(): boolean {
    if (!this.taken || this.taken.value === this.snapshot?.value) return false;
    this.taken = { value: this.snapshot?.value };
    return true;
  }

  forget(): void {
    this.forgotten = true;
    this.checkedIn = -1;
  }

  /** Until a changed value has been read anew, searches go on with the old one. */
  async check(pace: Pace): Promise<boolean> {
    const { snapshot } = this;
    // A value that this opening has not used yet is checked at its first use.
    if (!snapshot || this.reading || this.checkedIn !== opening) return false;
    const stamps = stampsOf(snapshot);
    const holds = stamps !== undefined && (await hold(stamps, pace));
    if (snapshot !== this.snapshot || this.reading) return false;
    if (holds) this.logNew(snapshot.problems);
    else await this.reread();
    return !holds;
  }

  async store(pace: Pace): Promise<void> {
    const { unstored, cache } = this;
    this.unstored = undefined;
    const stamps = unstored && stampsOf(unstored);
    if (!unstored || !stamps || !cache) return;
    const { name, key, packing } = cache;
    const { problems, quick, value } = unstored;
    if (packing) {
      const bytes = await packing.pack(value, pace);
      putPart(`${name} packed`, bytes);
      unstored.value = packing.unpack(bytes);
    }
    const stored: Stored<T> = {
      key: JSON.stringify(key),
      problems,
      quick,
      value: packing ? undefined : value,
    };
    const json = JSON.stringify(stored);
    // A value that holds a password, as a web keyword's address may, is read from its files at every start.
    putPart(name, Buffer.from(withoutPasswords(json) === json ? json : "null"));
    putPart(`${name} stamps`, stamps);
  }

  unpackAgain(): void {
    const { snapshot, cache } = this;
    const bytes = snapshot?.isFromIndex && cache?.packing && readPart(`${cache.name} packed`);
    if (bytes && cache.packing) snapshot.value = cache.packing.unpack(bytes);
  }

  private restore(): Snapshot<T> | undefined {
    if (!this.cache) return undefined;
    const { name, key, packing } = this.cache;
    const stored = parseOwnJson<Stored<T> | null>(readPart(name)?.toString() ?? "null");
    if (stored?.key !== JSON.stringify(key)) return undefined;
    const bytes = packing && readPart(`${name} packed`);
    if (packing && !bytes) return undefined;
    const value = bytes ? packing.unpack(bytes) : (stored.value as T);
    const { problems, quick } = stored;
    return { value, problems, quick, all: () => readPart(`${name} stamps`), isFromIndex: true };
  }

  private reread(): T | Promise<T> {
    const sources = new Sources();
    const startedIn = opening;
    const keep = (value: T): T => {
      const all = (): Buffer => packStamps(sources.allStamps());
      const next: Snapshot<T> = { value, problems: sources.problems, quick: sources.quickStamps(), all };
      if (this.cache) this.unstored = next;
      this.logNew(next.problems);
      return this.adopt(next, startedIn);
    };
    this.forgotten = false;
    const result = this.read(sources);
    if (!(result instanceof Promise)) return keep(result);
    this.reading = result.then(keep).finally(() => {
      this.reading = undefined;
    });
    return this.reading;
  }

  /** Problems that come from the index are logged only after the full check: their files may have been mended. */
  private logNew(problems: Problem[]): void {
    for (const problem of problems === this.logged ? [] : problems) {
      const isSame = (old: Problem): boolean =>
        old.message === problem.message && placeOf(old) === placeOf(problem);
      if (!this.logged.some(isSame)) log.warn(placeOf(problem), problem.message);
    }
    this.logged = problems;
  }

  private adopt(next: Snapshot<T>, checkedIn: number): T {
    this.snapshot = next;
    // A value that was forgotten while it was being read is already out of date.
    this.checkedIn = this.forgotten ? -1 : checkedIn;
    return next.value;
  }
}

function stampsOf(snapshot: Snapshot<unknown>): Buffer | undefined {
  const stamps = typeof snapshot.all === "function" ? snapshot.all() : snapshot.all;
  if (stamps) snapshot.all = stamps;
  return stamps;
}
