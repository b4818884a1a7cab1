/** What a path was like when it was read, so that a change to it can be noticed. */
import type { Stats } from "node:fs";
import type { Pace } from "../base/time.ts";
import { Packed, packTexts } from "../formats/packed-texts.ts";
import { statOf } from "./files.ts";
import { shareOf } from "./share-paths.ts";

/** A path, and one number for its time of last change, its inode and its size. */
export type Stamp = [path: string, state: number];

const MISSING = 0;
/** File times are coarse. A file this young could change again without its time showing it. */
const SETTLING_MS = 20;
/** So many paths are checked at a time. More would keep a request waiting behind their answers. */
const BATCH = 16;

/** A young file gets a negative number, which equals no state. Two young versions of it still differ. */
export function stampOf(path: string, status: Stats | undefined): Stamp {
  const isYoung = status && Math.abs(Date.now() - status.ctimeMs) < SETTLING_MS;
  return [path, isYoung ? -stateOf(status) : stateOf(status)];
}

export function isCurrent([, state]: Stamp, status: Stats | undefined): boolean {
  return stateOf(status) === state;
}

function stateOf(status: Stats | undefined): number {
  // The odd factors keep a change in one number from cancelling a change in another.
  return status ? 1 + status.ctimeMs + (status.ino % 1_000_003) * 7919 + status.size * 104_729 : MISSING;
}

/** Blocks, and so passes over what lies on a share. */
export function holdNow(stamps: Stamp[]): boolean {
  return stamps.every(([path, state]) => shareOf(path) !== undefined || stateOf(statOf(path)) === state);
}

export function packStamps(stamps: Stamp[]): Buffer {
  return packTexts(stamps.map(([path, state]) => `${state} ${path}`));
}

/** Checks packed stamps off the event loop. */
export async function hold(bytes: Buffer, pace: Pace): Promise<boolean> {
  const { statusOf } = await import("./user-files.ts");
  const stamps = new Packed(bytes);
  const holds = async (line: string): Promise<boolean> => {
    const space = line.indexOf(" ");
    return stateOf(await statusOf(line.slice(space + 1))) === Number(line.slice(0, space));
  };
  for (let at = 0; at < stamps.size; ) {
    if (pace.due) await pace.pause();
    const batch: Promise<boolean>[] = [];
    while (at < stamps.size && batch.length < BATCH) batch.push(holds(stamps.text(at++)));
    if ((await Promise.all(batch)).includes(false)) return false;
  }
  return true;
}
