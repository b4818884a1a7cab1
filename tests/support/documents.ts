/** Homes with files of given ages, and what the built-in `documents` makes of them. */
import { readdirSync, utimesSync } from "node:fs";
import { writeRecentList } from "./full-home.ts";
import { daysAgo } from "./homes.ts";
import { Sandbox } from "./sandbox.ts";

export const INDEX = ".cache/pop-launcher/documents";

/** Each file is a path, or a path and its age in days. */
export function withFiles(...files) {
  const box = new Sandbox();
  for (const [file, days] of files.map((each) => [each].flat())) {
    const path = box.write(file);
    if (days !== undefined) utimesSync(path, daysAgo(days), daysAgo(days));
  }
  return box;
}

/** The first is the newest. */
export function useRecently(box, ...files) {
  writeRecentList(
    box,
    files.map((file, at) => [box.path(file), daysAgo(at)]),
  );
}

/** The paths among the rows, without `~/`. */
export const pathsOf = (rows) =>
  rows.flatMap(({ description }) => (/^~?\//.test(description) ? description.replace(/^~\//, "") : []));

/** By a new process, with room for all that it finds. */
export async function found(box, text) {
  return pathsOf(await box.search(text, {}, ["--max-search", "100"]));
}

export const indexFiles = (box) => (box.has(INDEX) ? readdirSync(box.path(INDEX)) : []);
