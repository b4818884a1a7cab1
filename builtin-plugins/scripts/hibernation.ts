/** Whether this machine can hibernate. Most cannot, for want of swap or because of Secure Boot. */
import { messageOf } from "#base/errors.ts";
import { log } from "#disk/log.ts";
import { callOnce } from "#ipc/dbus/bus.ts";

/** Less than the first list waits for a built-in, so that the other scripts are never late. */
const TIMEOUT_MS = 400;

export async function canHibernate(): Promise<boolean> {
  try {
    const [answer] = await callOnce("system", {
      destination: "org.freedesktop.login1",
      path: "/org/freedesktop/login1",
      interface: "org.freedesktop.login1.Manager",
      member: "CanHibernate",
      timeoutMs: TIMEOUT_MS,
    });
    return answer === "yes";
  } catch (error) {
    log.debug("Scripts", `CanHibernate: ${messageOf(error)}`);
    return false;
  }
}
