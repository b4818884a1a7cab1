/** A source's windows as rows, placed by their application or else by their title. */

import { messageOf } from "../../base/errors.ts";
import { settings } from "../../config/settings.ts";
import { log } from "../../disk/log.ts";
import type { Engine } from "../../plugin/builtin.ts";
import type { Row } from "../../plugin/row.ts";
import { fieldsOf } from "../../ranking/match/fields.ts";
import {
  isNamedOutright,
  LEVEL_STEP,
  Level,
  levelOf,
  match,
  NAMED_OUTRIGHT,
  parseQuery,
  type Query,
} from "../../ranking/match/matcher.ts";
import { applications } from "../applications/catalogue.ts";
import { type Owner, ownersIn } from "./owner.ts";
import type { Window, WindowSource } from "./source.ts";

/** COSMIC lifts every window row to the top, so a weak match must give none. */
const WEAKEST_APPLICATION_MATCH = Level.purposeStart;
/** Under every application whose name matches in any way, and over those that only a comment finds. */
const TITLE_MATCH = Level.scattered - LEVEL_STEP / 10;

/** The one known frontend that opens as an ordinary window, and would list itself. */
const FRONTEND_CLASS = "onagre";

export function windowEngine(name: string, source: WindowSource, forCosmic: boolean): Engine {
  /** By whether the order is needed. Keystrokes share one request, so that none pile up at a slow desktop. */
  const listings = new Map<boolean, Promise<Window[]>>();
  const list = (needsOrder: boolean): Promise<Window[]> =>
    listings.getOrInsertComputed(needsOrder, () =>
      source
        .list(needsOrder)
        .catch((error: unknown) => {
          log.debug(name, messageOf(error));
          return [];
        })
        .finally(() => listings.delete(needsOrder)),
    );
  return {
    async search(text, { limit }) {
      const onlyHere = text === "" && settings().windows.current_workspace_only;
      const windows = (await list(text === "")).filter(
        ({ appId, isElsewhere }) => appId.toLowerCase() !== FRONTEND_CLASS && !(onlyHere && isElsewhere),
      );
      if (windows.length === 0) return [];
      const ownerOf = ownersIn(await applications());
      const query = parseQuery(text);
      const rows = windows.flatMap((window) => {
        const owner = ownerOf(window);
        const place = text === "" ? {} : placeOf(query, window, owner);
        return place ? { ...toRow(window, owner, forCosmic), ...place } : [];
      });
      return text === "" && forCosmic ? rows.slice(0, limit).reverse() : rows;
    },
    stop: () => source.disconnect(),
  };
}

function placeOf(
  query: Query,
  { title, appId, appName }: Window,
  owner: Owner | undefined,
): Partial<Row> | undefined {
  const name = owner?.name ?? appName ?? appId;
  const byOwner = owner?.fields ? match(query, owner.fields) : 0;
  if (owner && byOwner >= WEAKEST_APPLICATION_MATCH)
    return { score: byOwner, above: { key: owner.id, name } };
  const byName = match(query, fieldsOf({ names: [appName ?? name], strict: true }));
  if (byName > 0) return { score: byName };
  const byTitle = match(query, fieldsOf({ names: [title], keywords: [name], strict: true }));
  if (isNamedOutright(query, byTitle)) return { score: NAMED_OUTRIGHT };
  return byTitle > 0 ? { score: TITLE_MATCH + levelOf(byTitle) / Level.exact } : undefined;
}

function toRow(window: Window, owner: Owner | undefined, forCosmic: boolean): Row {
  const application = window.appName || owner?.name || window.appId;
  const title = window.title || application;
  return {
    name: forCosmic ? application || title : title,
    description: forCosmic ? title : application,
    icon: { Name: owner?.icon || "application-x-executable" },
    window: window.id,
    async activate(): Promise<"close"> {
      await window.focus();
      return "close";
    },
    actions: async () => (await import("./menu.ts")).menuFor(window, owner?.fields && owner),
    quit: () => window.close(),
  };
}
