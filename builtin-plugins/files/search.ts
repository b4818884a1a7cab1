/** Browses one folder, which is read anew for every keystroke. */

import { basename } from "node:path";
import { codeOf, messageOf } from "#base/errors.ts";
import { Pace } from "#base/time.ts";
import { settings } from "#config/settings.ts";
import { fileActions, fileRow, mimeTypeOf } from "#desktop/documents/file-row.ts";
import { NameMatcher } from "#desktop/documents/match-names.ts";
import { nearFirst } from "#desktop/documents/near-first.ts";
import { noteFilled, pathOfTyped, wasFilled } from "#desktop/documents/typed-path.ts";
import { expandHome } from "#disk/paths.ts";
import { NoAnswer } from "#disk/shares.ts";
import { type FolderEntry, listFolder, readStatus } from "#disk/user-files.ts";
import { problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { compareText, Top } from "#ranking/list/top.ts";
import { LEVEL_STEP, levelOf } from "#ranking/match/matcher.ts";
import { foldLetters } from "#text/fold.ts";

/** Digits are padded to this width, so that `file2` sorts before `file10`. */
const NUMBER_WIDTH = 20;

const matcher = new NameMatcher();
let lastFolder = "";

export async function search(query: string, context: SearchContext): Promise<Row[]> {
  const { limit, signal } = context;
  const text = query.replace(/^~(?!\/)/, "~/");
  const typedFolder = text.slice(0, text.lastIndexOf("/") + 1);
  const typedName = text.slice(typedFolder.length);
  if (typedFolder !== lastFolder) matcher.clear();
  lastFolder = typedFolder;

  let path: string;
  let folder: string;
  let entries: FolderEntry[];
  try {
    path = await pathOfTyped(expandHome(text));
    folder = path.slice(0, path.lastIndexOf("/") + 1);
    entries = await listFolder(folder);
  } catch (error) {
    if (error instanceof NoAnswer) {
      const rows = [problemRow(`${typedFolder} does not answer`, `It is on the share at ${error.share}`)];
      context.publish(rows);
      return (await error.wasOnlySlow()) && !signal.aborted ? search(query, context) : rows;
    }
    const halfTyped = codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
    return halfTyped ? [] : [problemRow(`Cannot read ${typedFolder}`, messageOf(error))];
  }
  const visible = entries.filter(({ name }) => typedName.startsWith(".") || !name.startsWith("."));
  const names = await bestNames(typedName, visible, limit, signal);
  // The matcher ignores case and punctuation, so it may put another name above the very one typed.
  const whole = visible.find(({ name }) => folder + name === path)?.name;
  const ordered = whole === undefined ? names : [whole, ...names.filter((name) => name !== whole)];
  const asked = ordered.map((name) => toRow(folder + name, typedFolder + name));
  // Enter on a whole name must not meet a list that lacks it.
  const publish = whole === undefined ? context.publish : (): void => {};
  const rows = await nearFirst(
    ordered.map((name) => folder + name),
    asked,
    publish,
  );
  if (whole === undefined) return rows;
  const { choicesFor, RUN } = await import("#desktop/documents/file-choices.ts");
  const choices = await choicesFor(path);
  // There can be many choices, and they must not push out the longer names that the user may be typing.
  const listed = [...rows.toSpliced(1, 0, ...fileActions(path)), ...choices];
  // Tab is the way to a file's menu, and must not change what Enter does.
  const isCommand = choices[0]?.name === RUN && !wasFilled(path) && !settings().disabled.includes("terminal");
  if (!isCommand) return listed;
  const commands = (await import("./command.ts")).commandRows(text, path);
  return [
    ...commands.map((row) => ({ ...row, actions: rows[0]?.actions })),
    ...listed.filter((row) => row !== choices[0]),
  ];
}

async function toRow(path: string, typed: string): Promise<Row> {
  const found = await readStatus(path).catch((error: Error) => error);
  if (found instanceof NoAnswer)
    return { ...problemRow(basename(path), "It does not answer"), complete: () => `${typed}/` };
  const status = found instanceof Error ? undefined : found;
  return {
    ...fileRow(path, path, status ? mimeTypeOf(path, status) : "inode/symlink"),
    complete() {
      noteFilled(path);
      return status?.isDirectory() ? `${typed}/` : typed;
    },
  };
}

export function rest(): void {
  noteFilled("");
  matcher.clear();
}

async function bestNames(
  typed: string,
  entries: FolderEntry[],
  limit: number,
  signal: AbortSignal,
): Promise<string[]> {
  const best = new Top<{ name: string; score: number; natural: string }>(
    limit,
    (a, b) => b.score - a.score || compareText(a.natural, b.natural) || compareText(a.name, b.name),
  );
  const start = foldLetters(typed);
  const pace = new Pace();
  for (const [{ name }, matched] of await matcher.matching(typed, entries, signal)) {
    if (pace.due) await pace.pause();
    const folded = foldLetters(name);
    // Within a level, what starts with the very characters typed comes first: `.b` is for dotfiles.
    const score = levelOf(matched) + (folded.startsWith(start) ? LEVEL_STEP / 2 : 0);
    best.offer({
      name,
      score,
      natural: folded.replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, "0")),
    });
  }
  return best.items.map(({ name }) => name);
}
