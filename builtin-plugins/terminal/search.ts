/** Says which texts are commands. Most are none, so the code for the rows is loaded when one is. */
import { whenReady } from "#base/time.ts";
import type { Catalogue } from "#desktop/applications/application.ts";
import { applications } from "#desktop/applications/catalogue.ts";
import type { Awaitable } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { startsWithProgram } from "./command-line.ts";
import { PREFIXES } from "./prefixes.ts";

export { rest, warm } from "./installed.ts";

/** Several words, of which one after the first could be a file or an address. */
const MAY_NAME_TARGET = /\s\S*[./~:]/;

export function search(query: string, context: SearchContext): Awaitable<Row[]> {
  const prefix = PREFIXES.find((each) => query.startsWith(each));
  if (prefix) return import("./prefixed.ts").then(({ rowsBehind }) => rowsBehind(prefix, query, context));
  const text = query.trim();
  const isCommand = startsWithProgram(text);
  const mayNameTarget = MAY_NAME_TARGET.test(text);
  if (!isCommand && !mayNameTarget) return [];
  const rowsWith = (catalogue: Catalogue): Row[] => [
    ...(mayNameTarget
      ? (require("./with-targets.ts") as typeof import("./with-targets.ts")).applicationRows(
          text,
          catalogue,
          isCommand,
        )
      : []),
    ...(isCommand
      ? (require("./unprefixed.ts") as typeof import("./unprefixed.ts")).commandRows(text, catalogue, context)
      : []),
  ];
  return whenReady(applications(), rowsWith);
}
