import { candidates } from "#desktop/documents/candidates.ts";
import type { Entry } from "#desktop/documents/name-list.ts";
import { hasEnoughLetters } from "#desktop/documents/word-starts.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { type Awaitable, problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { fieldsOf } from "#ranking/match/fields.ts";
import { Level, match, parseQuery } from "#ranking/match/matcher.ts";
import { addressNeedles, hostOf, shortAddress, withoutLead } from "./address.ts";
import { type Catalogue, catalogue } from "./catalogue.ts";

const KEYWORD = "bm ";
const KEY_PREFIX = "bookmarks:";

export function search(query: string, { limit }: SearchContext): Awaitable<Row[]> {
  const rowsFrom = (known: Catalogue): Row[] =>
    query.startsWith(KEYWORD) ? afterKeyword(query, known, limit) : withNoPrefix(query, known, limit);
  const known = catalogue();
  return known instanceof Promise ? known.then(rowsFrom) : rowsFrom(known);
}

export async function warm(): Promise<void> {
  await catalogue();
}

function withNoPrefix(query: string, known: Catalogue, limit: number): Row[] {
  const text = withoutLead(query);
  if (known.shelves.length === 0 || !hasEnoughLetters(text)) return [];
  return lookUp(known, query, text, addressNeedles(text), limit);
}

/**
 * Where no word starts with the text, it may stand inside one. The rows get their scores here, since
 * the service would match the keyword too.
 */
function afterKeyword(query: string, known: Catalogue, limit: number): Row[] {
  const text = withoutLead(query.slice(KEYWORD.length));
  const needles = addressNeedles(text);
  const anywhere = needles.map((needle) => needle.trim());
  const atStarts = lookUp(known, query, text, needles, limit);
  const rows = atStarts.length > 0 ? atStarts : lookUp(known, query, text, anywhere, limit);
  if (rows.length === 0) return explanation(known, text).map((row) => ({ ...row, matched: Level.inside }));
  const terms = parseQuery(text);
  return rows.map((row) => ({
    ...row,
    matched: Math.max(row.fields ? match(terms, row.fields) : 0, Level.inside),
  }));
}

function lookUp(
  { shelves }: Catalogue,
  typed: string,
  text: string,
  needles: string[],
  count: number,
): Row[] {
  const lists = shelves.map(({ list }) => list);
  return candidates(lists, { keyPrefix: KEY_PREFIX, typed, text, needles, count }).map(toRow);
}

function explanation({ shelves, problems }: Catalogue, text: string): Row[] {
  if (problems.length > 0)
    return problems.map(({ file, message }) => problemRow(`Cannot read ${abbreviateHome(file)}`, message));
  if (shelves.length > 0 && text.trim() !== "") return [];
  return [problemRow("No bookmarks found", "They are read from Firefox, Chromium and their relatives")];
}

function toRow([url, name]: Entry): Row {
  return {
    name,
    description: shortAddress(url),
    icon: { Name: "text-html" },
    key: KEY_PREFIX + url,
    kind: "bookmark",
    target: url,
    copyText: url,
    // With the scheme and `www`, an address matches however it was typed.
    fields: fieldsOf({ names: [name], keywords: [hostOf(url), "https www"], strict: true }),
    activate: async () => (await import("#desktop/opener.ts")).open(url),
    async actions() {
      const { copy } = await import("#desktop/clipboard.ts");
      return [{ name: "Copy address", activate: () => copy(url) }];
    },
  };
}
