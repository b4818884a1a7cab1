import * as v from "valibot";
import { messageOf } from "../../base/errors.ts";
import { readBytes } from "../../disk/files.ts";
import { log } from "../../disk/log.ts";
import { type Inherited, MAX_PICKS, nowSeconds } from "./history.ts";

/** The Rust original's `[{"<hash>": count, …}, [hash, …]]`, of which the list is oldest first. */
export function readOriginal(path: string): Inherited | undefined {
  try {
    // The hashes have more digits than a JavaScript number keeps.
    const text = readBytes(path)
      .toString()
      .replace(/(?<=[[,]\s*)\d+/g, '"$&"');
    const schema = v.tuple([v.record(v.string(), v.number()), v.array(v.string())]);
    const [counts, recent] = v.parse(schema, JSON.parse(text));
    const uses = new Map(Object.entries(counts));
    // A place on the list adds up to one use, the more the later it is.
    for (const [at, hash] of recent.entries())
      uses.set(hash, (uses.get(hash) ?? 0) + (at + 1) / recent.length);
    const most = [...uses].sort((a, b) => b[1] - a[1]).slice(0, MAX_PICKS);
    return { at: nowSeconds(), uses: Object.fromEntries(most) };
  } catch (error) {
    log.info(path, `not taken over: ${messageOf(error)}`);
    return undefined;
  }
}
