import { inBackground } from "./background.ts";
import { Pace } from "./time.ts";

/** After a child's exit, the wait for output in a pipe that its own children may hold open. */
export const DRAIN_MS = 50;

/** Reads a child's pipe to its end without starving the event loop. */
export class Drain {
  bytes = 0;
  private readonly reader: { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> };

  constructor(stream: ReadableStream<Uint8Array>) {
    this.reader = stream.getReader();
  }

  async run(onChunk: (chunk: Uint8Array) => Promise<void>): Promise<void> {
    const pace = new Pace();
    for (let { value } = await this.reader.read(); value; { value } = await this.reader.read()) {
      this.bytes += value.length;
      await onChunk(value);
      if (pace.due) await pace.pause();
    }
  }

  close(): void {
    inBackground("pipe", this.reader.cancel());
  }
}
