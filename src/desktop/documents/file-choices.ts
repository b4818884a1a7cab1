/** The part of a file's menu that depends on what the file is: Run, and the applications that open it. */
import { constants, type Stats } from "node:fs";
import { basename, dirname } from "node:path";
import mime from "mime";
import { asArgument } from "../../disk/file-names.ts";
import { readStart } from "../../disk/files.ts";
import type { Action } from "../../plugin/item.ts";
import type { Row } from "../../plugin/row.ts";
import type { Application } from "../applications/application.ts";
import { applicationsFor } from "../applications/handlers.ts";
import { readEntry, startEntry, usualGpu } from "../applications/start.ts";
import { launch } from "../launch.ts";
import { kindredTypes, typeOfName } from "./file-types.ts";
import { presenceOf } from "./presence.ts";

export const RUN = "Run";
/** Dozens of programs open plain text, and a menu has to fit the screen. */
const MAX_APPLICATIONS = 10;
/** Enough to tell a text from other bytes. */
const START_BYTES = 256;
const ANY_MAY_RUN = constants.S_IXUSR | constants.S_IXGRP | constants.S_IXOTH;

export async function choicesFor(path: string): Promise<(Row & Action)[]> {
  const { status, isOnShare } = (await presenceOf(path)) ?? {};
  if (!status) return [];
  // A share could die between its answer and the reading.
  const start = status.isFile() && !isOnShare ? startOf(path) : undefined;
  const type = typeOf(basename(path), status, start);
  const openers = type === undefined ? [] : await applicationsFor(kindredTypes(type));
  return [
    ...(isRunnable(path, status, start) ? [runRow(path)] : []),
    ...openers.slice(0, MAX_APPLICATIONS).map((application) => openWithRow(application, path)),
  ];
}

function startOf(path: string): string | undefined {
  try {
    return readStart(path, START_BYTES).toString("latin1");
  } catch {
    // A file that cannot be read is known by its name alone.
    return undefined;
  }
}

function typeOf(name: string, status: Stats, start: string | undefined): string | undefined {
  if (status.isDirectory()) return "inode/directory";
  const isText = start !== undefined && !start.includes("\0");
  return typeOfName(name) ?? mime.getType(name) ?? (isText ? "text/plain" : undefined);
}

/** The mode alone tells little: on a memory stick every file has it, and so does many a library. */
function isRunnable(path: string, { mode }: Stats, start: string | undefined): boolean {
  if (start === undefined || (mode & ANY_MAY_RUN) === 0 || /\.(?:so(?:\.\d+)*|desktop)$/.test(path))
    return false;
  return start.startsWith("#!") || start.startsWith("\x7fELF") || path.endsWith(".sh");
}

function runRow(path: string): Row & Action {
  return {
    name: RUN,
    description: path,
    icon: { Name: "system-run" },
    activate() {
      launch([path], { label: basename(path), cwd: dirname(path) });
      return "close";
    },
  };
}

function openWithRow(application: Application, path: string): Row & Action {
  const { name, icon, path: entry } = application;
  return {
    name: `Open with ${name}`,
    description: path,
    icon: { Name: icon || "application-x-executable" },
    async activate() {
      await startEntry(readEntry(entry), { gpu: usualGpu(application), targets: [asArgument(path)] });
      return "close";
    },
  };
}
