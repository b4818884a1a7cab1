/** Reads files while noting which, so that a change to any of them can be noticed later. */

import { lstatSync, readdirSync, type Stats } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { SourceError } from "../formats/source-error.ts";
import { MAX_FILE_BYTES, readRegularFile, readText, roomFor, statOf } from "./files.ts";
import { log } from "./log.ts";
import { programDirectories } from "./paths.ts";
import { requireAnswer } from "./shares.ts";
import { type Stamp, stampOf } from "./stamps.ts";

/** A mistake in a user's file. */
export interface Problem {
  file: string;
  line?: number;
  column?: number;
  message: string;
}

const MAX_FOLDER_DEPTH = 16;

export function placeOf({ file, line, column }: Omit<Problem, "message">): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** Whether the folder has no entry of this name. A dangling link is one: its target can appear at any time. */
function isUnlisted(path: string): boolean {
  try {
    requireAnswer(path, true);
    return lstatSync(path, { throwIfNoEntry: false }) === undefined;
  } catch {
    // We cannot tell, so the path needs a stamp of its own.
    return false;
  }
}

export class Sources {
  private readonly stamps: Stamp[] = [];
  /** Of the files that `walk` listed. Their folders are stamped too. */
  private readonly listedStamps: Stamp[] = [];
  readonly problems: Problem[] = [];
  private readonly seen = new Map<string, Stats | undefined>();

  stat(path: string): Stats | undefined {
    if (this.seen.has(path)) return this.seen.get(path);
    const status = statOf(path);
    this.seen.set(path, status);
    this.stamps.push(stampOf(path, status));
    return status;
  }

  /** The folders, and the files whose folder was not looked at: a rename shows in one of these. */
  quickStamps(): Stamp[] {
    const isQuick = (path: string): boolean =>
      this.seen.get(path)?.isDirectory() || !this.seen.has(path.slice(0, path.lastIndexOf("/")));
    return this.stamps.filter(([path]) => isQuick(path));
  }

  allStamps(): Stamp[] {
    return [...this.stamps, ...this.listedStamps];
  }

  /** The sorted names in a folder; none if it is not one. */
  list(folder: string): string[] {
    if (!this.stat(folder)?.isDirectory()) return [];
    return this.attempt(folder, () => readdirSync(folder).sort()) ?? [];
  }

  /** The regular files at any depth, sorted and relative to `root`. Links are followed, but not in circles. */
  walk(root: string): string[] {
    const files: string[] = [];
    const visited = new Set<string>();
    const visit = (prefix: string, depth: number): void => {
      const folder = prefix ? `${root}/${prefix.slice(0, -1)}` : root;
      const status = this.stat(folder);
      const identity = `${status?.dev}:${status?.ino}`;
      if (depth > MAX_FOLDER_DEPTH || visited.has(identity)) return;
      visited.add(identity);
      const entries =
        status?.isDirectory() && this.attempt(folder, () => readdirSync(folder, { withFileTypes: true }));
      for (const entry of entries || []) {
        const { name } = entry;
        if (name.startsWith(".")) continue;
        const child = entry.isFile() ? entry : this.stat(`${folder}/${name}`);
        if (child?.isDirectory()) visit(`${prefix}${name}/`, depth + 1);
        else if (child?.isFile()) files.push(prefix + name);
      }
    };
    visit("", 0);
    return files.sort();
  }

  /** Parses a text file. A missing one gives nothing; a bad one also gives a problem. */
  parse<T>(path: string, parser: (text: string) => T): T | undefined {
    return this.read(path, () => parser(readText(path, (note) => log.warn(path, note))));
  }

  /** As `read`, for the bytes of a file that `walk` has listed. It makes fewer calls, for thousands of files. */
  readListed<T>(path: string, buffer: Buffer, parser: (bytes: Buffer, path: string) => T): T | undefined {
    // The walk has taken the status of links and folders only, so a path that it has not seen is a plain file.
    const isNoLink = !this.seen.has(path);
    try {
      requireAnswer(path, isNoLink);
      const bytes = readRegularFile(path, (status) => {
        if (isNoLink) this.listedStamps.push(stampOf(path, status));
        return roomFor(status.size, MAX_FILE_BYTES, buffer);
      });
      return parser(bytes, path);
    } catch (error) {
      if (this.stat(path)) this.report(path, error);
      return undefined;
    }
  }

  /** Whether a program, by its name on `PATH` or by its path, can be run. */
  hasProgram(program: string): boolean {
    const runnable = (path: string): boolean => {
      const status = this.stat(path);
      return status?.isFile() === true && (status.mode & 0o111) !== 0;
    };
    if (program.startsWith("/")) return runnable(program);
    // A folder's stamp covers every name that is not in it, with one look instead of many.
    return programDirectories().some((folder) => {
      const path = `${folder}/${program}`;
      return this.stat(folder) && (program.includes("/") || !isUnlisted(path)) && runnable(path);
    });
  }

  report(file: string, error: unknown): void {
    const place = error instanceof SourceError ? { line: error.line, column: error.column } : {};
    this.problems.push({ file, ...place, message: messageOf(error) });
  }

  private attempt<T>(file: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.report(file, error);
      return undefined;
    }
  }

  /** As `parse`, for work that reads the file in its own way. */
  read<T>(path: string, work: () => T): T | undefined {
    if (!this.stat(path)) return undefined;
    return this.attempt(path, work);
  }
}
