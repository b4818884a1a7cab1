/**
 * Real pipes to and from a child. What `Bun.spawn` calls a pipe is a socket, through which a script
 * cannot open `/dev/stdin` or `/dev/stderr`, and which no other process could take over from us.
 */
import { closeSync, openSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { Pace, within } from "../base/time.ts";
import { inBackground } from "./background.ts";
import { type Direction, newPipe, type Pipe } from "./new-pipe.ts";
import { type Surroundings, start, systemTool } from "./processes.ts";

/** After a child's exit, a pipe that is quiet for this long is only held open by its own children. */
const QUIET_MS = 50;
/** It ignores the signals that end a session, so that the writer can still print as it shuts down. */
const HEIR = 'trap "" HUP INT TERM; read -r _; exec "$0" <&3';

export interface Piped {
  child: Bun.Subprocess;
  stdin: Feed;
  stdout: Drain;
  stderr: Drain;
}

/** Throws as `start` does. The caller closes all three. */
export function startPiped(argv: string[], surroundings?: Surroundings): Piped {
  const pipes: Pipe[] = [];
  const pipe = (direction: Direction): Pipe => {
    try {
      const made = newPipe(direction);
      pipes.push(made);
      return made;
    } catch (error) {
      throw new Error(`cannot start ${argv[0]}: ${messageOf(error)}`);
    }
  };
  try {
    const [input, output, errors] = [pipe("to the child"), pipe("from the child"), pipe("from the child")];
    const child = start(argv, [input.theirs, output.theirs, errors.theirs], surroundings);
    return {
      child,
      stdin: new Feed(input.ours),
      stdout: new Drain(output.ours),
      stderr: new Drain(errors.ours),
    };
  } catch (error) {
    for (const { ours } of pipes) closeSync(ours);
    throw error;
  } finally {
    for (const { theirs } of pipes) closeSync(theirs);
  }
}

/** Writes to a child without waiting for it. */
class Feed {
  private sink?: Bun.FileSink;
  private closed = false;

  constructor(private readonly file: number) {}

  /** Rejects if the child no longer reads. */
  async write(text: string): Promise<void> {
    if (this.closed) return;
    this.sink ??= Bun.file(this.file).writer();
    await Promise.all([this.sink.write(text), this.sink.flush()]);
  }

  /** The child sees the end of its input once it has read what was written. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    // The sink has a descriptor of its own.
    closeSync(this.file);
    await this.sink?.end();
  }
}

/** Reads from a child without starving the event loop. */
export class Drain {
  bytes = 0;
  private readonly reader: { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> };
  private finished: Promise<void> = Promise.resolve();
  private state: "waiting" | "busy" | "ended" = "waiting";

  constructor(private readonly file: number) {
    this.reader = Bun.file(file).stream().getReader();
  }

  /** Resolves at the end of the output, or when it is closed. */
  run(onChunk: (chunk: Uint8Array) => Promise<void>): Promise<void> {
    this.finished = this.read(onChunk);
    return this.finished;
  }

  /** For after the child's exit: resolves when all that it wrote has been handled. */
  async emptied(): Promise<void> {
    for (let seen = -1; this.state === "busy" || (this.state === "waiting" && seen !== this.bytes); ) {
      seen = this.bytes;
      await within(QUIET_MS, this.finished);
    }
  }

  close(): void {
    inBackground(
      "pipe",
      this.reader.cancel().finally(() => closeSync(this.file)),
    );
  }

  /**
   * Starts a process that reads on in our place, and throws it all away. It begins when its `stdin`
   * is ended or we are gone, and it ends with the last writer.
   */
  startHeir(): Bun.Subprocess<"pipe", "ignore", "ignore"> {
    // Opened anew, since `cat` needs one that blocks.
    const blocking = openSync(`/proc/self/fd/${this.file}`, "r");
    try {
      const argv = ["/bin/sh", "-c", HEIR, systemTool("cat") ?? "cat"];
      const heir = start(argv, ["pipe", "ignore", "ignore", blocking], { cwd: "/" });
      heir.unref();
      return heir;
    } finally {
      closeSync(blocking);
    }
  }

  private async read(onChunk: (chunk: Uint8Array) => Promise<void>): Promise<void> {
    const pace = new Pace();
    try {
      for (let { value } = await this.reader.read(); value; { value } = await this.reader.read()) {
        this.state = "busy";
        this.bytes += value.length;
        await onChunk(value);
        if (pace.due) await pace.pause();
        this.state = "waiting";
      }
    } finally {
      this.state = "ended";
    }
  }
}
