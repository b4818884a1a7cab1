import { addsOwnThings, type Builtin } from "#plugin/builtin.ts";
import { KEYWORD, termsOf } from "./terms.ts";

export const bookmarks: Builtin = {
  id: "bookmarks",
  executable: "bookmarks",
  name: "Bookmarks",
  description: "Search your browsers' bookmarks by title, address, folder or tag: bm recipe",
  icon: { Name: "user-bookmarks-symbolic" },
  help: KEYWORD,
  order: "match",
  // The keyword without its space is claimed by nobody, and the service then asks for the whole list.
  claim: (query) =>
    query.startsWith(KEYWORD) ? "alone" : `${query} ` === KEYWORD ? "none" : addsOwnThings(query),
  terms: termsOf,
  load: () => import("./search.ts"),
  discard: async () => (await import("./catalogue.ts")).discard(),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
