/** Which of a config's `Host` and `Match` blocks apply to a host, and what they set. */
import { fitsPattern } from "./files.ts";

export interface Settings {
  hostname?: string;
  user?: string;
  port?: string;
}

export interface Condition {
  /** A `Host` line, or a criterion of a `Match` line. Only `ssh` can judge the "other" criteria. */
  kind: "Host" | "originalhost" | "host" | "other";
  patterns: string[];
  isNegated?: boolean;
}

export interface Block extends Settings {
  /** The conditions of the blocks that include its file, and then its own. */
  conditions: Condition[];
  /** Its place among all blocks. The first value of a setting wins. */
  place: number;
}

export interface Blocks {
  /** The blocks that name each host outright. */
  named: Map<string, Block[]>;
  /** The blocks that may apply to any host. */
  general: Block[];
}

/** The conditions of a `Match` line. */
export function parseMatch(words: string[]): Condition[] {
  const rest = words.flatMap((word) => word.toLowerCase().split("="));
  const conditions: Condition[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [isNegated, criterion] = [word[0] === "!", word.replace(/^!/, "")];
    if (criterion !== "all" && criterion !== "host" && criterion !== "originalhost")
      return [...conditions, { kind: "other", patterns: [] }];
    const patterns = criterion === "all" ? ["*"] : (rest.shift() ?? "").split(",");
    conditions.push({ kind: criterion === "all" ? "host" : criterion, patterns, isNegated });
  }
  return conditions;
}

/** What `ssh` would use for this host. */
export function settingsOf({ named, general }: Blocks, name: string): Settings {
  const blocks = [...(named.get(name) ?? []), ...general]
    .filter((block) => block.hostname ?? block.user ?? block.port)
    .sort((a, b) => a.place - b.place);
  const settings: Settings = {};
  // `ssh` judges a line once, so a `HostName` within a block does not undo its `Match`.
  const verdicts = new Map<Condition, boolean>();
  const isMet = (condition: Condition): boolean => {
    const verdict = verdicts.get(condition) ?? holds(condition, name, settings.hostname);
    verdicts.set(condition, verdict);
    return verdict;
  };
  for (const { conditions, hostname, user, port } of blocks) {
    if (!conditions.every(isMet)) continue;
    settings.hostname ??= hostname?.replace(/%[h%]/g, (token) => (token === "%h" ? name : "%"));
    settings.user ??= user;
    settings.port ??= port;
  }
  return settings;
}

/** `hostname` is the `HostName` that the lines above have set. */
export function holds(
  { kind, patterns, isNegated }: Condition,
  name: string,
  hostname: string = name,
): boolean {
  if (kind === "other") return false;
  // A `Match` line ignores case, and a `Host` line does not.
  const text = kind === "Host" ? name : (kind === "host" ? hostname : name).toLowerCase();
  const fits =
    patterns.some((pattern) => pattern === text || fitsPattern(pattern, text)) &&
    !patterns.some((pattern) => pattern[0] === "!" && fitsPattern(pattern.slice(1), text));
  return fits !== Boolean(isNegated);
}
