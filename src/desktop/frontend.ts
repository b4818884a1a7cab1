/** Onagre needs answers of its own in places, and no request says which frontend sent it. */
import { readFileSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { log } from "../disk/log.ts";

let onagre: boolean | undefined;

/** Onagre starts the service as its own child. Nix names the real program `.onagre-wrapped`. */
export function isOnagre(): boolean {
  try {
    onagre ??= /^\.?onagre\b/.test(readFileSync(`/proc/${process.ppid}/comm`, "utf8"));
  } catch (error) {
    log.debug("frontend", `its name is unknown: ${messageOf(error)}`);
    onagre = false;
  }
  return onagre;
}

/** For a Tab that replaces the whole text. Onagre can crash on one that drops what it took for a prefix. */
export function fillUnlessOnagre(text: string): string | undefined {
  return isOnagre() ? undefined : text;
}
