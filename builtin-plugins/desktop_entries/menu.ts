/** An application's context menu: its actions, then the choice of GPU. */

import type { Application } from "#desktop/applications/application.ts";
import { listGpus } from "#desktop/applications/gpus.ts";
import { readEntry } from "#desktop/applications/start.ts";
import { asString } from "#formats/desktop-entry.ts";
import type { Action } from "#plugin/item.ts";
import { gpuChoices } from "./gpu-choices.ts";
import { launchAction } from "./launch.ts";

export async function menuFor(application: Application): Promise<Action[]> {
  const entry = readEntry(application.path);
  const actions = Array.from(entry.actions(), ([id, action]) => ({
    name: asString(entry.translate("Name", action)),
    activate: () => launchAction(application, id),
  }));
  return [...actions, ...gpuChoices(application, await listGpus())];
}
