/** The parts of a regex that match a place between two characters. */
import { shorthand } from "./characters.ts";

export type Anchor = (text: string, at: number) => boolean;

export const textStart: Anchor = (_text, at) => at === 0;
export const textEnd: Anchor = (text, at) => at === text.length;

/** With `crlf`, a carriage return ends a line too, and nothing matches between it and its line feed. */
export function lineStart(crlf: boolean): Anchor {
  return (text, at) =>
    at === 0 || text[at - 1] === "\n" || (crlf && text[at - 1] === "\r" && text[at] !== "\n");
}

export function lineEnd(crlf: boolean): Anchor {
  return (text, at) =>
    at === text.length || (text[at] === "\n" ? !crlf || text[at - 1] !== "\r" : crlf && text[at] === "\r");
}

/** Each escape, by whether a word's character stands before the place and after it. */
const WORD_EDGES = new Map<string, (before: boolean, after: boolean) => boolean>([
  ["b", (before, after) => before !== after],
  ["B", (before, after) => before === after],
  ["<", (before, after) => !before && after],
  [">", (before, after) => before && !after],
  ["b{start}", (before, after) => !before && after],
  ["b{end}", (before, after) => before && !after],
  ["b{start-half}", (before) => !before],
  ["b{end-half}", (_before, after) => !after],
]);

/** `name` is the escape without its backslash. */
export function wordEdge(name: string, unicode: boolean): Anchor | undefined {
  const holds = WORD_EDGES.get(name);
  if (!holds) return undefined;
  const word = shorthand("w", unicode);
  const isWord = (codePoint: number | undefined): boolean => codePoint !== undefined && word(codePoint);
  return (text, at) => {
    const pair = text.codePointAt(at - 2) ?? 0;
    return holds(isWord(pair > 0xffff ? pair : text.codePointAt(at - 1)), isWord(text.codePointAt(at)));
  };
}
