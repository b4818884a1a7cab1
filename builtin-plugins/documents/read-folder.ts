/** Reads one folder for the index: what in it can be offered, and where a sweep goes on. */
import type { Stats } from "node:fs";
import { basename, dirname } from "node:path";
import type { Pace } from "#base/time.ts";
import {
  excluding,
  type Filter,
  hasGitignore,
  isSkipped,
  withGitignore,
} from "#desktop/documents/filters.ts";
import type { Plan } from "#desktop/documents/plan.ts";
import { mayEnter, type Place } from "#desktop/documents/walk.ts";
import { log } from "#disk/log.ts";
import { cacheDirectory, home } from "#disk/paths.ts";
import { type Stamp, stampOf } from "#disk/stamps.ts";
import { type FolderEntry, listFolder, readStatus, statusOf } from "#disk/user-files.ts";
import { INSTALLER, isCopyOfHome, isNamedBackup } from "./backups.ts";
import { noteGarbage } from "./garbage.ts";
import { type Contents, isJunkFile, isJunkFolder, isMachinery, isProject } from "./junk.ts";
import { basisOf, type Head, type Listing, type Surroundings, type Thing } from "./listing.ts";
import { standingOfFile, standingOfFolder } from "./prior.ts";
import { isProgram } from "./programs.ts";

/** A folder is indexed whole or not at all, and one with more files than this would not be within a short opening. */
const MAX_FILES_IN_FOLDER = 20_000;
/**
 * By the size that the file system gives a folder itself, some 25 to 60 bytes for each name. A listing cannot be
 * had in parts, and takes up to 15 times that in memory. So large ones take turns, and the largest are not read.
 */
const FOLDER_BYTES = { large: 1024 * 1024, most: 12 * 1024 * 1024 };
/** Of all the `.gitignore` files that are kept parsed. Past that they are read again as they are needed. */
const MAX_KEPT_PATTERNS = 20_000;
/** Each head lists the `.gitignore` files above it, so a chain of folders would cost far more than its length. */
const MAX_DEPTH = 64;
const MAX_RARE_SERIES = 100;
/** No program has more at its top, and telling would hold up a keystroke. */
const MAX_PROGRAM_ENTRIES = 2000;
/** So many files are asked for their time at once. */
const BATCH = 16;
/** Reading a folder leaves as much garbage as this many files do. */
const FOLDER_GARBAGE = 4;
/** Every program's data, under names that are not hidden. */
const PROGRAMS_DATA = [`${home}/snap/`, `${home}/go/pkg/`, `${home}/go/bin/`, `${dirname(cacheDirectory)}/`];

