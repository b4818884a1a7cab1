/** Responses on stdout. A frontend that stops reading neither blocks us nor fills our memory. */
import { writeSync } from "node:fs";
import { encodeLine } from "../protocol/lines.ts";
import type { Response } from "../protocol/responses.ts";

/** While the pipe is full, the oldest responses past this are dropped: only the last list matters. */
const MAX_WAITING_BYTES = 8 * 1024 * 1024;

/** An empty pipe takes this much at once, so a first answer need not wait for a writer to be set up. */
const EMPTY_PIPE_BYTES = 4096;

/** The frontend often wakes on our own processor, where the rest of our start-up would keep it waiting. */
const HEAD_START_MS = 1;

export class Output {
  private sink?: Bun.FileSink;
  private untouched = true;
  private waiting: string[] = [];
  private waitingBytes = 0;
  private blocked?: Promise<void>;

  constructor(private readonly onClosed: () => void) {}

  send(response: Response): void {
    const line = encodeLine(response);
    if (!this.blocked) {
      this.write(line);
      return;
    }
    this.waiting.push(line);
    this.waitingBytes += line.length;
    while (this.waitingBytes > MAX_WAITING_BYTES && this.waiting.length > 1) {
      this.waitingBytes -= this.waiting.shift()?.length ?? 0;
    }
  }

  async flushed(): Promise<void> {
    while (this.blocked) await this.blocked;
  }

  private write(text: string): void {
    try {
      const isFirst = this.untouched;
      this.untouched = false;
      if (isFirst && Buffer.byteLength(text) <= EMPTY_PIPE_BYTES) {
        writeSync(1, text);
        Bun.sleepSync(HEAD_START_MS);
        return;
      }
      this.sink ??= Bun.stdout.writer();
      const results = [this.sink.write(text), this.sink.flush()];
      if (results.some((result) => result instanceof Promise)) {
        this.blocked = Promise.all(results).then(
          () => this.resume(),
          () => this.close(),
        );
      }
    } catch {
      // The frontend has closed our stdout, which is one way of telling us to end.
      this.close();
    }
  }

  private resume(): void {
    const text = this.waiting.join("");
    this.blocked = undefined;
    this.waiting = [];
    this.waitingBytes = 0;
    if (text !== "") this.write(text);
  }

  private close(): void {
    this.blocked = undefined;
    this.onClosed();
  }
}
