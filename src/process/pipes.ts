/**
 * Real pipes to and from a child. What `Bun.spawn` calls a pipe is a socket, through which a script
 * cannot open `/dev/stdin` or `/dev/stderr`, and which no other process could take over from us.
 */
import { dlopen } from "bun:ffi";
import { closeSync } from "node:fs";
import { Pace, within } from "../base/time.ts";
import { inBackground } from "./background.ts";
import { type Surroundings, start } from "./processes.ts";

const O_CLOEXEC = 0o2000000;
const O_NONBLOCK = 0o4000;
const F_SETFL = 4;
/** After a child's exit, a pipe that is quiet for this long is only held open by its own children. */
const QUIET_MS = 50;

// musl answers to this name too.
const { symbols: libc } = dlopen("libc.so.6", {
  pipe2: { args: ["ptr", "int"], returns: "int" },
  fcntl: { args: ["int", "int", "int"], returns: "int" },
});

export interface Piped {
  child: Bun.Subprocess;
  stdin: Feed;
  stdout: Drain;
  stderr: Drain;
}

/** Throws as `start` does. The caller closes all three. */
export function startPiped(argv: string[], surroundings?: Surroundings): Piped {
  const ours: number[] = [];
  const theirs: number[] = [];
  const pipe = (childReads: boolean): [ours: number, theirs: number] => {
    const ends = new Int32Array(2);
    if (libc.pipe2(ends, O_CLOEXEC) !== 0)
      throw new Error(`cannot start ${argv[0]}: too many files are open`);
    const [our = -1, their = -1] = childReads ? ends.reverse() : ends;
    libc.fcntl(our, F_SETFL, O_NONBLOCK);
    ours.push(our);
    theirs.push(their);
    return [our, their];
  };
  try {
    const [input, output, errors] = [pipe(true), pipe(false), pipe(false)];
    const child = start(argv, [input[1], output[1], errors[1]], surroundings);
    return { child, stdin: new Feed(input[0]), stdout: new Drain(output[0]), stderr: new Drain(errors[0]) };
  } catch (error) {
    for (const file of ours) closeSync(file);
    throw error;
  } finally {
    for (const file of theirs) closeSync(file);
  }
}

/** Writes to a child without waiting for it. */
export class Feed {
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

  constructor(readonly file: number) {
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
