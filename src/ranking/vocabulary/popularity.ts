/** How often people want a program, by public counts. `bench/popularity.ts` makes the table. */
import table from "./popularity.txt" with { type: "text" };

/** The last part of an ID such as `com.spotify.Client`, which says nothing without the part before it. */
const VAGUE_PART = /^(?:app|application|browser|client|desktop|gui|launcher|main|studio)$/;
/** What a distribution adds to a program's name, as in `signal-desktop`. */
const EDITION = /[-_](?:bin|browser|client|desktop|esr|gtk|qt|stable)$/;

/** The points of the best-known of these names, or 0. */
export function popularityOf(names: string[]): number {
  let best = 0;
  for (const name of names) {
    const at = name === "" ? -1 : table.indexOf(` ${name},`);
    if (at < 0) continue;
    const line = table.lastIndexOf("\n", at) + 1;
    best = Math.max(best, Number(table.slice(line, table.indexOf(":", line))));
  }
  return best;
}

/**
 * The name under which the table knows a desktop ID. A program's distribution, Flatpak and Snap IDs share it:
 * `signal-desktop`, `org.signal.Signal` and `signal-desktop_signal-desktop` all give `signal`.
 */
export function nameOfId(id: string): string {
  const lower = id.toLowerCase();
  const name = /^[a-z]{2,3}\./.test(lower)
    ? lower.split(".").findLast((part) => !VAGUE_PART.test(part))
    : lower.replace(/^(.+)_\1$/, "$1");
  return tableName((name ?? "").replace(EDITION, ""));
}

export function tableName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}
