/** A source's windows as rows, placed by their application or else by their title. */

import { messageOf } from "../../base/errors.ts";
import { derived } from "../../disk/live.ts";
import { log } from "../../disk/log.ts";
import type { Engine } from "../../plugin/builtin.ts";
import type { Row } from "../../plugin/row.ts";
import { fieldsOf } from "../../ranking/fields.ts";
import { LEVEL_STEP, Level, levelOf, match, parseQuery, type Query } from "../../ranking/matcher.ts";
import type { Application, Catalogue, Identity } from "../applications/application.ts";
import { applications } from "../applications/catalogue.ts";
import type { Window, WindowSource } from "./source.ts";

/** COSMIC lifts every window row to the top, so a weak match must give none. */
const WEAKEST_APPLICATION_MATCH = Level.purposeStart;
/** Under every application whose name matches in any way, and over those that only a comment finds. */
const TITLE_MATCH = Level.scattered - LEVEL_STEP / 10;

type Owner = Identity & Partial<Application>;

export function windowEngine(name: string, source: WindowSource, forCosmic: boolean): Engine {
  let listing: Promise<Window[]> | undefined;
  /** Keystrokes share one request, so that none pile up at a slow desktop. */
  const list = (): Promise<Window[]> => {
    listing ??= source
      .list()
      .catch((error: unknown) => {
        log.debug(name, messageOf(error));
        return [];
      })
      .finally(() => {
        listing = undefined;
      });
    return listing;
  };
  return {
    async search(text, { limit }) {
      const windows = await list();
      if (windows.length === 0) return [];
      const owners = ownersOf(await applications());
      const query = parseQuery(text);
      const rows = windows.flatMap((window) => {
        const owner =
          owners.get(window.appId.toLowerCase().replace(/\.desktop$/, "")) ??
          owners.get(window.appId.toLowerCase());
        const place = text === "" ? {} : placeOf(query, window, owner);
        return place ? { ...toRow(window, owner, forCosmic), ...place } : [];
      });
      return text === "" && forCosmic ? rows.slice(0, limit).reverse() : rows;
    },
    stop: () => source.disconnect(),
  };
}

/** Applications by what a window may call them. Later keys win: the ID over `StartupWMClass`. */
const ownersOf = derived(({ listed, unlisted }: Catalogue): Map<string, Owner> => {
  const all = [...listed, ...unlisted].reverse();
  const owners = new Map<string, Owner>();
  for (const application of all)
    if (application.wmClass) owners.set(application.wmClass.toLowerCase(), application);
  for (const application of all)
    owners.set(application.id.slice(0, -".desktop".length).toLowerCase(), application);
  return owners;
});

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
