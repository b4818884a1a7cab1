/** The stderr of a program that outlives us. None of it reaches the disk. */
import { closeSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { log } from "../disk/log.ts";
import { newPipe } from "./new-pipe.ts";
import { Drain } from "./pipes.ts";
import { fileOf } from "./proc.ts";

/** As much as a notification can show. */
const REPORTED_BYTES = 2000;

/** Where a program's stderr goes. We keep its start, and the rest is read and thrown away. */
export interface Errors {
  /** The program's end of the pipe. */
  file: number;
  /** The pipe as `/proc` names it. */
  name?: string;
  /** The process that reads after us. With no reader, the program would die at its next write. */
  heir: number;
  firstWords(): Promise<string>;
  /** Leaves the pipe to the heir. */
  release(): void;
}

/** Gives nothing if no pipe can be made, since the program must start all the same. */
export function openErrors(): Errors | undefined {
  let undo = (): void => {};
  try {
    const { ours, theirs } = newPipe("from the child");
    const drain = new Drain(ours);
    undo = () => {
      drain.close();
      closeSync(theirs);
    };
    return { file: theirs, name: fileOf("self", theirs), ...keepStart(drain) };
  } catch (error) {
    undo();
    log.debug("launch", `a failure's stderr will not be shown: ${messageOf(error)}`);
    return undefined;
  }
}

function keepStart(drain: Drain): Omit<Errors, "file" | "name"> {
  const heir = drain.startHeir();
  const chunks: Uint8Array[] = [];
  let released = false;
  const release = (): void => {
    if (released) return;
    released = true;
    drain.close();
    void heir.stdin.end();
  };
  drain
    .run(async (chunk) => {
      chunks.push(chunk);
      if (drain.bytes >= REPORTED_BYTES) release();
    })
    .catch((error: unknown) => log.debug("launch", messageOf(error)));
  return {
    heir: heir.pid,
    release,
    async firstWords() {
      await drain.emptied();
      return Buffer.concat(chunks).toString("utf8", 0, REPORTED_BYTES).trim();
    },
  };
}
