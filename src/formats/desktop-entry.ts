/** The syntax of the Desktop Entry specification: groups, translated keys, escapes and lists. */

/** One `[group]`: raw values by key, such as `Name` or `Name[pt_BR]`. */
export type Group = Map<string, string>;

const ESCAPES: Record<string, string> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\", ";": ";" };

const LINE =
  /(?:^|\n)[ \t]*(?:\[([^\]\n]+)\]|([\w-]+)(?:\[([\w@-]+)(?:\.[\w-]+)?(@\w+)?\])?[ \t]*=([^\n]*))/g;
const [NEWLINE, SPACE, EQUALS, OPEN_BRACKET] = [0x0a, 0x20, 0x3d, 0x5b];

/** Skips lines that it cannot read. A repeated key takes its last value, as in GLib. */
export function parseDesktopEntry(text: string): Map<string, Group> {
  const groups = new Map<string, Group>();
  let group: Group | undefined;
  for (const [, name, key = "", language, modifier = "", value = ""] of text.matchAll(LINE)) {
    if (name === undefined) {
      group?.set(language ? `${key}[${language}${modifier}]` : key, value.trim());
    } else {
      group = groups.get(name) ?? new Map();
      groups.set(name, group);
    }
  }
  return groups;
}

/**
 * Drops, in place, the translations whose language does not start like one of `languages`. They are
 * nine tenths of the bytes, and decoding them would be most of the time of a start with no cache.
 */
export function withoutOtherLanguages(bytes: Buffer, languages: string[]): Buffer {
  // UTF-16, or a file with old Macintosh line ends, is left to the decoder.
  if (bytes.includes(0) || bytes.indexOf(NEWLINE) < 0) return bytes;
  let kept = 0;
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    let at = from;
    while (
      (bytes[at] ?? 0) > SPACE &&
      (bytes[at] ?? 0) < 0x80 &&
      bytes[at] !== EQUALS &&
      bytes[at] !== OPEN_BRACKET
    )
      at++;
    const translated = at > from && bytes[at] === OPEN_BRACKET;
    to = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
    if (translated && !startsLikeAny(bytes, at + 1, languages)) continue;
    if (kept < from) bytes.copyWithin(kept, from, to);
    kept += to - from;
  }
  return bytes.subarray(0, kept);
}

function startsLikeAny(bytes: Buffer, at: number, languages: string[]): boolean {
  for (const language of languages) {
    if (bytes[at] === language.charCodeAt(0) && bytes[at + 1] === language.charCodeAt(1)) return true;
  }
  return false;
}

export function asString(raw: string | undefined): string {
  if (!raw?.includes("\\")) return raw ?? "";
  return raw.replace(/\\([sntr\\;])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

export function asList(raw: string | undefined): string[] {
  const parts = raw?.match(/(?:[^;\\]+|\\.?)+/g) ?? [];
  return parts.map((part) => asString(part).trim()).filter((part) => part !== "");
}

export function asBoolean(raw: string | undefined): boolean {
  return raw !== undefined && /^(true|1);?$/i.test(raw);
}
