/** So many are reported of one file. Nobody reads more, and each costs time and memory. */
export const MAX_MISTAKES = 30;

/** A mistake at a known place in a file. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly column?: number,
  ) {
    super(message);
  }
}

export function errorAt(text: string, offset: number, message: string): SourceError {
  const before = text.slice(0, offset);
  return new SourceError(message, before.split("\n").length, offset - before.lastIndexOf("\n"));
}

/** For a message. A no-break space or a curly quote looks right, so its code is given too. */
export function quoteCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return (
    JSON.stringify(character) +
    (code > 0x7e ? ` (U+${code.toString(16).toUpperCase().padStart(4, "0")})` : "")
  );
}
