/** Reading SSH's files, any of which may be huge, damaged or on a dead share. */
import { codeOf } from "#base/errors.ts";
import { Pace } from "#base/time.ts";
import { log } from "#disk/log.ts";
import { home } from "#disk/paths.ts";
import { requireAnswer } from "#disk/shares.ts";
import type { Sources } from "#disk/sources.ts";
import { loadBytes } from "#disk/user-files.ts";
import { decodeText } from "#formats/text.ts";

export const SSH_FOLDER = `${home}/.ssh`;
/** About 30,000 hosts with the longest kind of key. */
const MAX_BYTES = 16 * 1024 * 1024;
/** Reading so many takes about a second, at the first key of an opening. */
export const MAX_HOSTS = 50_000;
/** A line with the longest kind of key has a few thousand. */
const MAX_LINE_LENGTH = 1024 * 1024;

/** Thrown for a line, it ends the reading of that file. What came before is kept. */
export class PastLimit extends Error {
  constructor(limit: string) {
    super(`it goes past the limit of ${limit}, and the rest is not listed`);
  }
}

/** A missing file has no lines. One that cannot be read has none either, and is reported. */
export async function forEachLine(
  sources: Sources,
  file: string,
  visit: (line: string, number: number) => Promise<void> | undefined,
): Promise<void> {
  let text = "";
  try {
    sources.stat(file);
    text = decodeText(await loadBytes(file, MAX_BYTES), (note) => log.warn(file, note));
  } catch (error) {
    if (codeOf(error) !== "ENOENT") sources.report(file, error);
  }
  const pace = new Pace();
  try {
    for (let start = 0, number = 1; start < text.length; number++) {
      const end = text.indexOf("\n", start) + 1 || text.length + 1;
      if (end - start > MAX_LINE_LENGTH) throw new PastLimit(`${MAX_LINE_LENGTH} characters in a line`);
      const visiting = end - start > 1 && visit(text.slice(start, end - 1), number);
      start = end;
      if (visiting) await visiting;
      if (pace.due) await pace.pause();
    }
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    sources.report(file, error);
  }
}

/**
 * Not a pattern, and not an option. `ssh` may also hand the name to a shell, for a `ProxyCommand`,
 * so none of a shell's special characters will do.
 */
export function isHostName(name: string): boolean {
  return /^[\p{L}\p{N}_:][\p{L}\p{M}\p{N}_.:%+@=/-]{0,254}$/u.test(name);
}

/** Whether a name fits a pattern in which `*` stands for any text and `?` for one character. */
export function fitsPattern(pattern: string, name: string): boolean {
  const wildAt = pattern.search(/[*?]/);
  if (wildAt < 0 || !name.startsWith(pattern.slice(0, wildAt))) return pattern === name;
  return new Bun.Glob(pattern.replace(/[[\]{}!\\]/g, "\\$&").replace(/\*+/g, "*")).match(name);
}

/** The paths that an absolute pattern stands for, in the order of their names. */
export function expandPattern(sources: Sources, pattern: string): string[] {
  let paths = [""];
  for (const part of pattern.split("/").filter(Boolean)) {
    const glob = /[*?[]/.test(part) ? new Bun.Glob(part.replace(/[{}]|^!/g, "\\$&")) : undefined;
    const fits = (name: string): boolean =>
      glob?.match(name) === true && (part[0] === "." || name[0] !== ".");
    paths = paths.flatMap((folder) => {
      if (glob) reportDeadShare(sources, folder);
      const names = glob ? sources.list(folder || "/").filter(fits) : [part];
      return names.map((name) => `${folder}/${name}`);
    });
  }
  return paths;
}

function reportDeadShare(sources: Sources, folder: string): void {
  try {
    requireAnswer(folder);
  } catch (error) {
    sources.report(folder, error);
  }
}
