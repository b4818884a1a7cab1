/** A file's types as desktop entries name them, by the files of the Shared MIME-info specification. */
import { live } from "../../disk/live.ts";
import { dataDirectories } from "../../disk/paths.ts";
import type { Sources } from "../../disk/sources.ts";

interface Pattern {
  weight: number;
  type: string;
  /** A whole name, or `*` and an ending. The few others are passed over. */
  glob: string;
  isCaseSensitive: boolean;
}

/** Far more than any real type has. Each costs a pass over the database. */
const MAX_KINDRED_TYPES = 100;

interface Database {
  patterns: Pattern[];
  aliases: string[][];
  subclasses: string[][];
}

const database = live((sources): Database => {
  const patterns = linesOf(sources, "globs2", ":").map(([weight, type = "", glob = "", flags = ""]) => ({
    weight: Number(weight),
    type,
    glob,
    isCaseSensitive: flags.split(",").includes("cs"),
  }));
  return {
    patterns: patterns.filter(({ weight, glob }) => weight >= 0 && /^\*?[^*?[]+$/.test(glob)),
    aliases: linesOf(sources, "aliases", " "),
    subclasses: linesOf(sources, "subclasses", " "),
  };
});

function linesOf(sources: Sources, name: string, separator: string): string[][] {
  const split = (text: string): string[][] =>
    (text.match(/.+/g) ?? []).map((line) => line.trimEnd().split(separator));
  return dataDirectories().flatMap((folder) => sources.parse(`${folder}/mime/${name}`, split) ?? []);
}

/** Nothing where the database is missing, or does not know the name. */
export function typeOfName(name: string): string | undefined {
  const fits = ({ glob, isCaseSensitive }: Pattern): boolean => {
    const [text, pattern] = isCaseSensitive ? [name, glob] : [name.toLowerCase(), glob.toLowerCase()];
    return pattern.startsWith("*") ? text.endsWith(pattern.slice(1)) : text === pattern;
  };
  const isExact = ({ glob }: Pattern): number => Number(name.endsWith(glob.replace("*", "")));
  const fitting = database().patterns.filter(fits);
  return fitting.sort(
    (a, b) => b.weight - a.weight || b.glob.length - a.glob.length || isExact(b) - isExact(a),
  )[0]?.type;
}

/** The type, its other names, and then the more general types: a Python script is plain text too. */
export function kindredTypes(type: string): string[] {
  const { aliases, subclasses } = database();
  const types = new Set([type]);
  for (const each of types) {
    if (types.size >= MAX_KINDRED_TYPES) break;
    for (const names of aliases) if (names.includes(each)) for (const name of names) types.add(name);
    for (const [child, parent] of subclasses) if (child === each && parent) types.add(parent);
  }
  if (types.values().some((each) => each.startsWith("text/"))) types.add("text/plain");
  return [...types].slice(0, MAX_KINDRED_TYPES);
}
