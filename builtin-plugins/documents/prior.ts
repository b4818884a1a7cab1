/** How likely a file is wanted at all, in the points of `compose`: ten are about a factor of e. */
import type { Surroundings, Thing } from "./listing.ts";

const HOUR_SECONDS = 3600;
/** What was changed within the hour gets `most`. Each factor of e in its age takes off `perFactor`. */
const FRESHNESS = { most: 30, perFactor: 3.5 };
const STANDING = {
  /** Each level of folders, from the `from`th on. */
  depth: { from: 3, each: -2, most: -12 },
  /** A project's files are opened from its editor, and their names are those of every program: `settings`, `email`. */
  inProject: -15,
  source: -45,
  /** A script that lies loose was put there to be found. */
  looseSource: -12,
  /** Photos and tracks come by the thousand, and installers are needed once. */
  bulk: -6,
  project: 10,
  inBackup: -45,
  recentlyUsed: 10,
};

const SOURCE =
  /\.(?:[ch](?:c|h|pp|xx)?|cs|css|scss|less|[cm]?[jt]sx?|vue|svelte|py|pyi|rb|go|rs|java|kts?|scala|swift|dart|php|lua|pl|exs?|hs|zig|json|xml|ya?ml|toml|ini|cfg|lock|sum|log|dat|bin|db|sqlite3?|map)$/i;
const BULK =
  /\.(?:jpe?g|png|gif|webp|heic|cr[23]|nef|arw|dng|mp3|flac|ogg|opus|m4a|wav|deb|rpm|exe|msi|ttf|otf)$/i;
const WRITING = /\.(?:md|txt|org|tex|pdf|epub|ipynb|rmd|qmd|typ|rtf|f?od[tspg]|docx?|xlsx?|pptx?|djvu)$/i;

/** The recent list does not tell where a file lies, and source is nearly always a project's. */
export function standingOfRecent(name: string): number {
  return STANDING.recentlyUsed + (SOURCE.test(name) ? STANDING.inProject + STANDING.source : 0);
}

/** Whether people write or read files of this name, as against programs. */
export function isWriting(name: string): boolean {
  return WRITING.test(name);
}

export function standingOfFile(name: string, depth: number, around: Surroundings): number {
  const isSource = SOURCE.test(name) || (around.inProject && !isWriting(name));
  const source = around.inProject ? STANDING.source : STANDING.looseSource;
  return standingAt(depth, around) + (isSource ? source : BULK.test(name) ? STANDING.bulk : 0);
}

/** `around` is what lies above the folder. */
export function standingOfFolder(depth: number, around: Surroundings, isProject: boolean): number {
  return (
    standingAt(depth - 1, around) + (around.inProject ? STANDING.source : isProject ? STANDING.project : 0)
  );
}

function standingAt(depth: number, { inProject, inBackup }: Surroundings): number {
  const { from, each, most } = STANDING.depth;
  return (
    Math.max(most, each * Math.max(0, depth - from)) +
    (inProject ? STANDING.inProject : 0) +
    (inBackup ? STANDING.inBackup : 0)
  );
}

export function priorOf({ time, standing }: Pick<Thing, "time" | "standing">, now: number): number {
  // A time in the future is a wrong clock's, and no fresher than one as far in the past.
  const hours = Math.max(1, Math.abs(now - time) / HOUR_SECONDS);
  return standing + FRESHNESS.most - FRESHNESS.perFactor * Math.log(hours);
}
