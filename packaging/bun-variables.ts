/**
 * Bun obeys some variables before any code of ours runs, and has no switch against that. A developer's
 * `BUN_OPTIONS=--hot` would stop the service, and `--no-orphans` would kill what it launched.
 */
import { readFileSync, writeFileSync } from "node:fs";

/** `BUN_JSC_*` cannot be listed here: Bun compares that prefix in its machine code. */
const NAMES = ["BUN_OPTIONS", "BUN_BE_BUN", "BUN_INSPECT", "BUN_FEATURE_FLAG_NO_ORPHANS"];
/** As long as `BUN`, so that nothing in the file moves. */
const PREFIX = "PLR";

/**
 * Makes a compiled executable read `PLR_OPTIONS` in place of `BUN_OPTIONS`, and so on. The user's
 * variables are then only passed on to the programs that we start.
 */
export function renameBunVariables(executable: string): void {
  const bytes = readFileSync(executable);
  for (const name of NAMES) {
    for (let at = bytes.indexOf(name); at >= 0; at = bytes.indexOf(name, at)) bytes.write(PREFIX, at);
  }
  writeFileSync(executable, bytes);
}
