/** Adds a table's loose matches to a list that the true ones have not filled. */
import { match } from "./match/close.ts";
import { Level, lowered } from "./match/levels.ts";
import { doubtsAbout, matchMended, matchPart, partsOf, WEAKEST_RETYPED } from "./match/loose.ts";
import type { Query } from "./match/query.ts";
import type { List, Ranked } from "./order.ts";
import type { Shortlist } from "./shortlist.ts";
import type { Table } from "./table.ts";

export function offerLooseMatches<L extends List>(
  shortlist: Shortlist<L>,
  list: L,
  table: Table,
  query: Query,
): void {
  const found = doubtsAbout(query).retyped.flatMap((form) =>
    shortlist.bestFor(list, table, form, match, WEAKEST_RETYPED),
  );
  offerLowered(shortlist, table, found, Level.layout);
  if (shortlist.isFullAbove(list, Level.layout)) return;
  for (const at of table.fields.guessed(query))
    shortlist.offerAt(list, table, at, matchMended(query, table.fields.get(at)));
}

export function offerPartialMatches<L extends List>(
  shortlist: Shortlist<L>,
  list: L,
  table: Table,
  query: Query,
): void {
  const found = partsOf(query).flatMap((part) =>
    shortlist.bestFor(list, table, part, matchPart, Level.purpose),
  );
  offerLowered(shortlist, table, found, Level.partial);
}

function offerLowered<L extends List>(
  shortlist: Shortlist<L>,
  table: Table,
  found: Ranked<L>[],
  level: number,
): void {
  for (const { list, matched, arrival } of found.sort((a, b) => b.matched - a.matched))
    shortlist.offerAt(list, table, arrival, lowered(matched, level));
}
