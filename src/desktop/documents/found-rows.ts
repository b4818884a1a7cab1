/** Rows for paths that were noted some time ago, and may be gone or out of reach by now. */
import type { Stats } from "node:fs";
import { extname } from "node:path";
import { within } from "../../base/time.ts";
import { abbreviateHome } from "../../disk/paths.ts";
import { findShareOf } from "../../disk/share-paths.ts";
import { NoAnswer } from "../../disk/shares.ts";
import { readStatus } from "../../disk/user-files.ts";
import type { Row } from "../../plugin/row.ts";
import { fileRow, mimeTypeOf } from "./file-row.ts";
import { rowOnShare } from "./silent-rows.ts";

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

export function rowFor(path: string, { status, isOnShare, isSilent }: Presence): Row {
  const type = status || extname(path) !== "" ? mimeTypeOf(path, status) : "inode/directory";
  const row: Row = { ...fileRow(path, abbreviateHome(path), type), kind: "document", target: path };
  return isOnShare ? rowOnShare(row, path, isSilent) : row;
}

/** The first `limit` of them that still exist. */
export async function foundRows(paths: string[], limit: number): Promise<Row[]> {
  const rows: Row[] = [];
  const rowIfThere = (path: string): Promise<Row | undefined> =>
    presenceOf(path).then((presence) => presence && rowFor(path, presence));
  for (let at = 0; at < paths.length && rows.length < limit; at += limit) {
    const batch = await Promise.all(paths.slice(at, at + limit).map(rowIfThere));
    rows.push(...batch.filter((row) => row !== undefined));
  }
  return rows.slice(0, limit);
}
