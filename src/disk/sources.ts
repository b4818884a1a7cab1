/** Reads files while noting which, so that a change to any of them can be noticed later. */
import { readdirSync, type Stats } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { SourceError } from "../formats/source-error.ts";
import { readText, statOf } from "./files.ts";
import { log } from "./log.ts";
import { programDirectories } from "./paths.ts";

/** A path with its time of last change, inode and size; zeros where there is nothing. */
export type Stamp = [path: string, changed: number, inode: number, size: number];

/** A mistake in a user's file. */
export interface Problem {
  file: string;
  line?: number;
  column?: number;
  message: string;
}

/** File times are coarse. A file this young could change again without its time showing it. */
const SETTLING_MS = 20;
const UNSETTLED = -1;
const MAX_FOLDER_DEPTH = 16;

export function placeOf({ file, line, column }: Omit<Problem, "message">): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function isCurrent(stamps: Stamp[]): boolean {
  return stamps.every((stamp) => {
    const status = statOf(stamp[0]);
    if (!status) return stamp[1] === 0;
    return status.ctimeMs === stamp[1] && status.ino === stamp[2] && status.size === stamp[3];
  });
}

export class Sources {
  readonly stamps: Stamp[] = [];
  readonly problems: Problem[] = [];
  /** Whether any file's content was read: if not, there is no work worth caching. */
  readAny = false;
  private readonly seen = new Map<string, Stats | undefined>();

  stat(path: string): Stats | undefined {
    if (this.seen.has(path)) return this.seen.get(path);
    const status = statOf(path);
    this.seen.set(path, status);
    if (status) {
      const young = Math.abs(Date.now() - status.ctimeMs) < SETTLING_MS;
      this.stamps.push([path, young ? UNSETTLED : status.ctimeMs, status.ino, status.size]);
    } else {
      this.stamps.push([path, 0, 0, 0]);
    }
    return status;
  }

  /** The sorted names in a folder; none if it is not one. */
  list(folder: string): string[] {
    if (!this.stat(folder)?.isDirectory()) return [];
    return this.attempt(folder, () => readdirSync(folder).sort()) ?? [];
  }

  /** The regular files at any depth, relative to `root`. Links are followed, but not in circles. */
  walk(root: string): string[] {
    const files: string[] = [];
    const visited = new Set<string>();
    const visit = (prefix: string, depth: number): void => {
      const folder = prefix ? `${root}/${prefix.slice(0, -1)}` : root;
      const status = this.stat(folder);
      const identity = `${status?.dev}:${status?.ino}`;
      if (depth > MAX_FOLDER_DEPTH || visited.has(identity)) return;
      visited.add(identity);
      for (const name of this.list(folder)) {
        if (name.startsWith(".")) continue;
        const child = this.stat(`${folder}/${name}`);
        if (child?.isDirectory()) visit(`${prefix}${name}/`, depth + 1);
        else if (child?.isFile()) files.push(prefix + name);
      }
    };
    visit("", 0);
    return files;
  }

  /** Parses a text file. A missing one gives nothing; a bad one also gives a problem. */
  parse<T>(path: string, parser: (text: string) => T, maxBytes?: number): T | undefined {
    return this.read(path, () => parser(readText(path, maxBytes, (note) => log.warn(path, note))));
  }

  /** Whether a program, by its name on `PATH` or by its path, can be run. */
  hasProgram(program: string): boolean {
    const runnable = (path: string): boolean => {
      const status = this.stat(path);
      return status?.isFile() === true && (status.mode & 0o111) !== 0;
    };
    if (program.startsWith("/")) return runnable(program);
    // A folder's stamp covers every program that is not in it, with one look instead of many.
    return programDirectories().some(
      (folder) => this.stat(folder) && statOf(`${folder}/${program}`) && runnable(`${folder}/${program}`),
    );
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
    this.readAny = true;
    return this.attempt(path, work);
  }
}
