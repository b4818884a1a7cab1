/** One text as different editors save it. */
export const SAVED_AS = {
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "Windows line ends": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "old Macintosh line ends": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
};
