/** The graphics cards that an application can be started on. */
import type { Application } from "#desktop/applications/application.ts";
import type { Gpu } from "#desktop/applications/gpus.ts";
import { frontend } from "#frontends/frontend.ts";
import type { Action } from "#plugin/item.ts";
import type { GpuPreference } from "#protocol/values.ts";

export function gpuChoices(application: Application, gpus: Gpu[]): Action[] {
  if (gpus.length < 2 || application.isLink) return [];
  const choice = (gpu: Gpu | undefined, preference: GpuPreference, mark: string = ""): Action => ({
    name: `Launch using ${gpu?.Name ?? "the other graphics card"}${mark}`,
    activate: async () => (await import("./launch.ts")).launchApplication(application, preference),
  });
  const { nonDefaultGpu } = application;
  const usual = gpus.find(({ Default }) => Default);
  const other = gpus.find(({ Default }) => !Default);
  if (!frontend().entries.choosesAnyGpu)
    return [nonDefaultGpu ? choice(usual, "Default") : choice(other, "NonDefault")];
  const preferred = nonDefaultGpu ? other : usual;
  return gpus.map((gpu, SpecificIdx) => choice(gpu, { SpecificIdx }, gpu === preferred ? " (default)" : ""));
}
