import { settings } from "#config/settings.ts";
import { statOf } from "#disk/files.ts";
import { cacheDirectory } from "#disk/paths.ts";
import { fillAddress, typedAddress, withScheme } from "#formats/web-address.ts";
import { frontend, wholeFill } from "#frontends/frontend.ts";
import type { Action } from "#plugin/item.ts";
import type { Row } from "#plugin/row.ts";
import { inBackground } from "#process/background.ts";
import type { Icon } from "#protocol/values.ts";
import { Level } from "#ranking/match/matcher.ts";
import { ANY_ADDRESS } from "./defaults.ts";
import type { WebRule } from "./rule-file.ts";
import { webRules } from "./rules.ts";

const BROWSER: Icon = { Name: "applications-internet" };
const MAX_ICON_NAME_LENGTH = 60;

export function search(query: string): Row[] {
  const text = query.trim();
  const [keyword = ""] = text.split(/\s/, 1);
  const terms = text.slice(keyword.length).trim();
  const rules = webRules();
  const rule = rules.get(keyword.toLowerCase());
  if (rule?.queries.length) {
    // Without the space this may be any word's start, which is no reason to contact a site.
    const hasSpace = query.trimStart().length > keyword.length;
    const isUnseen = hasSpace && rule.matches.includes(keyword) && frontend().hidesWebRows;
    const matched = isUnseen ? Level.certain : terms ? Level.keyword : Level.keywordAlone;
    return placedAt(matched, siteRows(rule, keyword, terms, hasSpace));
  }
  const typed = typedAddress(text);
  const isSure = typed && (!typed.isDoubtful || isKnownSite(typed.address));
  const found = typed ? addressRows(text, typed.address) : [];
  if (isSure) return placedAt(Level.address, found);
  const fallback = settings().web.fallback.toLowerCase();
  const fallbackRule = rules.get(fallback);
  if (fallbackRule) found.push(...siteRows(fallbackRule, fallback, text, false));
  return placedAt(Level.fallback, found);
}

function placedAt(matched: number, rows: Row[]): Row[] {
  return rows.map((row) => ({ ...row, kind: "address", matched }));
}

/** A site that a keyword searches is no file name, whatever it looks like. */
function isKnownSite(address: string): boolean {
  const host = URL.parse(address)?.host;
  return [...webRules().values()].some(({ queries }) =>
    queries.some(({ query }) => URL.parse(fillAddress(query, ""))?.host === host),
  );
}

/** A whole address, as Tab fills it in, also lists what its menu has. */
function addressRows(text: string, address: string): Row[] {
  const row = openingRow(`Open ${address}`, address, BROWSER);
  if (text !== address) return [row];
  return [row, { ...copyAction(address), description: address, icon: { Name: "edit-copy" } }];
}

function siteRows(rule: WebRule, keyword: string, terms: string, mayFetch: boolean): Row[] {
  const fill = `${keyword} `;
  return rule.queries.map((site): Row => {
    if (site.query === ANY_ADDRESS) {
      if (terms) return openingRow(`Open ${withScheme(terms)}`, withScheme(terms), BROWSER);
      const hint = { name: site.name, description: `Type an address: ${fill}example.com`, icon: BROWSER };
      return { ...hint, activate: () => ({ fill }), complete: () => fill };
    }
    const icon = site.icon
      ? (siteIcon(site, mayFetch) ?? rule.icon)
      : (rule.icon ?? siteIcon(site, mayFetch));
    const row = openingRow(
      `${site.name}: ${terms}`.trimEnd(),
      fillAddress(site.query, terms),
      icon ?? BROWSER,
    );
    return terms ? row : { ...row, complete: () => fill };
  });
}

function openingRow(name: string, address: string, icon: Icon): Row {
  return {
    name,
    description: address,
    icon,
    activate: async () => (await import("#desktop/opener.ts")).open(address),
    complete: () => (typedAddress(address) ? wholeFill(address) : undefined),
    actions: () => [copyAction(address)],
  };
}

function copyAction(address: string): Action {
  return {
    name: "Copy address",
    activate: async () => (await import("#desktop/clipboard.ts")).copy(address),
  };
}

/** Gives the icon if it is in the cache. If not, it is fetched in the background for a later keystroke. */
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
