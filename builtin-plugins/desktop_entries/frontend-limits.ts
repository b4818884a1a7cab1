/**
 * Which entries a frontend can start from their files. With any other it does nothing and says
 * nothing, or runs the wrong command. Each reads the file with a stricter parser than ours.
 */
import { isUtf8 } from "node:buffer";
import type { Entry } from "#desktop/applications/entry.ts";
import { mustStartOurselves } from "#desktop/applications/start.ts";
import { readBytes } from "#disk/files.ts";
import { asBoolean, asString, type Group } from "#formats/desktop-entry.ts";
import { splitWords } from "#formats/shell-words.ts";
import { frontend } from "#frontends/frontend.ts";

/** Only blanks, or a comment. */
const EMPTY_LINE = /^\s*$|^#/;
/** A heading, or a key with its value. This leaves out KDE's `Path[$e]=`. */
const LEGAL_LINE = /^(?:\[[^\]]+\]\s*$|[^\s=[\]][^=[\]]*(?:\[[\w.@-]+\])? *=)/;
/** Frontends compare these values exactly, so `Terminal=True` is false to them. */
const MISSPELT_VALUE = /^(?:Type *=.*[ \t]|Terminal *= *(?:True|TRUE|1|true.).*)$/;
const UNKNOWN_ESCAPE = /^(?!#)(?:[^\\]|\\[sntr\\])*\\(?![sntr\\])/;
const SPACED_KEY = /^[\w-]+ +=/;
/** The field codes that stand for nothing when no file is given, or for an icon that the program can do without. */
const DROPPABLE = /^%[fFuUdDnNvmi]$/;

export function frontendCanStart(entry: Entry, action?: Group): boolean {
  if (mustStartOurselves(entry, action)) return false;
  const lines = legalLines(entry.path);
  const exec = (action ?? entry.main).get("Exec") ?? "";
  if (!lines || UNKNOWN_ESCAPE.test(exec)) return false;
  const { runsBareWords, seesComments, readsPlainIni, isStrict } = frontend().entries;
  if (seesComments && /\s#/.test(asString(exec))) return false;
  if (runsBareWords && !runsAsWritten(entry, exec)) return false;
  if (
    readsPlainIni &&
    (exec.includes("\\") || asBoolean(entry.main.get("Terminal")) || !isPlainIni(entry.path))
  )
    return false;
  return !isStrict || !lines.some((line) => UNKNOWN_ESCAPE.test(line) || SPACED_KEY.test(line));
}

/**
 * The name by which the frontend is sure to find this action, if it starts actions at all. It takes the
 * first action of a name, which it reads with no language but through the entry's gettext domain, and
 * without trimming.
 */
export function actionNameForFrontend(entry: Entry, action: Group): string | undefined {
  const { path, main, actions } = entry;
  if (!frontend().entries.startsActions || !frontendCanStart(entry, action)) return undefined;
  const name = action.get("Name") ?? "";
  const isFirst = [...actions().values()].find((each) => each.get("Name") === name) === action;
  if (!isFirst || name.includes("\\") || main.has("X-Ubuntu-Gettext-Domain")) return undefined;
  const hasStrayBlank = (line: string): boolean =>
    /^(?:Name|Actions)=(?:\s|.*\s$)|^Actions=.*(?:\s;|;\s)/.test(line);
  return legalLines(path)?.some(hasStrayBlank) ? undefined : name;
}

/** The file's headings and keys, unless a frontend's parser would refuse or misread one. */
function legalLines(path: string): string[] | undefined {
  const bytes = readBytes(path);
  const lines = bytes
    .toString()
    .split(/\r?\n/)
    .filter((line) => !EMPTY_LINE.test(line));
  const isLegal = lines.every((line) => LEGAL_LINE.test(line) && !MISSPELT_VALUE.test(line));
  return isLegal && isUtf8(bytes) && lines[0]?.trimEnd() === "[Desktop Entry]" ? lines : undefined;
}

/** Whether no line has only blanks, and no group or key comes twice. */
function isPlainIni(path: string): boolean {
  const lines = readBytes(path).toString().split(/\r?\n/);
  let group = "";
  const keys = lines
    .filter((line) => !EMPTY_LINE.test(line))
    .map((line) => {
      if (line.startsWith("[")) group = line;
      return group + line.split("=", 1)[0]?.trim();
    });
  return new Set(keys).size === keys.length && !lines.some((line) => /^\s+$/.test(line));
}

/**
 * Whether the bare words of `Exec` are the whole command. They are not if it needs a working folder or a
 * field code, or begins with what looks like an assignment.
 */
function runsAsWritten({ main }: Entry, exec: string): boolean {
  const words = splitWords(asString(exec));
  const isMisread = (word: string): boolean => /^%|%[%fFuUck]/.test(word) && !DROPPABLE.test(word);
  return words.length > 0 && !main.get("Path") && !words[0]?.includes("=") && !words.some(isMisread);
}
