/** Keeps a second Enter from doing what the user has not yet seen. */
import { within } from "../base/time.ts";
import type { Keys } from "./keys.ts";

/** A plugin's process that has not answered an Enter by now has no question to ask. */
const SILENCE_MS = 1000;

export class Guard {
  private readonly since = performance.now();
  private isLifted = false;

  /**
   * `ids` are those that such an Enter could send. `answered` is given after an Enter on a row of a plugin's
   * process, which may ask a question or, like "Next track", stay silent and be there to be pressed again.
   */
  constructor(
    private readonly keys: Keys,
    private readonly ids: number[],
    private answered?: Promise<true>,
  ) {}

  /** Whether this row has shown that it may be pressed again and again. */
  spares(id: number): boolean {
    return this.isLifted && this.ids.includes(id);
  }

  /** Whether to act on the Enter that has just come. */
  async admits(id: number): Promise<boolean> {
    const { presses } = this.keys;
    if (this.isLifted || !this.ids.includes(id) || (await this.keys.isDeliberate(this.since))) return true;
    if (!this.answered) return false;
    const hasAnswered = await within(Math.max(0, this.since + SILENCE_MS - performance.now()), this.answered);
    this.isLifted = !hasAnswered && !this.keys.hasRepeatedSince(presses);
    this.answered = undefined;
    return this.isLifted;
  }
}
