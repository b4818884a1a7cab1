/** The clipboard managers that answer on the session bus. */
import { messageOf } from "../base/errors.ts";
import { busSocket } from "../ipc/dbus/address.ts";
import type { Call } from "../ipc/dbus/bus.ts";

export type Service = Pick<Call, "destination" | "path" | "interface">;

export const KLIPPER: Service = {
  destination: "org.kde.klipper",
  path: "/klipper",
  interface: "org.kde.klipper.klipper",
};

export const GPASTE_2: Service = {
  destination: "org.gnome.GPaste",
  path: "/org/gnome/GPaste",
  interface: "org.gnome.GPaste2",
};
export const GPASTE_3: Service = { ...GPASTE_2, interface: "org.gnome.GPaste3" };

/** The name is taken, by another version of the service. */
const OTHER_VERSION = /\.Error\.Unknown(Method|Interface|Object)\b/;

/** The reply; or nothing if no such service runs. It is never started for the call. */
export async function callIfRunning(
  service: Service,
  member: string,
  text?: string,
): Promise<unknown[] | undefined> {
  if (busSocket("session") === undefined) return undefined;
  const { Bus, BusError, isAbsent } = await import("../ipc/dbus/bus.ts");
  const bus = new Bus("session");
  try {
    return await bus.call({
      ...service,
      member,
      ...(text !== undefined && { signature: "s", body: [text] }),
    });
  } catch (error) {
    const isBusDead = bus.name === undefined;
    if (isBusDead || isAbsent(error) || OTHER_VERSION.test(messageOf(error))) return undefined;
    // What follows an error's name is the service's own text, which may quote the clipboard.
    if (error instanceof BusError)
      throw new Error(`${service.destination} answered ${error.message.split(":")[0]}`);
    throw error;
  } finally {
    bus.close();
  }
}
