import { whenReady } from "#base/time.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { type Awaitable, problemRow } from "#plugin/item.ts";
import { pickedWords, thingsNamedBy, wordsAround } from "#plugin/own-things.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import type { WordIndex } from "#ranking/index/word-index.ts";
import { filedAs, Mark, thingsFor } from "#ranking/match/filing.ts";
import { Level, match, parseQuery, type Query } from "#ranking/match/matcher.ts";
import { shortAddress } from "./address.ts";
import { type Entry, fieldsFor, KEY_PREFIX, WIDE_MARK } from "./bookmark.ts";
import { type Catalogue, catalogue } from "./catalogue.ts";
import type { Store } from "./stores.ts";
import { KEYWORD, termsOf } from "./terms.ts";

const MARKS: string[] = [Mark.name, Mark.other, WIDE_MARK];
/** A dot or a slash between two words shows that an address is being typed. */
const ADDRESS = /[\p{L}\d][./][\p{L}\d]/u;

export function search(text: string, context: SearchContext): Awaitable<Row[]> {
  return whenReady(catalogue(), (read) => rowsFor(text, read, context));
}

export async function warm(): Promise<void> {
  await catalogue();
}

function rowsFor(text: string, known: Catalogue, { limit, favoured }: SearchContext): Row[] {
  const hasKeyword = text.startsWith(KEYWORD);
  if (known.shelves.length === 0 && !hasKeyword) return [];
  const query = parseQuery(termsOf(text));
  if (query.phrase === "" && !hasKeyword) return [];
  const isWide = hasKeyword || ADDRESS.test(text);
  const rowsOf = (find: (index: WordIndex) => number[]): Row[] =>
    known.shelves.flatMap(({ store, list }) =>
      [...new Set(find(list.index))].map((thing) => toRow(list.entry(thing), store, isWide)),
    );
  const picked = pickedWords(KEY_PREFIX, query, favoured(), limit);
  const rows = rowsOf((index) => [
    ...index.find([picked]),
    ...(isWide ? widely(index, query, limit) : thingsNamedBy(index, query, limit)),
  ]);
  if (!hasKeyword || rows.some(({ fields }) => query.phrase === "" || (fields && match(query, fields))))
    return rows;
  // Only bookmarks were asked for, so a word may also stand inside another.
  const inside = rowsOf((index) => {
    const needs = query.words.map(({ text: word }) => wordsAround(index, MARKS, word));
    return index.find(needs, limit);
  });
  if (inside.length === 0)
    return [...rows, ...explanation(known, query).map((row) => ({ ...row, matched: Level.keyword }))];
  return [...rows, ...inside.map((row) => ({ ...row, matched: Level.inside }))];
}

function widely(index: WordIndex, query: Query, most: number): number[] {
  const anywhere = query.words.map(({ text }) => MARKS.map((mark) => filedAs(mark, text)));
  return [...thingsFor(index, query, most), ...index.find(anywhere, most)];
}

function explanation({ shelves, problems }: Catalogue, { phrase }: Query): Row[] {
  if (problems.length > 0)
    return problems.map(({ file, message }) => problemRow(`Cannot read ${abbreviateHome(file)}`, message));
  if (shelves.length > 0 && phrase !== "") return [];
  return [
    problemRow("No bookmarks found", "They are read from Firefox, Chromium, their relatives and qutebrowser"),
  ];
}

function toRow(entry: Entry, store: Store, isWide: boolean): Row {
  const { url, title, hasPassword } = entry;
  return {
    name: title,
    description: shortAddress(url),
    icon: { Name: "text-html" },
    key: KEY_PREFIX + url,
    kind: "bookmark",
    target: url,
    copyText: url,
    fields: fieldsFor(entry, isWide),
    async activate() {
      const address = hasPassword ? await (await import("./shelves.ts")).withPassword(url, store) : url;
      return (await import("#desktop/opener.ts")).open(address);
    },
    async actions() {
      const { copy } = await import("#desktop/clipboard.ts");
      return [{ name: "Copy address", activate: () => copy(url) }];
    },
  };
}
