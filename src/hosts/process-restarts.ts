/** When a plugin that died may be started again: at once for a new text, and after a pause in a loop. */

/** It may die this often on texts that have killed it before. After that they wait, longer each time. */
const FREE_REPEATS = 1;
const FIRST_PAUSE_MS = 250;
const MAX_PAUSE_MS = 4000;
/** More than a person types while a plugin crashes on every letter. The oldest is forgotten. */
const MAX_TEXTS = 100;

/** Whatever the texts, starts are this far apart once a burst is used up. Few people type faster. */
const START_INTERVAL_MS = 100;
const BURST = 20;

export class Restarts {
  private readonly fatalTexts = new Set<string>();
  private repeats = 0;
  private repeatsPausedUntil = 0;
  /** Each death moves this time on by one interval. Once it is a whole burst ahead of the clock, starts wait. */
  private paidUntil = 0;

  /** How long a Search for this text must wait. Zero or less means not at all. */
  pauseFor(text: string): number {
    const pausedUntil = this.fatalTexts.has(text) ? this.repeatsPausedUntil : 0;
    return Math.max(pausedUntil, this.paidUntil - BURST * START_INTERVAL_MS) - performance.now();
  }

  diedOn(text: string): void {
    const now = performance.now();
    this.paidUntil = Math.max(this.paidUntil, now) + START_INTERVAL_MS;
    if (this.fatalTexts.has(text) && ++this.repeats > FREE_REPEATS) {
      const doublings = this.repeats - FREE_REPEATS - 1;
      this.repeatsPausedUntil = now + Math.min(FIRST_PAUSE_MS * 2 ** doublings, MAX_PAUSE_MS);
    }
    const [oldest = ""] = this.fatalTexts.add(text);
    if (this.fatalTexts.size > MAX_TEXTS) this.fatalTexts.delete(oldest);
  }

  /** An answer shows that it is in no loop. */
  answered(): void {
    this.fatalTexts.clear();
    this.repeats = 0;
    this.repeatsPausedUntil = 0;
  }
}
