/** Decides when the rows of the plugins that the first list did not wait for are appended. */
import { type Answer, isFinished } from "./answer.ts";

/** Once one plugin has finished, the others get this long to share its Update. */
const GATHER_MS = 80;
/** After this a row would come as a surprise. It is a little under the 1.5 s that the manual promises. */
const LAST_CALL_MS = 1400;

export class LateRows {
  private gathering?: Timer;
  private readonly lastCall: Timer;

  /** `append` is told with the last rows that no more will come. */
  constructor(
    private waiting: Answer[],
    elapsedMs: number,
    private readonly append: (answers: Answer[], isLast: boolean) => void,
  ) {
    // `search --plugin` gives its one plugin far longer.
    const lastCallMs = Math.max(LAST_CALL_MS, ...waiting.map(({ plugin }) => plugin.waitMs ?? 0));
    this.lastCall = setTimeout(() => this.flush(this.waiting), lastCallMs - elapsedMs);
  }

  /** Called when one of the plugins has finished. */
  review(): void {
    if (this.waiting.length === 0) return;
    if (this.waiting.every(isFinished)) this.flush(this.waiting);
    else if (this.waiting.some((answer) => isFinished(answer) && answer.rows.length > 0))
      this.gathering ??= setTimeout(() => this.flush(this.waiting.filter(isFinished)), GATHER_MS);
  }

  end(): void {
    this.waiting = [];
    clearTimeout(this.gathering);
    clearTimeout(this.lastCall);
  }

  private flush(answers: Answer[]): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    this.waiting = this.waiting.filter((answer) => !answers.includes(answer));
    if (this.waiting.length === 0) this.end();
    this.append(answers, this.waiting.length === 0);
  }
}
