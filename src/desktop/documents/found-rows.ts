/** Rows for paths that were noted some time ago, and may be gone or out of reach by now. */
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

/** The first `limit` of them that still exist. */
export async function foundRows(paths: string[], limit: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (let at = 0; at < paths.length && rows.length < limit; at += limit) {
    const batch = await Promise.all(paths.slice(at, at + limit).map(foundRow));
    rows.push(...batch.filter((row) => row !== undefined));
  }
  return rows.slice(0, limit);
}

/** A file whose share is slow to say whether it is there is taken to exist. */
async function foundRow(path: string): Promise<Row | undefined> {
  const asking = readStatus(path).catch((error: unknown) => (error instanceof NoAnswer ? "silent" : "gone"));
  const isOnShare = (await findShareOf(path)) !== undefined;
  const outcome = await (isOnShare ? within(SHARE_WAIT_MS, asking) : asking);
  if (outcome === "gone") return undefined;
  const status = typeof outcome === "object" ? outcome : undefined;
  const type = status || extname(path) !== "" ? mimeTypeOf(path, status) : "inode/directory";
  const row: Row = { ...fileRow(path, abbreviateHome(path), type), kind: "document", target: path };
  return isOnShare ? rowOnShare(row, path, outcome === "silent") : row;
}
