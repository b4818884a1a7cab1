/** Text as editors save it. */

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and gives every line a plain `\n`.
 * A line that is not UTF-8 is read as Windows-1252, the superset of Latin-1. Throws on binary data.
 */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Variant(bytes);
  const text = wide
    ? new TextDecoder(wide as Bun.Encoding).decode(bytes)
    : (asUtf8(bytes) ?? decodeEachLine(bytes));
  if (text.includes("\0")) throw new Error("it holds binary data, not text in UTF-8 or UTF-16");
  return text.includes("\r") ? text.replace(/\r*\n|\r/g, "\n") : text;
}

/** Without a mark, UTF-16 shows by its zero bytes: all our formats start in ASCII. */
function utf16Variant(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = bytes.subarray(0, 4);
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

/** Old desktop entries mix encodings: one Latin-1 line must not garble the UTF-8 ones. */
function decodeEachLine(bytes: Uint8Array): string {
  const legacy = new TextDecoder("windows-1252");
  let text = "";
  for (let from = 0; from < bytes.length; ) {
    const to = bytes.indexOf(0x0a, from) + 1 || bytes.length;
    const line = bytes.subarray(from, to);
    text += asUtf8(line) ?? legacy.decode(line);
    from = to;
  }
  return text;
}

/** Text that is safe to show in a terminal: no control characters, and none that reorder a line. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ");
}
