/** A source's windows as rows, placed by their application or else by their title. */

import { messageOf } from "../../base/errors.ts";
import { derived } from "../../disk/live.ts";
import { log } from "../../disk/log.ts";
import type { Engine } from "../../plugin/builtin.ts";
import type { Row } from "../../plugin/row.ts";
import { type Fields, fieldsOf } from "../../ranking/match/fields.ts";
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
import type { Catalogue, Identity } from "../applications/application.ts";
import { applications } from "../applications/catalogue.ts";
import type { Window, WindowSource } from "./source.ts";

/** COSMIC lifts every window row to the top, so a weak match must give none. */
const WEAKEST_APPLICATION_MATCH = Level.purposeStart;
/** Under every application whose name matches in any way, and over those that only a comment finds. */
const TITLE_MATCH = Level.scattered - LEVEL_STEP / 10;

/** The one known frontend that opens as an ordinary window, and would list itself. */
const FRONTEND_CLASS = "onagre";

/** Some programs give each window a class of its own. */
const MAX_KNOWN_CLASSES = 500;

/** An application that is not listed has no fields. */
type Owner = Identity & { fields?: Fields };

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
      const windows = (await list(text === "")).filter(({ appId }) => appId.toLowerCase() !== FRONTEND_CLASS);
      if (windows.length === 0) return [];
      const ownerFor = ownersIn(await applications());
      const query = parseQuery(text);
      const rows = windows.flatMap((window) => {
        const owner = [...(window.betterIds ?? []), window.appId].map(ownerFor).find(Boolean);
        const place = text === "" ? {} : placeOf(query, window, owner);
        return place ? { ...toRow(window, owner, forCosmic), ...place } : [];
      });
      return text === "" && forCosmic ? rows.slice(0, limit).reverse() : rows;
    },
    stop: () => source.disconnect(),
  };
}

/** Every keystroke lists the same windows again, so each class is looked up once. */
const ownersIn = derived((catalogue: Catalogue) => {
  const owners = new Map<string, Owner | undefined>();
  return (appId: string): Owner | undefined => {
    if (owners.size > MAX_KNOWN_CLASSES) owners.clear();
    return owners.getOrInsertComputed(appId, () => ownerOf(appId, catalogue));
  };
});

/** A window names its application by the desktop ID, or else by its `StartupWMClass`. */
function ownerOf(appId: string, catalogue: Catalogue): Owner | undefined {
  const bare = appId.replace(/\.desktop$/i, "");
  const having = (key: "id" | "wmClass", text: string): number | undefined =>
    catalogue.called(text).find((at) => catalogue.get(at)[key]?.toLowerCase() === text.toLowerCase());
  const at =
    having("id", `${bare}.desktop`) ??
    having("wmClass", bare) ??
    having("id", `${appId}.desktop`) ??
    having("wmClass", appId);
  if (at === undefined) return undefined;
  return { ...catalogue.get(at), fields: at < catalogue.fields.size ? catalogue.fields.get(at) : undefined };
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
    quit: () => window.close(),
  };
}
