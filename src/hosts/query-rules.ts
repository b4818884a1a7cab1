/** What the `query` section of a `plugin.ron` says about a text. */
import { lazyRegex } from "../formats/regex.ts";
import type { Claim } from "../plugin/plugin.ts";
import type { ProcessManifest } from "../plugin/process-manifest.ts";

export interface QueryRules {
  claim(query: string): Claim;
  /** The keyword that the text starts with, with the spaces after it, if the rules ask for one. */
  keyword(query: string): string | undefined;
}

/** `!`, `code:` or `pass `: punctuation, or a word up to a colon or space. */
const KEYWORD = /^(?:[^\s\p{L}\p{N}]+\s*|[^\s:]+(?::\s*|\s+))/u;

export function queryRules({
  regex,
  isolate,
  isolate_with,
  persistent,
}: ProcessManifest["query"]): QueryRules {
  const gate = regex ? lazyRegex(regex) : undefined;
  const isolating = isolate_with ? lazyRegex(isolate_with) : undefined;
  return {
    claim(query) {
      if (query === "" && !persistent) return "none";
      if (gate && !gate(query)) return "none";
      return isolate || isolating?.(query) ? "alone" : "share";
    },
    keyword(query) {
      const first = KEYWORD.exec(query)?.[0];
      if (first === undefined) return undefined;
      // The first word is a keyword if the rule holds because of it, and not for any text.
      const other = `x${query.slice(first.length)}x`;
      return [gate, isolating].some((rule) => rule?.(query) && !rule(other)) ? first : undefined;
    },
  };
}
