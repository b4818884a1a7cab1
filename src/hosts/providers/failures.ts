/** A record of each provider that is failing, for `doctor`. It outlasts the service, which Pop Shell starts at every opening. */

import { rm } from "node:fs/promises";
import * as v from "valibot";
import { writeAtomically } from "../../disk/files.ts";
import { cacheDirectory } from "../../disk/paths.ts";
import { mayTouch } from "../../disk/shares.ts";
import { Sources } from "../../disk/sources.ts";
import { withoutPasswords } from "../../formats/passwords.ts";

const FOLDER = `${cacheDirectory}/provider-failures`;

const FailureSchema = v.object({ id: v.string(), inARow: v.number(), message: v.string(), atMs: v.number() });
export type Failure = v.InferOutput<typeof FailureSchema>;

/** One provider can have several names on the bus, and each has its own record. */
export class FailureRecord {
  private readonly path: string;
  private mayExist = true;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly id: string,
    busName: string,
  ) {
    this.path = `${FOLDER}/${Bun.hash(`${id} ${busName}`).toString(36)}.json`;
  }

  add(error: string): Promise<void> {
    const message = withoutPasswords(error);
    this.mayExist = true;
    return this.inTurn(() => {
      const inARow = (read(this.path)?.inARow ?? 0) + 1;
      return writeAtomically(this.path, JSON.stringify({ id: this.id, inARow, message, atMs: Date.now() }));
    });
  }

  async clear(): Promise<void> {
    if (!this.mayExist || !mayTouch(this.path)) return;
    this.mayExist = false;
    await this.inTurn(() => rm(this.path, { force: true }));
  }

  private inTurn(write: () => Promise<void>): Promise<void> {
    this.writing = this.writing.then(write, write);
    return this.writing;
  }
}

export function readFailures(): Failure[] {
  return new Sources().list(FOLDER).flatMap((name) => read(`${FOLDER}/${name}`) ?? []);
}

/** A damaged record counts as none. */
function read(path: string): Failure | undefined {
  return new Sources().parse(path, (text) => v.parse(FailureSchema, JSON.parse(text)));
}
