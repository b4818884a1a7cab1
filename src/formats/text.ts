/** Text as editors save it. */

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and gives every line a plain `\n`.
 * Other bytes are taken for Windows-1252, the superset of Latin-1, and `onGuess` is told.
 * Throws on binary data.
 */
export function decodeText(bytes: Uint8Array, onGuess?: (note: string) => void): string {
  const wide = utf16Variant(bytes);
  const text = wide
    ? new TextDecoder(wide as Bun.Encoding).decode(bytes)
    : (asUtf8(bytes) ?? decodeMixed(bytes, onGuess));
  if (text.includes("\0")) throw new Error("it holds binary data, not text in UTF-8 or UTF-16");
  return text.includes("\r") ? text.replace(/\r+\n?/g, plainEnds) : text;
}

/** Each `\r` ends a line, but those before a `\n` are one end with it. */
function plainEnds(ends: string): string {
  return ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length);
}

/** Without a mark, UTF-16 shows by its zero bytes: all our formats start in ASCII. */
function utf16Variant(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** In Latin-1, where each byte is a character: the UTF-8 sequences, and else single high bytes. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|([\x80-\xff])/g;
/** Each is decoded by itself. This is room for the most translated desktop entry many times over. */
const MAX_MIXED_CHARACTERS = 100_000;

/** Old files mix encodings, and one stray byte must not garble the UTF-8 around it. */
function decodeMixed(bytes: Uint8Array, onGuess?: (note: string) => void): string {
  const legacy = new TextDecoder("windows-1252");
  const latin1 = Buffer.from(bytes)
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "");
  if (!latin1.matchAll(HIGH_BYTES).drop(MAX_MIXED_CHARACTERS).next().done)
    throw new Error(
      `it is not UTF-8, and has more than the limit of ${MAX_MIXED_CHARACTERS} characters outside ASCII`,
    );
  let firstStray: number | undefined;
  const text = latin1.replace(HIGH_BYTES, (sequence, stray: string | undefined, at: number) => {
    const encoded = Buffer.from(sequence, "latin1");
    if (stray === undefined) return encoded.toString();
    firstStray ??= at;
    return legacy.decode(encoded);
  });
  onGuess?.(
    `line ${latin1.slice(0, firstStray).split("\n").length} is not UTF-8, and is read as Windows-1252`,
  );
  return text;
}

/** Text that is safe to show in a terminal: no control characters, and none that reorder a line. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ");
}
