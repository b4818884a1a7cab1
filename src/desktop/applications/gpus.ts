/** The machine's graphics cards, as switcheroo-control lists them. */
import * as v from "valibot";
import { messageOf } from "../../base/errors.ts";
import { log } from "../../disk/log.ts";
import type { Environment } from "../../process/processes.ts";
import type { GpuPreference } from "../../protocol/values.ts";

/** A context menu is waiting for the answer. */
const TIMEOUT_MS = 400;
const SERVICE = "net.hadess.SwitcherooControl";

const GpuSchema = v.object({
  Name: v.string(),
  Default: v.boolean(),
  /** Names and values in turn. */
  Environment: v.optional(v.array(v.string()), []),
});
export type Gpu = v.InferOutput<typeof GpuSchema>;

/** None where the service is missing or slow. */
export async function listGpus(): Promise<Gpu[]> {
  try {
    const { callOnce } = await import("../../ipc/dbus/bus.ts");
    const [properties] = await callOnce("system", {
      destination: SERVICE,
      path: "/net/hadess/SwitcherooControl",
      interface: "org.freedesktop.DBus.Properties",
      member: "GetAll",
      signature: "s",
      body: [SERVICE],
      autoStart: true,
      timeoutMs: TIMEOUT_MS,
    });
    return v.parse(v.object({ GPUs: v.array(GpuSchema) }), properties).GPUs;
  } catch (error) {
    log.debug("switcheroo-control", messageOf(error));
    return [];
  }
}

/** The variables that make a program use the preferred GPU. */
export async function gpuEnvironment(preference: GpuPreference): Promise<Environment> {
  if (preference === "Default") return {};
  const gpus = await listGpus();
  // With no service to ask, Mesa's own switch still finds a second card.
  if (gpus.length === 0 && preference === "NonDefault") return { DRI_PRIME: "1" };
  const gpu =
    preference === "NonDefault" ? gpus.find(({ Default }) => !Default) : gpus[preference.SpecificIdx];
  const list = gpu?.Environment ?? [];
  return Object.fromEntries(list.flatMap((name, at) => (at % 2 === 0 ? [[name, list[at + 1]]] : [])));
}
