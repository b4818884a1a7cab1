/**
 * What the service does between an answer and the next request, in steps so short that a request
 * never waits for it: load what the next keystroke needs, check the files, and save the index.
 */

import { messageOf } from "../base/errors.ts";
import { Pace } from "../base/time.ts";
import { putPart, readPart } from "../disk/index-file.ts";
import { checkFiles, leaveIndexFile, renewLateValues, saveValues } from "../disk/live.ts";
import { log } from "../disk/log.ts";
import { inBackground } from "../process/background.ts";

/** While the user types, the files are checked no more often than this. */
export const RECHECK_MS = 1500;
/** How long the work may go on before it looks for a request. */
const SLICE_MS = 0.3;
/** The frontend gets this long to take the answer before we compete with it for the processor. */
const HEAD_START_MS = 2;
const CLEANED_MARK = "passwords removed";

export interface Chores {
  /** Loads what a keystroke needs. */
  warmUp(pace: Pace): Promise<void>;
  /** A value was read anew, so the list on screen may be wrong. */
  onChange(): Promise<void>;
}

export class Upkeep {
  private running?: Promise<void>;
  private isOpen = false;
  private isWarm = false;
  /** By the wall clock, because a monotonic one stands still while the machine sleeps. */
  private checkedAt = 0;

  constructor(private readonly chores: Chores) {}

  /** Resolves when the files have been checked, or need not be yet. */
  afterAnswer(): Promise<void> {
    this.isOpen = true;
    if (this.running || Math.abs(Date.now() - this.checkedAt) < RECHECK_MS)
      return this.running ?? Promise.resolve();
    this.running = this.run()
      .catch((error: unknown) => log.warn("service", messageOf(error)))
      .finally(() => {
        this.running = undefined;
      });
    return this.running;
  }

  /** The launcher was hidden, so its next answer is the first of an opening. */
  rest(): void {
    this.isOpen = false;
    this.isWarm = false;
    this.checkedAt = 0;
  }

  /** A short opening ends before its round has come to the passwords. */
  stop(): void {
    inBackground("passwords", cleanOnce());
  }

  private async run(): Promise<void> {
    const pace = new Pace(SLICE_MS);
    await Bun.sleep(HEAD_START_MS);
    await leaveIndexFile(pace);
    // An opening that began meanwhile needs a round of its own.
    do {
      this.checkedAt = Date.now();
      const wasWarm = this.isWarm;
      this.isWarm = true;
      if (!wasWarm) await this.chores.warmUp(pace);
      if (await checkFiles(pace)) await this.chores.onChange();
      await renewLateValues(pace);
    } while (!this.isWarm && this.isOpen);
    inBackground("passwords", cleanOnce());
    inBackground("index", saveValues(pace));
  }
}

/** Each build starts with an empty index, so a mark there makes this happen once after an upgrade. */
async function cleanOnce(): Promise<void> {
  if (readPart(CLEANED_MARK)) return;
  putPart(CLEANED_MARK, Buffer.alloc(0));
  await (await import("./old-passwords.ts")).removeOldPasswords();
}
