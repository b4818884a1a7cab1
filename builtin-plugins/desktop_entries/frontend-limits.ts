/**
 * Which entries a frontend can start from their files. With any other it does nothing and says
 * nothing, or runs the wrong command. Each reads the file with a stricter parser than ours.
 *
 *   Pop Shell   leaves it to GLib, which follows the specification
 *   COSMIC      runs the words of `Exec` without those that start with `%`, and ignores `Path`
 *   Onagre      does the same, and ignores `Terminal` and escapes too
 */
import { isUtf8 } from "node:buffer";
import { isCosmic } from "#base/session.ts";
import type { Entry } from "#desktop/applications/entry.ts";
import { mustStartOurselves } from "#desktop/applications/start.ts";
import { isOnagre } from "#desktop/frontend.ts";
import { readBytes } from "#disk/files.ts";
import { asBoolean, asString, type Group } from "#formats/desktop-entry.ts";
import { splitWords } from "#formats/shell-words.ts";

/** Only blanks, or a comment. */
const EMPTY_LINE = /^\s*$|^#/;
/** A heading, or a key with its value. This leaves out KDE's `Path[$e]=`. */
const LEGAL_LINE = /^(?:\[[^\]]+\]\s*$|[^\s=[\]][^=[\]]*(?:\[[\w.@-]+\])? *=)/;
/** Frontends compare these values exactly, so `Terminal=True` is false to them. */
const MISSPELT_VALUE = /^(?:Type *=.*[ \t]|Terminal *= *(?:True|TRUE|1|true.).*)$/;
const UNKNOWN_ESCAPE = /^(?!#)(?:[^\\]|\\[sntr\\])*\\(?![sntr\\])/;
/** COSMIC takes a blank before the `=` as part of the key. */
const SPACED_KEY = /^[\w-]+ +=/;

export function frontendCanStart(entry: Entry, action?: Group): boolean {
  if (mustStartOurselves(entry, action)) return false;
  const lines = legalLines(entry.path);
  const exec = (action ?? entry.main).get("Exec") ?? "";
  if (!lines || UNKNOWN_ESCAPE.test(exec)) return false;
  if (isOnagre())
    return runsAsWritten(entry, exec) && !exec.includes("\\") && !asBoolean(entry.main.get("Terminal"));
  if (!isCosmic()) return true;
  return (
    runsAsWritten(entry, exec) && !lines.some((line) => UNKNOWN_ESCAPE.test(line) || SPACED_KEY.test(line))
  );
}

/**
 * The name by which COSMIC is sure to find this action, if it is the frontend: no other reads
 * `action_name`. It starts the first action of a name, which it reads with no language but through
 * the entry's gettext domain, and without trimming.
 */
export function actionNameForCosmic(entry: Entry, action: Group): string | undefined {
  const { path, main, actions } = entry;
  if (!isCosmic() || isOnagre() || !frontendCanStart(entry, action)) return undefined;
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

/** Whether the entry needs no working folder, and has no field code inside a word, as `--open=%u` has. */
function runsAsWritten({ main }: Entry, exec: string): boolean {
  const words = splitWords(asString(exec));
  return words.length > 0 && !main.get("Path") && !words.some((word) => /.%[%fFuUck]/.test(word));
}
