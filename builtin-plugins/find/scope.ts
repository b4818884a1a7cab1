/** Where a search looks: in the roots, or in a folder outside of them that was typed with the words. */
import { basename, dirname, resolve } from "node:path";
import { settings } from "#config/settings.ts";
import { planFor, withSlash } from "#desktop/documents/plan.ts";
import { expandHome } from "#disk/paths.ts";
import { NoAnswer } from "#disk/shares.ts";
import { readStatus } from "#disk/user-files.ts";

/** A folder's name may hold spaces, so up to this many words are tried as one path. */
const MAX_PATH_WORDS = 6;

export interface Scope {
  /** Without one, the roots are searched. */
  folder?: string;
  text: string;
}

/** Throws `NoAnswer` for a path on a silent share. */
export async function scopeOf(typed: string): Promise<Scope> {
  const words = typed.split(/\s+/).filter(Boolean);
  const start = words.findIndex((word) => /^~?\//.test(word));
  if (start < 0) return { text: words.join(" ") };
  const { roots, drives } = await planFor(settings().find);
  const walked = roots.filter((root) => !drives.includes(root)).sort((a, b) => b.length - a.length);
  if (belowRoot(words[start] ?? "", walked) === undefined) {
    const scope = await typedFolder(words, start);
    if (scope) return scope;
  }
  return {
    text: words
      .map((word) => belowRoot(word, walked) ?? word)
      .join(" ")
      .trim(),
  };
}

/** The path from the root whose walk covers it, since paths are matched from there. */
function belowRoot(word: string, roots: string[]): string | undefined {
  const path = expandHome(word);
  const root = roots.find((each) => withSlash(path).startsWith(each));
  const below = root && path.slice(root.length);
  // A hidden folder is not walked unless it is asked for.
  return below === undefined || /(?:^|\/)\./.test(below) ? undefined : below;
}

/** The longest run of words that names a folder, or a folder and the start of a name in it. */
async function typedFolder(words: string[], start: number): Promise<Scope | undefined> {
  for (let end = Math.min(words.length, start + MAX_PATH_WORDS); end > start; end--) {
    const path = resolve(expandHome(words.slice(start, end).join(" ")));
    const others = words.toSpliced(start, end - start);
    if (await isFolder(path)) return { folder: path, text: others.join(" ") };
    const endsInName = end === start + 1 || words[end - 1]?.includes("/");
    if (endsInName && (await isFolder(dirname(path))))
      return { folder: dirname(path), text: [basename(path), ...others].join(" ") };
  }
  return undefined;
}

/** `/` does not count: every path begins with it, and it is far too large to walk by accident. */
async function isFolder(path: string): Promise<boolean> {
  try {
    return path !== "/" && (await readStatus(path)).isDirectory();
  } catch (error) {
    if (error instanceof NoAnswer) throw error;
    return false;
  }
}
