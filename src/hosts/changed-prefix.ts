/** A built-in whose installed `plugin.ron` was given another prefix by the user. */
import type { Builtin } from "../plugin/builtin.ts";
import type { Outcome } from "../plugin/item.ts";
import type { Plugin } from "../plugin/plugin.ts";
import type { ProcessManifest } from "../plugin/process-manifest.ts";
import type { Row } from "../plugin/row.ts";
import { queryRules } from "./query-rules.ts";

/** The plugin is asked in its own prefix, and what it fills in is put back into the user's. */
export function withChangedPrefix(
  plugin: Plugin,
  query: ProcessManifest["query"],
  stock: Builtin["query"],
): Plugin {
  const rules = queryRules(query);
  const isOwn = (text: string): boolean => ["alone", "keyword"].includes(plugin.claim(text));
  const isolates = plugin.help !== undefined && isOwn(plugin.help);
  const own = isolates ? (plugin.help ?? "") : "";
  const stockStart = stock?.regex ? new RegExp(stock.regex) : undefined;
  /** The user's prefix. There is none where the text starts as the plugin expects, as `(1+1)*2` does. */
  const typedPrefix = (text: string): string | undefined => {
    if (isOwn(text) || stockStart?.test(text)) return undefined;
    if (query.isolate_with && rules.claim(text) !== "alone") return undefined;
    return rules.keyword(text);
  };
  return {
    ...plugin,
    help: query.help && rules.claim(query.help) !== "none" ? query.help : guessHelp(query.regex, rules.claim),
    claim(text) {
      const stated = rules.claim(text);
      // What it adds to any text does not depend on its prefix.
      if (stated === "none") return plugin.claim(text) === "extra" ? "extra" : "none";
      if (typedPrefix(text) === undefined) return plugin.claim(text);
      return isolates ? "alone" : stated;
    },
    terms: (text) => text.slice(typedPrefix(text)?.length ?? 0),
    async search(text, context) {
      const typed = typedPrefix(text);
      if (typed === undefined) return plugin.search(text, context);
      const translate = (rows: Row[]): Row[] =>
        isolates ? rows.map((row) => refill(row, own, typed)) : rows;
      const publish = (rows: Row[]): void => context.publish(translate(rows));
      return translate(await plugin.search(own + text.slice(typed.length), { ...context, publish }));
    },
  };
}

/** For a manifest whose `help` still names the old prefix: the regex's first plain keyword. */
function guessHelp(regex: string | null | undefined, claim: Plugin["claim"]): string | undefined {
  const word = /^[\^(]*([^\\.*+?()[\]|$]+)/.exec(regex ?? "")?.[1];
  return word && [word, `${word} `].find((candidate) => claim(candidate) !== "none");
}

function refill(row: Row, own: string, typed: string): Row {
  const retype = (text: string): string => (text.startsWith(own) ? typed + text.slice(own.length) : text);
  return {
    ...row,
    async complete() {
      const text = await row.complete?.();
      return text && retype(text);
    },
    async activate(): Promise<Outcome | undefined> {
      const outcome = (await row.activate?.()) ?? undefined;
      return typeof outcome === "object" && "fill" in outcome ? { fill: retype(outcome.fill) } : outcome;
    },
  };
}
