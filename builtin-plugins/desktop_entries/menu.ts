/** An application's context menu: its actions, the choice of GPU, and Hide. */

import type { Application } from "#desktop/applications/application.ts";
import { listGpus } from "#desktop/applications/gpus.ts";
import { readEntry } from "#desktop/applications/start.ts";
import { asString } from "#formats/desktop-entry.ts";
import type { RowAction } from "#plugin/row.ts";
import { gpuChoices } from "./gpu-choices.ts";
import { hide } from "./hide.ts";
import { launchAction } from "./launch.ts";

export async function menuFor(application: Application): Promise<RowAction[]> {
  return [
    ...(application.standalone === "program" ? [] : actionsOf(application)),
    ...gpuChoices(application, await listGpus()),
    { name: "Hide", key: null, activate: () => hide(application) },
  ];
}

function actionsOf(application: Application): RowAction[] {
  const entry = readEntry(application.path);
  return Array.from(entry.actions(), ([id, action]) => ({
    name: asString(entry.translate("Name", action)),
    activate: () => launchAction(application, id),
  }));
}
