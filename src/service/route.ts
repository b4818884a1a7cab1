/** Who is asked a query, and how many rows are shown for it. */

import { settings } from "../config/settings.ts";
import { MIN_EXTRA_LENGTH, type ServiceOptions } from "../plugin/builtin.ts";
import { problemRow } from "../plugin/item.ts";
import { type Claim, type Plugin, Priority } from "../plugin/plugin.ts";
import { withKeywordAlone } from "./keyword-alone.ts";

export const MAX_QUERY_LENGTH = 4096;

export interface Asked {
  plugin: Plugin;
  claim: Exclude<Claim, "none">;
}

export interface Route {
  /** As the frontend sent it. */
  text: string;
  /** The same, but empty if it has only spaces. */
  query: string;
  /** In the order in which leading lists are shown. */
  asked: Asked[];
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

export function route(text: string, plugins: readonly Plugin[], options: ServiceOptions): Route {
  if (text.length > MAX_QUERY_LENGTH) {
    return { text: "?", query: "?", asked: [{ plugin: REFUSAL, claim: "alone" }], limit: 1, plugins };
  }
  const query = text.trim() === "" ? "" : text;
  const asked = whoIsAsked(query, plugins);
  return { text, query, asked, limit: limitFor(query, asked, options), plugins };
}

/** In `plugins` the user's come before the built-ins, so theirs is the first say on a keyword. */
function whoIsAsked(query: string, plugins: readonly Plugin[]): Asked[] {
  let asked: Asked[] = [];
  /** Whether the text starts with the keyword of a user's plugin, which a built-in then gives up. */
  let isTaken = false;
  for (const plugin of plugins) {
    const claim = plugin.claim(query);
    const yields = isTaken && plugin.builtin;
    if (!plugin.builtin) isTaken ||= hasKeywordOf(plugin, claim, query);
    if (claim === "none") {
      if (!yields && listsForKeywordAlone(plugin, query, plugins))
        asked.push({ plugin: withKeywordAlone(plugin, `${query} `), claim: "keyword" });
    } else if (claim !== "alone" && claim !== "keyword") {
      asked.push({ plugin, claim });
    } else if (!yields) {
      asked = [{ plugin, claim }, ...(claim === "keyword" ? stillAsked(query, asked) : [])];
      break;
    }
  }
  // Nothing is added to a list that was asked for by its keyword.
  if (isTaken || asked.some(({ claim }) => claim === "keyword"))
    asked = asked.filter(({ claim }) => claim !== "extra");
  const userLeads = asked.some(({ plugin, claim }) => claim === "lead" && !plugin.builtin);
  const precedence = ({ plugin }: Asked): number => (plugin.builtin ? -1 : plugin.priority);
  return userLeads ? asked.sort((a, b) => precedence(b) - precedence(a)) : asked;
}

function hasKeywordOf(plugin: Plugin, claim: Claim, query: string): boolean {
  if (claim === "lead" || isKeywordAlone(plugin, query)) return true;
  return claim === "share" && plugin.terms?.(query) !== undefined;
}

/** The keyword without its space, which some frontends trim away. */
function isKeywordAlone({ help }: Plugin, query: string): boolean {
  return help?.length === query.length + 1 && help === `${query} `;
}

/** A built-in lists nothing for its keyword alone where a user's plugin would take it with the space. */
function listsForKeywordAlone(plugin: Plugin, query: string, plugins: readonly Plugin[]): boolean {
  if (!isKeywordAlone(plugin, query)) return false;
  return !plugin.builtin || whoIsAsked(`${query} `, plugins).some((each) => each.plugin === plugin);
}

/** The built-ins that are matched by name, once enough follows the keyword to tell a name from its terms. */
function stillAsked(query: string, asked: Asked[]): Asked[] {
  if (query.slice(query.indexOf(" ")).trim().length < MIN_EXTRA_LENGTH) return [];
  return asked.filter(({ plugin, claim }) => plugin.builtin && plugin.order === "match" && claim === "share");
}

/** Whether both ask the same plugins for as many rows. A `withKeywordAlone` copy counts as its plugin. */
export function isSameRoute(a: Route, b: Route): boolean {
  const hosted = ({ plugins, asked }: Route): (Plugin | undefined)[] =>
    asked.map(({ plugin }) =>
      plugins.includes(plugin) ? plugin : plugins.find(({ id }) => id === plugin.id),
    );
  const [before, now] = [hosted(a), hosted(b)];
  return (
    a.limit === b.limit && before.length === now.length && before.every((plugin, at) => plugin === now[at])
  );
}

function limitFor(query: string, asked: Asked[], options: ServiceOptions): number {
  const { max_open, max_files, max_search } = settings();
  if (query === "") return options.maxOpen ?? max_open;
  const long =
    options.maxSearch === undefined &&
    asked.some(({ plugin, claim }) => plugin.longList && claim !== "keyword");
  if (long || query.startsWith("/") || query.startsWith("~")) return options.maxFiles ?? max_files;
  return options.maxSearch ?? max_search;
}
