/** Leaves a start to the frontend, which can give the new window the focus, wherever it would get it right. */
import type { Application } from "#desktop/applications/application.ts";
import { readEntry, startEntry } from "#desktop/applications/start.ts";
import type { Outcome } from "#plugin/item.ts";
import type { GpuPreference } from "#protocol/values.ts";
import { actionNameForFrontend, frontendCanStart } from "./frontend-limits.ts";

export async function launchApplication(application: Application, chosen?: GpuPreference): Promise<Outcome> {
  const entry = readEntry(application.path);
  const gpu = chosen ?? usualGpu(application);
  if (frontendCanStart(entry))
    return { launch: { path: entry.path, gpu_preference: gpu, action_name: null } };
  await startEntry(entry, { gpu });
  return "close";
}

export async function launchAction(application: Application, id: string): Promise<Outcome> {
  const entry = readEntry(application.path);
  const action = entry.actions().get(id);
  if (!action) throw new Error(`${entry.path} no longer has the action ${id}`);
  const gpu = usualGpu(application);
  const name = actionNameForFrontend(entry, action);
  if (name) return { launch: { path: entry.path, gpu_preference: gpu, action_name: name } };
  await startEntry(entry, { action, gpu });
  return "close";
}

function usualGpu({ nonDefaultGpu }: Application): GpuPreference {
  return nonDefaultGpu ? "NonDefault" : "Default";
}
