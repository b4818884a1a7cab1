/** Leaves a start to the frontend, which can give the new window the focus, wherever it would get it right. */
import type { Application } from "#desktop/applications/application.ts";
import { gpuEnvironment } from "#desktop/applications/gpus.ts";
import { readEntry, startEntry, usualGpu } from "#desktop/applications/start.ts";
import { launch } from "#desktop/launch.ts";
import { Sources } from "#disk/sources.ts";
import type { Outcome } from "#plugin/item.ts";
import type { GpuPreference } from "#protocol/values.ts";
import { actionNameForFrontend, frontendCanStart } from "./frontend-limits.ts";

export async function launchApplication(application: Application, chosen?: GpuPreference): Promise<Outcome> {
  const { path, name, standalone } = application;
  const gpu = chosen ?? usualGpu(application);
  requireTrusted(application);
  if (standalone === "program") {
    launch([path], { label: name, env: await gpuEnvironment(gpu) });
    return "close";
  }
  const entry = readEntry(path);
  // Pop Shell finds an entry by its ID alone, which a shortcut does not have.
  if (!standalone && frontendCanStart(entry))
    return { launch: { path: entry.path, gpu_preference: gpu, action_name: null } };
  await startEntry(entry, { gpu });
  return "close";
}

export async function launchAction(application: Application, id: string): Promise<Outcome> {
  requireTrusted(application);
  const entry = readEntry(application.path);
  const action = entry.actions().get(id);
  if (!action) throw new Error(`${entry.path} no longer has the action ${id}`);
  const gpu = usualGpu(application);
  const name = !application.standalone && actionNameForFrontend(entry, action);
  if (name) return { launch: { path: entry.path, gpu_preference: gpu, action_name: name } };
  await startEntry(entry, { action, gpu });
  return "close";
}

/** The list can be older than the file. */
function requireTrusted({ path, standalone }: Application): void {
  if (standalone && !new Sources().hasProgram(path))
    throw new Error(`${path} is gone, or no longer executable`);
}
