/**
 * RON (Rusty Object Notation) as people write it, read into plain values:
 *
 *     (a: 1) and Config(a: 1)  → { a: 1 }        Name("x")  → { Name: "x" }
 *     [1, 2] and (1, 2)        → [1, 2]          High       → "High"
 *     Some(1)                  → 1               None       → null
 *     1u8                      → 1               b"a"       → "a"
 *
 * The comma between two fields may be missing, because published manifests omit it.
 */
import { isUtf8 } from "node:buffer";
import type { Document, KeyPath } from "./document.ts";
import { errorAt, quoteCharacter, type SourceError } from "./source-error.ts";

const MAX_RON_DEPTH = 64;
/** Each value's place is kept, at up to 300 bytes. This is room for 20,000 web rules. */
const MAX_VALUES = 150_000;
/** A key that is no string is kept as JSON, whose escapes double with each map that is itself a key. */
const MAX_COMPOUND_KEY_LENGTH = 4096;

const SPACE = /\s+|\/\/[^\n]*|#!\[[^\]]*\]/y;
const COMMENT_EDGE = /\/\*|\*\//g;
const IDENTIFIER = /r#[\p{XID_Continue}.+-]+|[\p{XID_Start}_]\p{XID_Continue}*/uy;
const NUMBER = /[+-]?(?:0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?[\d_]+)?)/iy;
const NOT_FINITE = /[+-]?(?:inf|NaN)(?=(?:f32|f64)?\b)/y;
const NUMBER_TYPE = /[iu](?:8|16|32|64|128)|f32|f64/y;
const BYTES_PREFIX = /b(?=["']|r#*")/y;
const RAW_STRING_START = /r#*"/y;
const PLAIN_TEXT = /[^"'\\]+/y;
const CODE_ESCAPE = /u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}/y;
const BYTE_ESCAPES = /x[\da-fA-F]{2}(?:\\x[\da-fA-F]{2})*/y;
const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", 0: "\0" }));
const CONSTANTS = new Map(Object.entries({ true: true, false: false, None: null }));

/** Throws a `SourceError` with line and column. */
export function parseRon(text: string): Document {
  const parser = new Parser(text);
  const value = parser.file();
  return {
    value,
    errorAt(path: KeyPath, message: string): SourceError {
      let place = parser.root;
      for (const key of path) {
        const child = place.children?.get(String(key));
        if (!child) break;
        place = child;
      }
      return errorAt(text, place.offset, message);
    },
  };
}

/** Where a value stands, for messages about it. */
interface Place {
  offset: number;
  children?: Map<string, Place>;
}

class Parser {
  readonly root: Place = { offset: 0 };
  private at = 0;
  private depth = 0;
  private values = 0;

  constructor(private readonly text: string) {}

  file(): unknown {
    const value = this.value(this.root);
    this.eat(",");
    if (this.peek() !== undefined) this.unexpected("the end of the file");
    return value;
  }

  private value(place: Place): unknown {
    this.peek();
    place.offset = this.at;
    this.match(BYTES_PREFIX);
    const next = this.text[this.at];
    if (++this.depth > MAX_RON_DEPTH) this.fail(`nested deeper than ${MAX_RON_DEPTH} levels`);
    if (++this.values > MAX_VALUES) this.fail(`the file has more than ${MAX_VALUES} values`);
    let value: unknown;
    if (next === '"' || next === "'") value = this.quoted(next);
    else if (this.eat("[")) value = this.list("]", place);
    else if (this.eat("{")) value = this.fields("}", place);
    else if (this.eat("(")) value = this.atField() ? this.fields(")", place) : this.list(")", place);
    else value = this.rawString() ?? this.number() ?? this.named(place);
    this.depth--;
    return value;
  }

  private named(place: Place): unknown {
    const written = this.match(IDENTIFIER) ?? this.unexpected("a value");
    const name = written.replace("r#", "");
    if (!this.eat("(")) return CONSTANTS.has(written) ? CONSTANTS.get(written) : name;
    if (this.atField()) return this.fields(")", place);
    const values = this.list(")", place);
    const content = values.length === 1 ? values[0] : values;
    if (name !== "Some") return { [name]: content };
    place.children = place.children?.get("0")?.children;
    return content;
  }

  private list(close: string, place: Place): unknown[] {
    const values: unknown[] = [];
    while (!this.eat(close)) {
      values.push(this.value(this.child(place, String(values.length))));
      if (!this.eat(",") && this.peek() !== close) this.unexpected(`"," or "${close}"`);
    }
    return values;
  }

  /** The inside of a struct or of a map. */
  private fields(close: ")" | "}", place: Place): Record<string, unknown> {
    const entries: [string, unknown][] = [];
    while (!this.eat(close)) {
      const key =
        close === "}"
          ? this.mapKey()
          : (this.match(IDENTIFIER)?.replace("r#", "") ?? this.unexpected('a field name or ")"'));
      if (!this.eat(":")) this.unexpected(`":" after "${key}"`);
      entries.push([key, this.value(this.child(place, key))]);
      this.eat(",");
    }
    return Object.fromEntries(entries);
  }

  private mapKey(): string {
    const key = this.value({ offset: this.at });
    if (typeof key === "string") return key;
    const json = JSON.stringify(key);
    if (json.length > MAX_COMPOUND_KEY_LENGTH) this.fail("this key is too long, or nested too deeply");
    return json;
  }

  /** Whether a struct, not a tuple, follows the opening bracket. `()` is an empty struct. */
  private atField(): boolean {
    if (this.peek() === ")") return true;
    const start = this.at;
    const found = this.match(IDENTIFIER) !== undefined && this.peek() === ":";
    this.at = start;
    return found;
  }

  private child(parent: Place, key: string): Place {
    const place = { offset: this.at };
    parent.children ??= new Map();
    parent.children.set(key, place);
    return place;
  }

  private number(): number | undefined {
    const digits =
      this.match(NUMBER)?.replaceAll("_", "") ?? this.match(NOT_FINITE)?.replace("inf", "Infinity");
    if (digits === undefined) return undefined;
    this.match(NUMBER_TYPE);
    return (digits.startsWith("-") ? -1 : 1) * Number(digits.replace(/^[+-]/, ""));
  }

  private rawString(): string | undefined {
    const start = this.at;
    const opening = this.match(RAW_STRING_START);
    if (opening === undefined) return undefined;
    const closing = `"${opening.slice(1, -1)}`;
    const end = this.text.indexOf(closing, this.at);
    if (end < 0) this.fail("this string is never closed", start);
    this.at = end + closing.length;
    return this.text.slice(start + opening.length, end);
  }

  private quoted(quote: string): string {
    const start = this.at++;
    let content = "";
    for (;;) {
      content += this.match(PLAIN_TEXT) ?? "";
      const next = this.text[this.at++];
      if (next === undefined) this.fail("this string is never closed", start);
      if (next === quote) return content;
      content += next === "\\" ? this.escape() : next;
    }
  }

  private escape(): string {
    const hex = this.match(BYTE_ESCAPES);
    if (hex !== undefined) {
      // Since RON 0.9 these spell UTF-8. Before, each was a character.
      const bytes = Buffer.from(hex.replace(/[\\x]/g, ""), "hex");
      return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
    }
    const code = this.match(CODE_ESCAPE);
    if (code !== undefined) {
      const point = Number.parseInt(code.replace(/[u{}]/g, ""), 16);
      if (point > 0x10ffff) this.fail("not a Unicode character", this.at - code.length - 1);
      return String.fromCodePoint(point);
    }
    const letter = this.text[this.at++] ?? "";
    if (`"'\\/`.includes(letter)) return letter;
    return (
      ESCAPES.get(letter) ??
      this.fail(`unknown escape \\${letter}: write \\\\${letter}, or use r"…"`, this.at - 2)
    );
  }

  /** The next character after spaces, comments and `#![…]` attributes. */
  private peek(): string | undefined {
    for (;;) {
      if (this.text.startsWith("/*", this.at)) this.skipBlockComment();
      else if (this.match(SPACE) === undefined) return this.text[this.at];
    }
  }

  private skipBlockComment(): void {
    COMMENT_EDGE.lastIndex = this.at;
    let open = 0;
    do {
      const edge = COMMENT_EDGE.exec(this.text) ?? this.fail("this comment is never closed");
      open += edge[0] === "/*" ? 1 : -1;
    } while (open > 0);
    this.at = COMMENT_EDGE.lastIndex;
  }

  private eat(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    // `exec` would make an array for every token.
    if (!pattern.test(this.text)) return undefined;
    const found = this.text.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return found;
  }

  private unexpected(wanted: string): never {
    const next = this.peek();
    const found = next === undefined ? "the end of the file" : quoteCharacter(next);
    this.fail(`expected ${wanted}, found ${found}`);
  }

  private fail(message: string, offset: number = this.at): never {
    throw errorAt(this.text, offset, message);
  }
}