export class FolderReader {
  /** By the path of the innermost `.gitignore`, or of the root where there is none. */
  private readonly filters = new Map<string, Promise<Filter[]>>();
  private keptPatterns = 0;
  private largeRead: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly plan: Plan,
    private readonly pace: Pace,
  ) {}

  /** Throws if the folder cannot be listed. */
  async read(place: Place<Surroundings>): Promise<Listing> {
    // The stamp is taken first, so that a change during the reading shows at the next check.
    const status = await readStatus(place.path);
    if (status.size <= FOLDER_BYTES.large || place.isSlow) return this.listingOf(place, status);
    const read = (): Promise<Listing> => this.listingOf(place, status);
    const reading = this.largeRead.then(read, read);
    this.largeRead = reading;
    return reading;
  }

  private async listingOf(place: Place<Surroundings>, status: Stats): Promise<Listing> {
    const { path, depth, state } = place;
    const entries = await entriesOf(path, status, depth > 0 && !place.isLink);
    const head: Head = {
      stamps: [stampOf(path, status)],
      basis: basisOf(state),
      adds: {},
      folders: [],
      links: [],
    };
    const names = await this.namesOf(entries);
    noteGarbage(FOLDER_GARBAGE);
    // One stray marker in Downloads must not hide all else that is there.
    const isGiven = depth === 0 || this.plan.userFolders.includes(path);
    if (!isGiven && isMachinery(names)) return { path, head, things: [] };
    const isClosed = !isGiven && (await this.holdsProgram(place, entries, names, head));
    if (!isGiven) head.adds = this.addedBy(place, names);
    const things: Thing[] = [];
    if (depth > 0 && !(state.original && (await this.look(state.original, head)))) {
      const standing = standingOfFolder(depth, state, head.adds.inProject === true);
      things.push({ name: "", time: timeOf(status), standing, isInBackup: state.inBackup === true });
    }
    if (isClosed) return { path, head, things };
    const files = await this.sort(place, entries, names, head);
    return { path, head, things: things.concat(await this.thingsOf(files, place, head, timeOf(status))) };
  }

  private async holdsProgram(
    { path, state }: Place<Surroundings>,
    entries: FolderEntry[],
    names: Contents,
    head: Head,
  ): Promise<boolean> {
    if (state.inProject || entries.length > MAX_PROGRAM_ENTRIES) return false;
    const [files, folders]: [string[], string[]] = [[], []];
    for (const entry of entries)
      if (!entry.name.startsWith(".")) (entry.isDirectory() ? folders : files).push(entry.name);
    const layout = { name: basename(path), names, files, folders };
    return isProgram(layout, (folder) => this.namesIn(`${path}${folder}/`, head));
  }

  private addedBy({ path, state }: Place<Surroundings>, names: Contents): Surroundings {
    if (state.inProject) return {};
    const inBackup = state.inBackup || isNamedBackup(basename(path));
    if (!state.original && isCopyOfHome(names, this.plan.userFolders, inBackup))
      return { inBackup: true, original: `${home}/` };
    if (isProject(names)) return { inProject: true };
    return inBackup ? { inBackup } : {};
  }

  /** Notes the subfolders in the head, and gives the files that can be offered. */
  private async sort(
    place: Place<Surroundings>,
    entries: FolderEntry[],
    names: Contents,
    head: Head,
  ): Promise<FolderEntry[]> {
    const { path, depth, state } = place;
    if (hasGitignore(entries)) {
      const stamp = stampOf(`${path}.gitignore`, await statusOf(`${path}.gitignore`));
      head.stamps.push(stamp);
      head.adds.gitignores = [...(state.gitignores ?? []), stamp];
    }
    const { gitignores = [], inProject = false, original } = { ...state, ...head.adds };
    const filters = await this.filtersOf(place, gitignores);
    const originals = original ? await this.namesIn(original, head) : undefined;
    const files: FolderEntry[] = [];
    for (const entry of entries) {
      if (this.pace.due) await this.pace.pause();
      const { name } = entry;
      const isFolder = entry.isDirectory();
      if (isFolder ? isJunkFolder(name, names, inProject) : isJunkFile(name, names)) continue;
      if (original && INSTALLER.test(name)) continue;
      if (filters.length > 0 && isSkipped(filters, path + name, isFolder)) continue;
      if (depth < MAX_DEPTH && mayEnter(entry, depth) && !PROGRAMS_DATA.includes(`${path}${name}/`))
        (isFolder ? head.folders : head.links).push(name);
      if (!isFolder && !originals?.has(name)) files.push(entry);
    }
    return files.length > MAX_RARE_SERIES ? this.thinned(files) : files;
  }

  /** Those with a name of their own come first, so that it is numbered ones that a limit leaves out. */
  private async thinned(files: FolderEntry[]): Promise<FolderEntry[]> {
    const counts = new Map<string, number>();
    const [rare, common]: [FolderEntry[], FolderEntry[]] = [[], []];
    for (const file of files) {
      if (this.pace.due) await this.pace.pause();
      const series = file.name.replace(/\d+/g, "0");
      const count = (counts.get(series) ?? 0) + 1;
      counts.set(series, count);
      (count > MAX_RARE_SERIES ? common : rare).push(file);
    }
    return rare.concat(common).slice(0, MAX_FILES_IN_FOLDER);
  }

  private async thingsOf(
    files: FolderEntry[],
    { path, depth, state }: Place<Surroundings>,
    { adds }: Head,
    folderTime: number,
  ): Promise<Thing[]> {
    const around = { ...state, ...adds };
    const thingOf = async (entry: FolderEntry): Promise<Thing> => {
      const { name } = entry;
      // A link may lead to a share, which no local folder waits for.
      const status = entry.isSymbolicLink() ? undefined : await statusOf(path + name, true);
      const time = status ? timeOf(status) : folderTime;
      return {
        name,
        time,
        standing: standingOfFile(name, depth, around),
        isInBackup: around.inBackup === true,
      };
    };
    const things: Thing[] = [];
    for (let at = 0; at < files.length; at += BATCH) {
      if (this.pace.due) await this.pace.pause();
      things.push(...(await Promise.all(files.slice(at, at + BATCH).map(thingOf))));
      noteGarbage(Math.min(BATCH, files.length - at));
    }
    return things;
  }

  private filtersOf(place: Place<Surroundings>, gitignores: Stamp[]): Promise<Filter[]> {
    const { roots, exclude } = this.plan;
    const root =
      roots
        .filter((each) => place.path.startsWith(each))
        .sort()
        .at(-1) ?? "/";
    const [file] = gitignores.at(-1) ?? [];
    if (this.keptPatterns > MAX_KEPT_PATTERNS) {
      this.filters.clear();
      this.keptPatterns = 0;
    }
    return this.filters.getOrInsertComputed(file ?? root, async () => {
      if (file === undefined) return excluding(root, exclude);
      const folder = file.slice(0, file.lastIndexOf("/") + 1);
      const outer = await this.filtersOf(place, gitignores.slice(0, -1));
      const filters = await withGitignore(outer, folder, { isRoot: folder === root, isSlow: true });
      this.keptPatterns += filters[0]?.count ?? 0;
      return filters;
    });
  }

  /** Looks at another folder, whose change is then a reason to read this one again. */
  private async look(folder: string, { stamps }: Head): Promise<Stats | undefined> {
    const status = await statusOf(folder);
    if (!stamps.some(([path]) => path === folder)) stamps.push(stampOf(folder, status));
    return status;
  }

  private async namesIn(folder: string, head: Head): Promise<Contents> {
    const status = await this.look(folder, head);
    // A folder that cannot be listed tells as little as an empty one.
    return this.namesOf(status ? await entriesOf(folder, status).catch(() => []) : []);
  }

  private async namesOf(entries: FolderEntry[]): Promise<Contents> {
    const names = new Set<string>();
    for (const { name } of entries) {
      if (this.pace.due) await this.pace.pause();
      names.add(name);
    }
    return names;
  }
}

async function entriesOf(folder: string, { size }: Stats, isNoLink?: boolean): Promise<FolderEntry[]> {
  if (size <= FOLDER_BYTES.most) return listFolder(folder, isNoLink);
  log.warn(folder, `not indexed: its list of names is larger than the limit of ${FOLDER_BYTES.most} bytes`);
  return [];
}

export function timeOf({ mtimeMs }: Stats): number {
  return Math.floor(mtimeMs / 1000);
}
