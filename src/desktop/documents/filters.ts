/** What a walk leaves out: the user's exclusions, and what `.gitignore` files name. */
import ignore, { type Ignore } from "ignore";
import { messageOf } from "../../base/errors.ts";
import { readText } from "../../disk/files.ts";
import { log } from "../../disk/log.ts";
import { expandHome } from "../../disk/paths.ts";
import { type FolderEntry, loadBytes } from "../../disk/user-files.ts";
import { decodeText } from "../../formats/text.ts";

/** Each pattern takes some 10 kB of memory, and is tried on every name below its folder. */
const MAX_PATTERNS = 2000;
/** No path is longer. */
const MAX_PATTERN_LENGTH = 4096;

export interface Filter {
  /** The folder that its patterns are relative to, with a final slash. */
  base: string;
  patterns: Ignore;
  count: number;
}

function filter(base: string, patterns: string[]): Filter {
  return {
    base,
    count: patterns.length,
    patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns),
  };
}

/** An exclusion is a `.gitignore` pattern, or a path from `/` or `~`. */
export function excluding(root: string, exclusions: string[]): Filter[] {
  const patterns = exclusions
    .map(expandHome)
    .map((text) => (text.startsWith(root) ? text.slice(root.length - 1) : text));
  return patterns.length > 0 ? [filter(root, patterns)] : [];
}

/** Git does not follow a `.gitignore` that is a link either. */
export function hasGitignore(entries: FolderEntry[]): boolean {
  return entries.some((entry) => entry.name === ".gitignore" && !entry.isSymbolicLink());
}

/** On a share the file is read off the event loop. On a disk that would only be slower. */
export async function withGitignore(
  filters: Filter[],
  folder: string,
  { isRoot, isSlow }: { isRoot: boolean; isSlow: boolean },
): Promise<Filter[]> {
  const path = `${folder}.gitignore`;
  try {
    const added = filter(folder, patternsIn(isSlow ? decodeText(await loadBytes(path)) : readText(path)));
    // A home folder kept in git often ignores everything but its dotfiles. That is not meant for us.
    return isRoot && added.patterns.ignores("any name") ? filters : [added, ...filters];
  } catch (error) {
    log.warn(path, `not followed: ${messageOf(error)}`);
    return filters;
  }
}

function patternsIn(text: string): string[] {
  const patterns = text.split("\n").filter((line) => /^[^#]/.test(line) && line.length <= MAX_PATTERN_LENGTH);
  if (patterns.length > MAX_PATTERNS)
    throw new Error(`it has more than the limit of ${MAX_PATTERNS} patterns`);
  return patterns;
}

/** As in git, the nearest file that speaks of a path decides. */
export function isSkipped(filters: Filter[], path: string, isFolder: boolean): boolean {
  for (const { base, patterns } of filters) {
    const { ignored, unignored } = patterns.test(path.slice(base.length) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
