import { settings } from "#config/settings.ts";
import { statOf } from "#disk/files.ts";
import { derived } from "#disk/live.ts";
import { cacheDirectory } from "#disk/paths.ts";
import type { Row } from "#plugin/row.ts";
import { inBackground } from "#process/background.ts";
import type { Icon } from "#protocol/values.ts";
import { BELOW_NAME_STARTS, Level } from "#ranking/matcher.ts";
import { fillAddress, typedAddress, withScheme } from "./address.ts";
import type { WebRule } from "./rule-file.ts";
import { byKeyword, webRules } from "./rules.ts";

/** A keyword alone is more likely the start of a program's name, in any of its forms. */
const KEYWORD_ALONE = Level.program - 1;
const MAX_ICON_NAME_LENGTH = 60;

const rulesByKeyword = derived(byKeyword);

export function search(query: string): Row[] {
  const text = query.trim();
  const [keyword = ""] = text.split(/\s/, 1);
  const terms = text.slice(keyword.length).trim();
  const rules = rulesByKeyword(webRules());
  const rule = rules.get(keyword.toLowerCase());
  if (rule?.queries.length) {
    // Without the space this may be any word's start, which is no reason to contact a site.
    const rows = siteRows(rule, terms, query.trimStart().length > keyword.length);
    const complete = terms ? undefined : (): string => `${keyword} `;
    return rows.map((row) => ({ ...row, complete, score: terms ? BELOW_NAME_STARTS : KEYWORD_ALONE }));
  }
  const address = keyword === "www" && terms && !rule ? withScheme(terms) : typedAddress(text);
  if (address)
    return [{ ...openingRow(`Open ${address}`, address, { Name: "web-browser" }), score: BELOW_NAME_STARTS }];
  const fallback = rules.get(settings().web.fallback.toLowerCase());
  return fallback
    ? siteRows(fallback, text, false).map((row) => ({ ...row, score: 0, lastResort: true }))
    : [];
}

function siteRows(rule: WebRule, terms: string, mayFetch: boolean): Row[] {
  return rule.queries.map((site) => {
    const icon = site.icon
      ? (siteIcon(site, mayFetch) ?? rule.icon)
      : (rule.icon ?? siteIcon(site, mayFetch));
    return openingRow(`${site.name}: ${terms}`.trimEnd(), fillAddress(site.query, terms), icon);
  });
}

function openingRow(name: string, address: string, icon: Icon | undefined): Row {
  return {
    name,
    description: address,
    icon,
    activate: async () => (await import("#desktop/opener.ts")).open(address),
    actions: () => [
      { name: "Copy address", activate: async () => (await import("#desktop/clipboard.ts")).copy(address) },
    ],
  };
}

/** The icon if it is in the cache. If not it is fetched meanwhile, for a later keystroke. */
function siteIcon({ name, query, icon }: WebRule["queries"][number], mayFetch: boolean): Icon | undefined {
  if (icon && !/^https?:\/\//.test(icon)) return { Name: icon };
  if (!settings().web.favicons) return undefined;
  const path = `${cacheDirectory}/${name.replace(/[/\0]|^\./g, "_").slice(0, MAX_ICON_NAME_LENGTH)}.ico`;
  if (statOf(path)?.size) return { Name: path };
  if (mayFetch) {
    inBackground(
      "web",
      import("./favicon.ts").then(({ fetchIconOnce }) => fetchIconOnce(path, fillAddress(query, ""), icon)),
    );
  }
  return undefined;
}
