/**
 * Picks the best of a million names quickly. Each pass is a plain text search for one kind of
 * match, from the strongest, through the folders from the shallowest. It stops when the list is
 * full, so a common word costs no more than a rare one.
 */
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import { foldLetters } from "#text/fold.ts";
import type { Folder } from "./names.ts";

/** The clock is read once for this many folders, since reading it costs as much as searching one. */
const FOLDERS_PER_STEP = 128;

export interface Hit {
  name: string;
  path: string;
  /** Which pass found it; lower is better. */
  pass: number;
}

interface Term {
  /** Text that a matching name must hold. */
  literal: string;
  /** For a term with `*`, which only the name can match. */
  glob?: Bun.Glob;
}

interface Pass {
  /** What to look for in a folder's names, given the term that the search is led by. */
  needle(literal: string): string;
  startsWord?: boolean;
  /** Whether the path may stand in for the name. */
  byPath?: boolean;
}

const PASSES: Pass[] = [
  { needle: (literal) => `/${literal}/` },
  { needle: (literal) => `/${literal}.` },
  { needle: (literal) => `/${literal}` },
  { needle: (literal) => literal, startsWord: true },
  { needle: (literal) => literal },
  { needle: (literal) => `/${literal}`, byPath: true },
  { needle: (literal) => literal, byPath: true },
  { needle: () => "", byPath: true },
];

export interface Wanted {
  limit: number;
  signal: AbortSignal;
}

export async function shortlist(text: string, folders: Folder[], wanted: Wanted): Promise<Hit[]> {
  const { limit, signal } = wanted;
  const terms = termsOf(text);
  const hits = new Map<string, Hit>();
  const pace = new Pace(SHORT_SLICE_MS);
  const candidates: Folder[] = [];
  for (let at = 0; at < folders.length && !signal.aborted; at += FOLDERS_PER_STEP) {
    if (pace.due) await pace.pause();
    candidates.push(...folders.slice(at, at + FOLDERS_PER_STEP).filter((folder) => holdsAll(folder, terms)));
  }
  for (const [index, pass] of PASSES.entries()) {
    for (let at = 0; at < candidates.length && !signal.aborted; at += FOLDERS_PER_STEP) {
      if (pace.due) await pace.pause();
      for (const folder of candidates.slice(at, at + FOLDERS_PER_STEP)) {
        for (const name of namesFor(pass, folder, terms)) {
          const path = folder.path + name;
          if (!hits.has(path)) hits.set(path, { name, path, pass: index });
          if (hits.size >= limit) return [...hits.values()];
        }
      }
    }
  }
  return [...hits.values()];
}

function holdsAll({ foldedNames, foldedPath }: Folder, terms: Term[]): boolean {
  return terms.every(
    ({ literal, glob }) => foldedNames.includes(literal) || (!glob && foldedPath.includes(literal)),
  );
}

function namesFor(pass: Pass, folder: Folder, terms: Term[]): Iterable<string> {
  const needed = pass.byPath
    ? terms.filter(({ literal, glob }) => glob || !folder.foldedPath.includes(literal))
    : terms;
  const leader = needed[0] ?? terms[0];
  // With every term needed in the name, the earlier passes have seen all there is.
  if (!leader || (pass.byPath && needed.length === terms.length)) return [];
  const needle = pass.needle(leader.literal);
  return folder.foldedNames.includes(needle) ? namesWith(folder, needle, pass, needed) : [];
}

/** The longest term comes first, as it is likely the rarest. */
function termsOf(text: string): Term[] {
  const words = foldLetters(text)
    .split(/[\s/]+/)
    .filter(Boolean);
  const terms = words.map((word): Term => {
    if (!word.includes("*")) return { literal: word };
    const [literal = ""] = word.split("*").sort((a, b) => b.length - a.length);
    // What must end a name is followed by the separator, which makes it far rarer.
    const ends = literal !== "" && word.endsWith(literal);
    return {
      literal: ends ? `${literal}/` : literal,
      glob: new Bun.Glob(word.replace(/[\\[\]{}!?]/g, "\\$&")),
    };
  });
  return terms.sort((a, b) => b.literal.length - a.literal.length);
}

function* namesWith(folder: Folder, needle: string, { startsWord }: Pass, needed: Term[]): Generator<string> {
  const folded = folder.foldedNames;
  // The slash before the same name in `names` and in `foldedNames`, which differ in length.
  let slash = 0;
  let foldedSlash = 0;
  for (let at = folded.indexOf(needle); at >= 0 && at < folded.length - 1; at = folded.indexOf(needle, at)) {
    if (startsWord && !" -_.([".includes(folded.charAt(at - 1))) {
      at++;
      continue;
    }
    const start = folded.lastIndexOf("/", at);
    at = folded.indexOf("/", start + 1);
    const name = folded.slice(start + 1, at);
    if (!needed.every(({ literal, glob }) => (glob ? glob.match(name) : name.includes(literal)))) continue;
    while (foldedSlash < start) {
      foldedSlash = folded.indexOf("/", foldedSlash + 1);
      slash = folder.names.indexOf("/", slash + 1);
    }
    yield folder.names.slice(slash + 1, folder.names.indexOf("/", slash + 1));
  }
}
