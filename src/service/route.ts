/** Who is asked a query, and how many rows are shown for it. */
import { settings } from "../config/settings.ts";
import type { ServiceOptions } from "../plugin/builtin.ts";
import { problemRow } from "../plugin/item.ts";
import { type Claim, type Plugin, Priority } from "../plugin/plugin.ts";

export const MAX_QUERY_LENGTH = 4096;

export interface Route {
  query: string;
  /** In the order in which leading lists are shown. */
  asked: { plugin: Plugin; claim: Claim }[];
  limit: number;
  plugins: readonly Plugin[];
}

const REFUSAL: Plugin = {
  id: "service",
  name: "pop-launcher",
  description: "",
  order: "keep",
  priority: Priority.Default,
  claim: () => "alone",
  search: () => [problemRow("The text is too long", `The limit is ${MAX_QUERY_LENGTH} characters`)],
};

/** `plugins` holds the users' before the built-ins. */
export function route(text: string, plugins: readonly Plugin[], options: ServiceOptions): Route {
  if (text.length > MAX_QUERY_LENGTH) {
    return { query: "?", asked: [{ plugin: REFUSAL, claim: "alone" }], limit: 1, plugins };
  }
  const query = text.trim() === "" ? "" : text;
  let asked: Route["asked"] = [];
  let userLeads = false;
  for (const plugin of plugins) {
    const claim = plugin.claim(query);
    // A user's trigger takes a built-in's prefix away from it.
    if (claim === "none" || (claim === "alone" && plugin.builtin && userLeads)) continue;
    if (claim === "alone") {
      asked = [{ plugin, claim }];
      break;
    }
    userLeads ||= claim === "lead" && !plugin.builtin;
    asked.push({ plugin, claim });
  }
  const precedence = ({ plugin }: Route["asked"][number]): number => (plugin.builtin ? -1 : plugin.priority);
  if (userLeads) asked.sort((a, b) => precedence(b) - precedence(a));
  return { query, asked, limit: limitFor(query, asked, options), plugins };
}

function limitFor(query: string, asked: Route["asked"], options: ServiceOptions): number {
  const { max_open, max_files, max_search } = settings();
  if (query === "") return options.maxOpen ?? max_open;
  const long = options.maxSearch === undefined && asked.some(({ plugin }) => plugin.longList);
  if (long || query.startsWith("/") || query.startsWith("~")) return options.maxFiles ?? max_files;
  return options.maxSearch ?? max_search;
}
