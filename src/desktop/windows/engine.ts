/** A source's windows as rows. Each is offered by its application and by its title, and the better one is shown. */

import { messageOf } from "../../base/errors.ts";
import { within } from "../../base/time.ts";
import { settings } from "../../config/settings.ts";
import { log } from "../../disk/log.ts";
import { isFrontendsWindow } from "../../frontends/profiles.ts";
import type { Engine } from "../../plugin/builtin.ts";
import type { Row } from "../../plugin/row.ts";
import { fieldsOf } from "../../ranking/match/fields.ts";
import { applications } from "../applications/catalogue.ts";
import { priorOf } from "../applications/prior.ts";
import { type Owner, ownersIn } from "./owner.ts";
import type { Window, WindowSource } from "./source.ts";

/** Long enough for the request to have gone out. */
const QUICK_REPLY_MS = 1;

export function windowEngine(name: string, source: WindowSource): Engine {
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
    async search(text) {
      const onlyHere = text === "" && settings().windows.current_workspace_only;
      const listing = list(text === "");
      // While the desktop takes its time, the applications that name the windows can be loaded.
      if (!(await within(QUICK_REPLY_MS, listing))) void applications();
      const windows = (await listing).filter(
        ({ appId, isElsewhere }) => !isFrontendsWindow(appId) && !(onlyHere && isElsewhere),
      );
      if (windows.length === 0) return [];
      const ownerOf = ownersIn(await applications());
      return windows.flatMap((window) => {
        const owner = ownerOf(window);
        const row = toRow(window, owner);
        return text === "" ? row : [byApplication(row, window, owner), byTitle(row, window)];
      });
    },
    stop: () => source.disconnect(),
  };
}

function byApplication(row: Row, { appId, appName }: Window, owner: Owner | undefined): Row {
  if (!owner?.entry)
    return { ...row, fields: fieldsOf({ names: [appName || owner?.name || appId], strict: true }) };
  return { ...row, owner: { ...owner.entry, prior: priorOf(owner.entry) } };
}

function byTitle(row: Row, { title }: Window): Row {
  const fields = fieldsOf({ names: [title], context: [row.description ?? ""], strict: true });
  return { ...row, kind: "title", fields };
}

function toRow(window: Window, owner: Owner | undefined): Row {
  const application = window.appName || owner?.name || window.appId;
  return {
    name: window.title || application,
    description: application,
    kind: "window",
    target: `window ${window.id}`,
    icon: { Name: owner?.icon || "application-x-executable" },
    window: window.id,
    async activate(): Promise<"close"> {
      await window.focus();
      return "close";
    },
    actions: async () => (await import("./menu.ts")).menuFor(window, owner),
    quit: () => window.close(),
  };
}
