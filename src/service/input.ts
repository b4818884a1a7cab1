import { fstatSync, readSync } from "node:fs";
import { codeOf } from "../base/errors.ts";

const FIRST_READ_BYTES = 4096;

/**
 * Blocks until the first bytes come. Nothing is running yet that could be held up, and setting up
 * a stream before the first answer would cost over a millisecond.
 */
export function readFirstChunk(): Uint8Array {
  if (fstatSync(0).isCharacterDevice() && (require("node:tty") as typeof import("node:tty")).isatty(0)) {
    console.warn(
      'pop-launcher: waiting for JSON requests on stdin, such as {"Search":"files"}. See pop-launcher --help.',
    );
    return new Uint8Array();
  }
  const buffer = new Uint8Array(FIRST_READ_BYTES);
  try {
    return buffer.subarray(0, readSync(0, buffer));
  } catch (error) {
    if (codeOf(error) === "EAGAIN" || codeOf(error) === "EINTR") return new Uint8Array();
    throw error;
  }
}
