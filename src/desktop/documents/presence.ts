/** Whether a path that was noted some time ago is still there, without waiting long for a share. */
import type { Stats } from "node:fs";
import { within } from "../../base/time.ts";
import { findShareOf } from "../../disk/share-paths.ts";
import { NoAnswer } from "../../disk/shares.ts";
import { readStatus } from "../../disk/user-files.ts";

/** The other rows wait this long for a share to say whether a file is still there. */
const SHARE_WAIT_MS = 15;

export interface Presence {
  /** A file whose share is slow to say whether it is there has none, and is taken to exist. */
  status?: Stats;
  isOnShare: boolean;
  isSilent: boolean;
}

/** Nothing for a path that is gone. */
export async function presenceOf(path: string): Promise<Presence | undefined> {
  const asking = readStatus(path).catch((error: unknown) => (error instanceof NoAnswer ? "silent" : "gone"));
  const isOnShare = (await findShareOf(path)) !== undefined;
  const outcome = await (isOnShare ? within(SHARE_WAIT_MS, asking) : asking);
  if (outcome === "gone") return undefined;
  return {
    status: typeof outcome === "object" ? outcome : undefined,
    isOnShare,
    isSilent: outcome === "silent",
  };
}
