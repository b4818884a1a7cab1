/**
 * File names are bytes, and not always UTF-8. In a name that is not, each byte over 127 is carried
 * as the lone surrogate U+DC00 + byte, so that the file can still be found and opened.
 */

const CARRIER = 0xdc00;

/** A path from its bytes, given as Latin-1 text. */
export function fromBytes(latin1: string): string {
  return latin1.split("/").map(nameFromBytes).join("/");
}

function nameFromBytes(latin1: string): string {
  const bytes = Buffer.from(latin1, "latin1");
  const text = bytes.toString();
  if (Buffer.from(text).equals(bytes)) return text;
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : CARRIER + byte)).join("");
}

/** The path as the file system takes it. */
export function onDisk(path: string): string | Buffer {
  if (path.isWellFormed()) return path;
  const bytes = (character: string): Buffer =>
    character.isWellFormed() ? Buffer.from(character) : Buffer.of(character.charCodeAt(0) - CARRIER);
  return Buffer.concat(Array.from(path, bytes));
}

/** The path as another program takes it. Only a URI can carry bytes that are not text. */
export function asArgument(path: string): string {
  const bytes = onDisk(path);
  if (typeof bytes === "string") return bytes;
  return `file://${bytes.toString("latin1").replace(/[^\w/.-]/g, (byte) => `%${Buffer.from(byte, "latin1").toString("hex")}`)}`;
}

/** Undoes a URI's percent-encoding. */
export function fromUriPath(encoded: string): string {
  if (!encoded.includes("%")) return encoded;
  const latin1 = Buffer.from(encoded).toString("latin1");
  const decoded = latin1.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return fromBytes(decoded);
}
