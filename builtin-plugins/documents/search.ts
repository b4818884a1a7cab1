import { hasEnoughLetters } from "#desktop/documents/word-starts.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";

/** Loaded at the first pause in typing, which many openings never have. */
let lookUp: typeof import("./look-up.ts") | undefined;

export async function search(text: string, context: SearchContext): Promise<Row[]> {
  if (!hasEnoughLetters(text) || !(await context.paused())) return [];
  lookUp ??= await import("./look-up.ts");
  return context.signal.aborted ? [] : lookUp.documentsFor(text, context);
}

export function rest(): void {
  lookUp?.dropWalks();
}

export const stop: () => void = rest;
