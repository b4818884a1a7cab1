/**
 * Parses JSON that we wrote ourselves, on the way to the first answer. At its first uses `JSON.parse`
 * fills caches of 130 kB, and that fresh memory costs more time than the parsing.
 */
export function parseOwnJson<T>(text: string): T {
  return Bun.JSONC.parse(text) as T;
}
