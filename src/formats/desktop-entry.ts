/** The syntax of the Desktop Entry specification: groups, translated keys, escapes and lists. */

const ESCAPES: Record<string, string> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\", ";": ";" };
const [TAB, NEWLINE, SPACE, DOT, EQUALS, AT, OPEN, CLOSE] = [0x09, 0x0a, 0x20, 0x2e, 0x3d, 0x40, 0x5b, 0x5d];
const DOLLAR = 0x24;

/** `\nName=` for `Name`. The same few keys are looked up in thousands of files. */
const lineStarts = new Map<string, string>();

/** One `[group]`: raw values by key, such as `Name` or `Name[pt_BR]`. It stays one text until a key is asked for. */
export class Group {
  constructor(private readonly lines: string) {}

  /** A repeated key takes its last value, as in GLib. */
  get(key: string): string | undefined {
    const start = lineStarts.get(key) ?? lineStarts.getOrInsert(key, `\n${key}=`);
    let at = -1;
    for (let next = this.lines.indexOf(start); next >= 0; next = this.lines.indexOf(start, next + 1))
      at = next;
    if (at < 0) return undefined;
    const end = this.lines.indexOf("\n", at + 1);
    return this.lines.slice(at + start.length, end < 0 ? undefined : end).trim();
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  keys(): string[] {
    return Array.from(this.lines.matchAll(/\n([^=\n]+)=/g), ([, key = ""]) => key);
  }
}

/** Every group of a file, by name. Lines that cannot be read are skipped. */
export function parseDesktopEntry(text: string): Map<string, Group> {
  const tidy = tidyLines(Buffer.from(text)).toString();
  const groups = new Map<string, string>();
  for (const part of `\n${tidy}`.split("\n[").slice(1)) {
    const name = part.slice(0, part.indexOf("]"));
    groups.set(name, (groups.get(name) ?? "") + part.slice(name.length + 1));
  }
  return new Map(Array.from(groups, ([name, lines]) => [name, new Group(lines)]));
}

/** The group of this name in the text of `tidyLines`. One that comes twice is joined. */
export function groupIn(tidy: string, name: string): Group | undefined {
  const heading = `[${name}]`;
  let lines: string | undefined;
  for (let at = tidy.indexOf(heading); at >= 0; at = tidy.indexOf(heading, at + 1)) {
    if (at > 0 && tidy.charCodeAt(at - 1) !== NEWLINE) continue;
    const end = tidy.indexOf("\n[", at);
    lines = (lines ?? "") + tidy.slice(at + heading.length, end < 0 ? undefined : end);
  }
  return lines === undefined ? undefined : new Group(lines);
}

/**
 * Rewrites the bytes, in place, to lines that are exactly `[group]`, `key=value` or
 * `key[language]=value`. Given `languages`, it drops the translations whose language does not start
 * like one of them. Those are nine tenths of a file, and decoding them would be most of a first start.
 */
export function tidyLines(bytes: Buffer, languages?: string[]): Buffer {
  const size = bytes.length;
  let kept = 0;
  for (let from = 0, to = 0; from < size; from = to + 1) {
    const start = afterBlanks(bytes, from);
    let at = start;
    while (at < size && isKeyByte(bytes[at] as number)) at++;
    to = lineEnd(bytes, at);
    let keyEnd = at;
    if (bytes[at] === OPEN) {
      if (at > start && languages && !startsLikeAny(bytes, at + 1, languages)) continue;
      while (at < to && bytes[at] !== CLOSE) at++;
      if (at++ === to) continue;
      if (keyEnd === start) {
        if (at - start > 2) kept = move(bytes, start, at, kept, true);
        continue;
      }
      keyEnd = withoutEncoding(bytes, keyEnd, at);
    }
    at = afterBlanks(bytes, at);
    if (keyEnd > start && bytes[at] === EQUALS)
      kept = move(bytes, at, to, move(bytes, start, keyEnd, kept, false), true);
  }
  return bytes.subarray(0, kept);
}

function afterBlanks(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
  return at;
}

function lineEnd(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== NEWLINE) at++;
  return at;
}

/** A letter, a digit, `-` or `_`. */
function isKeyByte(byte: number): boolean {
  const lower = byte | SPACE;
  return (lower >= 0x61 && lower <= 0x7a) || (byte >= 0x30 && byte <= 0x39) || byte === 0x2d || byte === 0x5f;
}

function startsLikeAny(bytes: Buffer, at: number, languages: string[]): boolean {
  for (const language of languages) {
    if (bytes[at] === language.charCodeAt(0) && bytes[at + 1] === language.charCodeAt(1)) return true;
  }
  // KDE's `URL[$e]` is no translation.
  return bytes[at] === DOLLAR;
}

/** Turns `[sr.UTF-8@latin]` into `[sr@latin]`, and gives its new end. */
function withoutEncoding(bytes: Buffer, from: number, to: number): number {
  let [end, inEncoding] = [from, false];
  for (let at = from; at < to; at++) {
    const byte = bytes[at] as number;
    inEncoding = byte === DOT || (inEncoding && byte !== AT && byte !== CLOSE);
    if (!inEncoding) bytes[end++] = byte;
  }
  return end;
}

/** Copies a stretch down to `target`, and gives where the next goes. */
function move(bytes: Buffer, from: number, to: number, target: number, endsLine: boolean): number {
  let end = target;
  for (let at = from; at < to; at++) bytes[end++] = bytes[at] as number;
  if (endsLine && end < bytes.length) bytes[end++] = NEWLINE;
  return end;
}

export function asString(raw: string | undefined): string {
  if (!raw?.includes("\\")) return raw ?? "";
  return raw.replace(/\\([sntr\\;])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

export function asList(raw: string | undefined): string[] {
  if (!raw) return [];
  const parts = raw.includes("\\") ? (raw.match(/(?:[^;\\]+|\\.?)+/g) ?? []) : raw.split(";");
  return parts.map((part) => asString(part).trim()).filter((part) => part !== "");
}

export function asBoolean(raw: string | undefined): boolean {
  return raw !== undefined && /^(true|1);?$/i.test(raw);
}
