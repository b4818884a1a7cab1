/** Why a text has no answer. */

/**
 * - `unread`: the text is not a calculation that we understand.
 * - `mismatch`: its units do not fit together. Another meaning of one of its words may.
 * - `impossible`: it was understood, and has no result, or more than one.
 * - `rates`: it needs exchange rates that have not been loaded.
 */
export type Cause = "unread" | "mismatch" | "impossible" | "rates";

export class Refusal extends Error {
  constructor(
    readonly why: Cause,
    message: string,
    /** What the user can do about it. */
    readonly advice: string = "",
  ) {
    super(message);
  }
}

export function unread(message: string, advice?: string): Refusal {
  return new Refusal("unread", message, advice);
}

export function mismatch(message: string, advice?: string): Refusal {
  return new Refusal("mismatch", message, advice);
}

export function impossible(message: string, advice?: string): Refusal {
  return new Refusal("impossible", message, advice);
}

export function ambiguous(text: string, advice: string): Refusal {
  return impossible(`Ambiguous: ${text} can be read two ways`, advice);
}
