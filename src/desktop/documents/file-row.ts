/** The row for a file or folder, as `files`, `find`, `documents` and `recent` all show it. */
import type { Stats } from "node:fs";
import { basename, join } from "node:path";
import mime from "mime";
import { asArgument } from "../../disk/file-names.ts";
import { abbreviateHome } from "../../disk/paths.ts";
import { wholeFill } from "../../frontends/frontend.ts";
import type { Action } from "../../plugin/item.ts";
import type { Row } from "../../plugin/row.ts";
import { copy } from "../clipboard.ts";
import { open } from "../opener.ts";
import { noteFilled } from "./typed-path.ts";

const FOLDER = "inode/directory";

/** A frontend's copy key may take the description, so that should be a form of the path. */
export function fileRow(path: string, description: string, mimeType: string): Row {
  return {
    name: basename(path) || path,
    description,
    icon: { Mime: mimeType },
    activate: () => open(asArgument(path)),
    complete() {
      noteFilled(path);
      return wholeFill(abbreviateHome(mimeType === FOLDER ? join(path, "/") : path));
    },
    actions: async () => [
      ...fileActions(path),
      ...(await (await import("./file-choices.ts")).choicesFor(path)),
    ],
  };
}

/** What every file's menu begins with. `files` also lists these as rows under a whole path. */
export function fileActions(path: string): (Row & Action)[] {
  // Not by `dirname`, which would lose the bytes of a name that is not UTF-8.
  const folder = path.replace(/\/+[^/]*\/*$/, "") || "/";
  return [
    {
      name: "Open containing folder",
      description: folder,
      icon: { Name: "folder-open" },
      activate: () => open(asArgument(folder)),
    },
    {
      name: "Copy path",
      description: path,
      icon: { Name: "edit-copy" },
      activate: () => copy(asArgument(path)),
    },
  ];
}

export function mimeTypeOf(path: string, status: Stats | undefined): string {
  if (status?.isDirectory()) return FOLDER;
  return mime.getType(path) ?? "text/plain";
}
