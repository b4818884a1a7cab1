import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { fieldsOf } from "#ranking/match/fields.ts";
import { match, parseQuery } from "#ranking/match/matcher.ts";

/** `?` lists every plugin with a help text; `?words` those that match. */
export function search(text: string, { plugins }: SearchContext): Row[] {
  const query = parseQuery(text.slice(1));
  return plugins.flatMap(({ name, description, icon, help }) => {
    if (help === undefined) return [];
    const fields = fieldsOf({ names: [name, help], comments: [description] });
    if (query.words.length > 0 && match(query, fields) === 0) return [];
    return { name, description, icon, activate: () => ({ fill: help }), complete: () => help };
  });
}
