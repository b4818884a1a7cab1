/** What a file is found by: its name, and beside that its extension and the folders that it lies in. */
import { home } from "#disk/paths.ts";
import { type Fields, fieldsOf } from "#ranking/match/fields.ts";

/** Folders further up are shared by too many files to tell them apart, and each one adds to the index. */
const MAX_FOLDERS = 4;
const EXTENSION = /(?<=.)(?:\.tar)?\.(?=\d*[a-z])[a-z\d]{1,8}$/i;
const LEADING_ZEROS = /(?<![\d.])0+(?=\d)/g;

/** The folders that count as words of what lies in `folder`, which has a final slash. */
export function contextOf(folder: string): string {
  const below = folder.startsWith(`${home}/`) ? folder.slice(home.length) : folder;
  const names = below.split("/").slice(1, -1).slice(-MAX_FOLDERS);
  return fieldsOf({ names: [], context: names }).context ?? "";
}

/**
 * The extension is no word of the name, or `pdf` would name every PDF. `isDotted` says that the text has
 * a dot, and so may well be the whole name of a file.
 */
export function fieldsOfFile(name: string, isFolder: boolean, context: string, isDotted?: boolean): Fields {
  const stem = isFolder ? name : name.replace(EXTENSION, "");
  // `lecture 5` is typed for Lecture 05.
  const names = [stem, stem.replace(LEADING_ZEROS, ""), isDotted ? name : stem];
  const fields = fieldsOf({ names: [...new Set(names)], strict: true });
  fields.context = `${name.slice(stem.length).toLowerCase().replaceAll(".", " ")} |${context}`;
  return fields;
}

/** Splits a path at its last name. A folder's path has a final slash, which the name loses. */
export function partsOf(path: string): { folder: string; name: string; isFolder: boolean } {
  const isFolder = path.endsWith("/");
  const start = path.lastIndexOf("/", path.length - 2) + 1;
  return { folder: path.slice(0, start), name: path.slice(start, isFolder ? -1 : undefined), isFolder };
}
