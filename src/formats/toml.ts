/** TOML, with the line of each key and each mistake. */
import { parse } from "toml";
import type { Document, KeyPath } from "./document.ts";
import { quoteCharacter, SourceError } from "./source-error.ts";

/** The parser reports a syntax error by `location`, and a repeated key by `line`. */
interface ParserError extends Error {
  location?: { start: { line: number; column: number } };
  line?: number;
  column?: number;
  found?: string | null;
}

/** The parser takes about a hundred times a text's size in memory. This is room for 5,000 aliases. */
const MAX_TOML_BYTES = 256 * 1024;

/** Throws a `SourceError` for a mistake, and a plain error for a text that is too long to parse. */
export function parseToml(text: string): Document {
  if (Buffer.byteLength(text) > MAX_TOML_BYTES)
    throw new Error(`it is larger than the limit of ${MAX_TOML_BYTES} bytes for a TOML file`);
  try {
    return {
      value: parse(text),
      errorAt: (path: KeyPath, message: string) => new SourceError(message, lineOf(text, path)),
    };
  } catch (thrown) {
    const error = thrown as ParserError;
    const { line = 1, column } = error.location?.start ?? error;
    throw new SourceError(plainMessage(error), line, column);
  }
}

/** The parser lists every character that it would have taken, which helps nobody. */
function plainMessage({ message, found }: ParserError): string {
  if (!message.startsWith("Expected ")) return message;
  const what = found == null || found === "\n" ? "end of the line" : quoteCharacter(found);
  return `not valid TOML: unexpected ${what} (text needs straight "quotes", and a list [brackets])`;
}

/** The line that sets `path`, or else the line of its nearest parent. */
export function lineOf(text: string, path: KeyPath): number {
  let table: string[] = [];
  let best = { line: 1, depth: 0 };
  for (const [index, line] of text.split("\n").entries()) {
    const header = /^\s*\[+([\w."' -]+)\]+\s*(?:#.*)?$/.exec(line)?.[1];
    const key = /^([\w."' \t-]+)=/.exec(line)?.[1];
    if (header !== undefined) table = splitKey(header);
    else if (key === undefined) continue;
    const found = key === undefined ? table : [...table, ...splitKey(key)];
    const depth = Math.min(found.length, path.length);
    const onPath = found.slice(0, depth).every((step, at) => step === String(path[at]));
    if (onPath && depth > best.depth) best = { line: index + 1, depth };
    if (best.depth === path.length) break;
  }
  return best.line;
}

function splitKey(key: string): string[] {
  return key.split(".").map((step) => step.trim().replace(/^["']|["']$/g, ""));
}
