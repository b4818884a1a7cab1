import { addsOwnThings, type Builtin } from "#plugin/builtin.ts";

export const bookmarks: Builtin = {
  id: "bookmarks",
  executable: "bookmarks",
  name: "Bookmarks",
  description: "Search your browsers' bookmarks by title or host: bm recipe",
  icon: { Name: "user-bookmarks-symbolic" },
  help: "bm ",
  order: "match",
  claim: (query) => (query.startsWith("bm ") ? "alone" : addsOwnThings(query)),
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./diagnose.ts")).diagnose(),
};
