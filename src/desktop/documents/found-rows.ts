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

/** The other rows wait this long for a share to say whether a file is still there. */
const SHARE_WAIT_MS = 15;

/** The first `limit` of them that still exist. One whose share is slow to say so is taken to exist. */
export async function foundRows(paths: string[], limit: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (let at = 0; at < paths.length && rows.length < limit; at += limit) {
    const batch = await Promise.all(paths.slice(at, at + limit).map(foundRow));
    rows.push(...batch.filter((row) => row !== undefined));
  }
  return rows.slice(0, limit);
}

async function foundRow(path: string): Promise<Row | undefined> {
  const asking: Promise<Stats | "gone" | undefined> = readStatus(path).catch((error: unknown) =>
    error instanceof NoAnswer ? undefined : "gone",
  );
  const status = await ((await findShareOf(path)) === undefined ? asking : within(SHARE_WAIT_MS, asking));
  if (status === "gone") return undefined;
  const type = status || extname(path) !== "" ? mimeTypeOf(path, status) : "inode/directory";
  return { ...fileRow(path, abbreviateHome(path), type), target: path };
}
