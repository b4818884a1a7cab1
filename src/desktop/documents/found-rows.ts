/** Rows for paths that were noted some time ago, and may be gone or out of reach by now. */
import { extname } from "node:path";
import { abbreviateHome } from "../../disk/paths.ts";
import type { Row } from "../../plugin/row.ts";
import { fileRow, mimeTypeOf } from "./file-row.ts";
import { type Presence, presenceOf } from "./presence.ts";
import { rowOnShare } from "./silent-rows.ts";

export function rowFor(path: string, { status, isOnShare, isSilent }: Presence): Row {
  const type = status || extname(path) !== "" ? mimeTypeOf(path, status) : "inode/directory";
  const row: Row = {
    ...fileRow(path, abbreviateHome(path), type),
    kind: "document",
    target: path,
    copyText: path,
  };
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
