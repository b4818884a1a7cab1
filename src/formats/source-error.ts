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
