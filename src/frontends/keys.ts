/** Tells the requests that a person meant from those that a bouncing or held key sent. */
import { frontend } from "./frontend.ts";

/** Nobody reads a question this quickly. A held key starts to repeat after 500 to 660 ms. */
const READING_MS = 700;
/** A held key repeats within this time, even at a slow rate. */
const REPEAT_MS = 120;
/** The second Complete of one Tab comes right behind the first. */
const DOUBLED_TAB_MS = 100;

export class Keys {
  /** How many Activates have arrived. */
  presses = 0;
  private pressedAt = Number.NEGATIVE_INFINITY;
  private pressedBefore = Number.NEGATIVE_INFINITY;
  private tabbedAt = Number.NEGATIVE_INFINITY;

  /** For each Activate, as soon as it arrives. */
  noteEnter(): void {
    this.presses++;
    this.pressedBefore = this.pressedAt;
    this.pressedAt = performance.now();
  }

  /** Whether the last Enter was meant for what has stood under the highlight since `shownAt`. */
  async isDeliberate(shownAt: number): Promise<boolean> {
    if (!frontend().hasPerson) return true;
    // Whoever is drumming on the key is not reading.
    if (this.pressedAt - Math.max(shownAt, this.pressedBefore) < READING_MS) return false;
    // The first repeat of a held key looks like any press, until the next one comes.
    const { presses } = this;
    await Bun.sleep(REPEAT_MS);
    return presses === this.presses;
  }

  /** Whether Enter has come again since that count, as quickly as a held key repeats. */
  hasRepeatedSince(presses: number): boolean {
    return this.presses > presses && this.pressedAt - this.pressedBefore < REPEAT_MS;
  }

  /** For each Complete that is acted on. */
  noteTab(): void {
    this.tabbedAt = performance.now();
  }

  /** For each Complete, as soon as it arrives. One Tab has at most one echo. */
  isTabsEcho(): boolean {
    const isEcho = performance.now() - this.tabbedAt < DOUBLED_TAB_MS && frontend().doublesTab;
    this.tabbedAt = Number.NEGATIVE_INFINITY;
    return isEcho;
  }
}
