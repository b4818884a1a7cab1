/** An application's context menu: its actions, then the choice of GPU. */

import { isCosmic } from "#base/session.ts";
import type { Application } from "#desktop/applications/application.ts";
import { type Gpu, listGpus } from "#desktop/applications/gpus.ts";
import { readEntry, startEntry } from "#desktop/applications/start.ts";
import { asString } from "#formats/desktop-entry.ts";
import type { Action, Outcome } from "#plugin/item.ts";
import type { GpuPreference } from "#protocol/values.ts";

export async function menuFor(application: Application): Promise<Action[]> {
  const { path, nonDefaultGpu } = application;
  const entry = readEntry(path);
  const gpu = nonDefaultGpu ? "NonDefault" : "Default";
  const actions = Array.from(entry.actions().values(), (action) => ({
    name: asString(entry.translate("Name", action)),
    async activate(): Promise<Outcome> {
      // Only COSMIC reads `action_name`, and it compares it with the untranslated name.
      if (isCosmic())
        return { launch: { path, gpu_preference: gpu, action_name: asString(action.get("Name")) } };
      await startEntry(entry, { action, gpu });
      return "close";
    },
  }));
  return [...actions, ...gpuChoices(application, await listGpus())];
}

function gpuChoices({ path, nonDefaultGpu }: Application, gpus: Gpu[]): Action[] {
  if (gpus.length < 2) return [];
  const choice = (gpu: Gpu | undefined, gpu_preference: GpuPreference, mark: string = ""): Action => ({
    name: `Launch using ${gpu?.Name ?? "the other graphics card"}${mark}`,
    activate: () => ({ launch: { path, gpu_preference, action_name: null } }),
  });
  const usual = gpus.find(({ Default }) => Default);
  const other = gpus.find(({ Default }) => !Default);
  if (!isCosmic()) return [nonDefaultGpu ? choice(usual, "Default") : choice(other, "NonDefault")];
  const preferred = nonDefaultGpu ? other : usual;
  return gpus.map((gpu, SpecificIdx) => choice(gpu, { SpecificIdx }, gpu === preferred ? " (default)" : ""));
}
