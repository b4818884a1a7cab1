/** A search rule. */
import { type Plugin, Priority } from "../plugin/plugin.ts";
import type { Rule } from "../plugin/rule-file.ts";

export function hostRule(id: string, plainName: string, rule: Rule, keywords: string[]): Plugin {
  const name = rule.name || plainName;
  const wholeWord = "StartsWithKeyword" in rule.pattern;
  const longestFirst = keywords.toSorted((a, b) => b.length - a.length);
  const keywordOf = (query: string): string | undefined =>
    longestFirst.find(
      (keyword) => query.startsWith(keyword) && (!wholeWord || /^\s|^$/.test(query.slice(keyword.length))),
    );
  /** Whether a space or a sign ends the keyword, so that the text cannot start an application's name. */
  const leads = (query: string, keyword: string): boolean =>
    query.length > keyword.length
      ? /[^\p{L}\p{N}]/u.test(query.slice(keyword.length - 1, keyword.length + 1))
      : /\s$/.test(keyword);
  return {
    id,
    name,
    description: rule.description ?? rule.action.query_command,
    icon: rule.icon,
    help: wholeWord ? `${keywords[0]} ` : keywords[0],
    order: "keep",
    priority: Priority.Default,
    claim(query) {
      const keyword = keywordOf(query);
      if (keyword === undefined) return "none";
      return leads(query, keyword) ? "lead" : "share";
    },
    async search(query, context) {
      const keyword = keywordOf(query) ?? "";
      const { runRule } = await import("./rule-run.ts");
      return runRule({ name, rule, query, keyword, leads: leads(query, keyword) }, context);
    },
  };
}
