/** What the index holds of one folder. */
import type { Stamp } from "#disk/stamps.ts";

/** What a folder takes over from the folders above it. */
export interface Surroundings {
  /** The `.gitignore` files that apply, the outermost first. */
  gitignores?: Stamp[];
  inProject?: true;
  inBackup?: true;
  /** In a copy of the home folder: the folder of which this one is the copy. */
  original?: string;
}

/** All that a sweep needs of a folder that has not changed. It is stored as JSON. */
export interface Head {
  /** The folder's own stamp comes first, and then those of whatever else decided the listing. */
  stamps: Stamp[];
  /** A checksum of the surroundings in which it was read. */
  basis: number;
  /** What it adds to the surroundings of its subfolders. */
  adds: Surroundings;
  folders: string[];
  /** The links that may lead to a folder. */
  links: string[];
}

/** A file or folder that can be offered. */
export interface Thing {
  /** Empty for the listed folder itself. */
  name: string;
  /** Its last change or use, in seconds since 1970. */
  time: number;
  /** The part of its prior that does not fade. */
  standing: number;
  isInBackup: boolean;
}

export interface Listing {
  /** With a final slash. It is `RECENT` for the list of recent files, whose names are whole paths. */
  path: string;
  head: Head;
  things: Thing[];
}

export const RECENT = "";

export function basisOf(value: unknown): number {
  return Bun.hash.crc32(JSON.stringify(value));
}

export function surroundingsBelow(own: Surroundings, { adds }: Head, name: string): Surroundings {
  const original = adds.original ?? own.original;
  return { ...own, ...adds, original: original && `${original}${name}/` };
}
