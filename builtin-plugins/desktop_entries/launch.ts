/** Leaves a start to the frontend, which can give the new window the focus, wherever it would get it right. */
import { isUtf8 } from "node:buffer";
import { isCosmic } from "#base/session.ts";
import type { Application } from "#desktop/applications/application.ts";
import type { Entry } from "#desktop/applications/entry.ts";
import { mustStartOurselves, readEntry, startEntry } from "#desktop/applications/start.ts";
import { isOnagre } from "#desktop/frontend.ts";
import { readBytes } from "#disk/files.ts";
import type { Group } from "#formats/desktop-entry.ts";
import type { Outcome } from "#plugin/item.ts";
import type { GpuPreference } from "#protocol/values.ts";

/** A comment, a heading, or a key with no blank around it or its value. */
const PLAIN_LINE = /^(?:|#.*|\[[^\]]+\]|[\w-]+(?:\[[^\]]+\])?=(?:\S(?:.*\S)?)?)$/;

export async function launchApplication(application: Application, chosen?: GpuPreference): Promise<Outcome> {
  const entry = readEntry(application.path);
  const gpu = chosen ?? usualGpu(application);
  // Onagre does not read `gpu_preference`.
  if (!mustStartOurselves(entry) && !(chosen && isOnagre()))
    return { launch: { path: entry.path, gpu_preference: gpu, action_name: null } };
  await startEntry(entry, { gpu });
  return "close";
}

export async function launchAction(application: Application, id: string): Promise<Outcome> {
  const entry = readEntry(application.path);
  const action = entry.actions().get(id);
  if (!action) throw new Error(`${entry.path} no longer has the action ${id}`);
  const gpu = usualGpu(application);
  // Only COSMIC reads `action_name`.
  const name = isCosmic() && !mustStartOurselves(entry, action) && nameForCosmic(entry, action);
  if (name) return { launch: { path: entry.path, gpu_preference: gpu, action_name: name } };
  await startEntry(entry, { action, gpu });
  return "close";
}

function usualGpu({ nonDefaultGpu }: Application): GpuPreference {
  return nonDefaultGpu ? "NonDefault" : "Default";
}

/**
 * The name by which COSMIC is sure to find this action. It starts the first action of a name, which it
 * reads with no language but through the entry's gettext domain, and with a stricter parser than ours.
 */
function nameForCosmic({ path, main, actions }: Entry, action: Group): string | undefined {
  const name = action.get("Name") ?? "";
  const isFirst = [...actions().values()].find((each) => each.get("Name") === name) === action;
  if (!isFirst || name.includes("\\") || main.has("X-Ubuntu-Gettext-Domain")) return undefined;
  const bytes = readBytes(path);
  const lines = bytes.toString().split("\n");
  const isPlain = isUtf8(bytes) && lines.every((line) => PLAIN_LINE.test(line));
  return isPlain && !/\s;|;\s/.test(main.get("Actions") ?? "") ? name : undefined;
}
