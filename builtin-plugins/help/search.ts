import type { SearchContext } from "../../src/plugin/plugin.ts";
import type { Row } from "../../src/plugin/row.ts";
import { fieldsOf } from "../../src/ranking/fields.ts";
import { match, parseQuery } from "../../src/ranking/matcher.ts";

/** `?` lists every plugin with a help text; `?words` those that match. */
export function search(text: string, { plugins }: SearchContext): Row[] {
  const query = parseQuery(text.slice(1));
  return plugins.flatMap(({ name, description, icon, help }) => {
    if (!help) return [];
    const fields = fieldsOf({ names: [name, help], comments: [description] });
    if (query.words.length > 0 && match(query, fields) === 0) return [];
    return { name, description, icon, activate: () => ({ fill: help }), complete: () => help };
  });
}
