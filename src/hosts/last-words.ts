/** Picks the line that says why a program crashed from the end of its stderr. */

/** What runtimes print below the message: an indented stack, Rust's hint, and Node's or Bun's version. */
const TRAILER = /^(?:\s|[\]}]+$|note: |stack backtrace:|(?:Node\.js|Bun) v\d)/;

export function lastWords(stderr: string): string | undefined {
  const lines = stderr.split(/\r?\n/).filter((line) => line.trim() !== "");
  return (lines.findLast((line) => !TRAILER.test(line)) ?? lines.at(-1))?.trim();
}
