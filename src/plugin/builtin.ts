/** What a folder of `builtin-plugins/` declares. The service and `install` both go by it. */
import type { Finding } from "./finding.ts";
import type { Awaitable } from "./item.ts";
import type { About, Claim, Plugin } from "./plugin.ts";

/** What the built-in's module exports. */
export type Engine = Pick<Plugin, "search" | "everything" | "warm" | "rest" | "stop">;

export interface Builtin extends About, Pick<Plugin, "order" | "waitMs" | "longList" | "terms"> {
  /** The name under which the binary acts as this plugin. */
  executable?: string;
  /** Its prefixes as `plugin.ron` states them, for frontends that read that file. */
  query?: { regex?: string; isolate?: boolean; isolate_with?: string; persistent?: boolean };
  /** Regexes that the Rust original ships for it. A manifest with one of them is unchanged. */
  stockRegexes?: string[];
  claim(query: string, options: ServiceOptions): Claim;
  /** A built-in that takes part in most first answers uses `require`, which is quicker than `import()`. */
  load(): Awaitable<Engine>;
  /** More files for `install` to write, by their path in the launcher's folder. */
  files?(): Promise<Record<string, string>>;
  /** The names of the rows that it has whatever is typed, which an alias can be for. */
  rowNames?(): Promise<string[]>;
  /** Removes what it keeps of the user's things. It is called while the built-in is off. */
  discard?(): Promise<void>;
  /** What `doctor` should say about it on this machine. */
  diagnose?(): Promise<Finding[]>;
}

/** The service's flags. */
export interface ServiceOptions {
  maxSearch?: number;
  maxOpen?: number;
  maxFiles?: number;
  mostUsed?: boolean;
  pluginDirectories?: string[];
}

/** The claim of a built-in that has something to say about any text. */
export function sharesAnyText(query: string): Claim {
  return query === "" ? "none" : "share";
}

/** Fewer letters than this match too much to be worth a question to another program. */
export const MIN_EXTRA_LENGTH = 3;

/** The claim of a built-in that adds the user's own things to the applications. One letter names none of them. */
export function addsOwnThings(query: string): Claim {
  return Buffer.byteLength(query.trim()) > 1 ? "extra" : "none";
}

/** The part of a built-in that has the list to itself after one of these prefixes. */
export function isolatedBy(...prefixes: string[]): Pick<Builtin, "query" | "claim"> {
  return {
    query: { regex: `^(${prefixes.join("|").replaceAll("?", "\\?")})`, isolate: true },
    claim: (query) => (prefixes.some((prefix) => query.startsWith(prefix)) ? "alone" : "none"),
  };
}

/** The same for an everyday word, which also begins the names and purposes of applications. */
export function behindKeyword(keyword: string): Pick<Builtin, "query" | "claim"> {
  return { ...isolatedBy(keyword), claim: (query) => (query.startsWith(keyword) ? "keyword" : "none") };
}
