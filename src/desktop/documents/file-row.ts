/** The row for a file or folder, as `files`, `find` and `recent` all show it. */
import type { Stats } from "node:fs";
import { basename, dirname } from "node:path";
import mime from "mime";
import { asArgument } from "../../disk/file-names.ts";
import type { Row } from "../../plugin/row.ts";
import { copy } from "../clipboard.ts";
import { open } from "../opener.ts";

const SIZE_UNITS = ["B", "kB", "MB", "GB", "TB"];

export function fileRow(path: string, description: string, mimeType: string): Row {
  return {
    name: basename(path) || path,
    description,
    icon: { Mime: mimeType },
    activate: () => open(asArgument(path)),
    actions: () => [
      { name: "Open containing folder", activate: () => open(asArgument(dirname(path))) },
      { name: "Copy path", activate: () => copy(asArgument(path)) },
    ],
  };
}

export function mimeTypeOf(path: string, status: Stats | undefined): string {
  if (status?.isDirectory()) return "inode/directory";
  return mime.getType(path) ?? "text/plain";
}

export function describeSize(bytes: number): string {
  const unit = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), SIZE_UNITS.length - 1);
  return `${(bytes / 1000 ** unit).toFixed(unit === 0 ? 0 : 1)} ${SIZE_UNITS[unit]}`;
}
