/** X11's compound text, in which older programs state a title: escape sequences switch its encoding. */

/** By the sequence that selects each. The text starts in Latin-1. */
const ENCODINGS: Record<string, string> = {
  "%G": "utf-8",
  "-B": "iso-8859-2",
  "-C": "iso-8859-3",
  "-D": "iso-8859-4",
  "-F": "iso-8859-7",
  "-L": "iso-8859-5",
  "-M": "iso-8859-9",
  "-b": "iso-8859-15",
  "$(A": "gbk",
  "$(B": "euc-jp",
  "$(C": "euc-kr",
};
const ESCAPE = "\x1b";

export function decodeCompoundText(bytes: Buffer): string {
  const [start = "", ...parts] = bytes.toString("latin1").split(ESCAPE);
  /** The encoding of the bytes over 127. A switch of the lower ones leaves it in force. */
  let upper = "latin1";
  const decode = (part: string): string => {
    const [sequence = ""] = /^[ -/]*[0-~]/.exec(part) ?? [];
    const run = Buffer.from(part.slice(sequence.length), "latin1");
    if (sequence.startsWith("-")) upper = ENCODINGS[sequence] ?? "latin1";
    // The two-byte sets are those of the EUC encodings, without their high bits.
    const encoded = sequence.startsWith("$") ? run.map((byte) => byte | 0x80) : run;
    return new TextDecoder((ENCODINGS[sequence.replace("$)", "$(")] ?? upper) as Bun.Encoding).decode(
      encoded,
    );
  };
  return start + parts.map(decode).join("");
}
