/**
 * Moves a program into a systemd scope of its own, named by systemd's "Desktop Environment
 * Integration". Left in our control group, it would be killed with the launcher's unit.
 */
import { messageOf } from "../base/errors.ts";
import { log } from "../disk/log.ts";
import type { Bus } from "../ipc/dbus/bus.ts";
import { inBackground } from "../process/background.ts";
import { controlGroupOf, familyOf } from "../process/family.ts";

/** Our exit waits for these, so a manager that hangs must not be waited for long. */
const CALL_TIMEOUT_MS = 1000;
const MOVE_TIMEOUT_MS = 400;
const MOVE_POLL_MS = 5;
/** Each round is for the children that were born during the one before it. */
const MAX_ROUNDS = 4;
/** A unit's whole name may have 255 bytes. */
const MAX_ID_LENGTH = 200;

export interface Scoped {
  /** A desktop ID without `.desktop`, or a program's name. */
  id: string;
  label: string;
  /** A process that `start` has just started. */
  leader: number;
  /** Further processes that it cannot live without. */
  companions?: number[];
  /** Its stderr as `/proc` names it, if no other program has the same. */
  errorPipe?: string;
}

/** Returns at once: the program is already running. Where no user manager runs, nothing happens. */
export function ownScope(program: Scoped): void {
  inBackground(
    "scope",
    move(program).catch((error: unknown) => log.debug(program.label, `it has no scope: ${messageOf(error)}`)),
  );
}

async function move({ id, label, leader, companions = [], errorPipe }: Scoped): Promise<void> {
  const bus = new (await import("../ipc/dbus/bus.ts")).Bus("session");
  const ours = controlGroupOf("self");
  const isStillHere = (pid: number): boolean => controlGroupOf(pid) === ours;
  try {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const family = familyOf(leader, errorPipe).filter(isStillHere);
      if (family.length === 0) return;
      const pids = [...family, ...companions.filter(isStillHere)];
      try {
        await startScope(bus, scopeName(id), label, pids);
      } catch (error) {
        // systemd refuses them all if one has ended meanwhile.
        if (pids.every(isStillHere)) throw error;
        continue;
      }
      // systemd answers before it has moved them.
      for (const deadline = performance.now() + MOVE_TIMEOUT_MS; pids.some(isStillHere); ) {
        if (performance.now() > deadline) throw new Error("systemd did not move it");
        await Bun.sleep(MOVE_POLL_MS);
      }
    }
  } finally {
    bus.close();
  }
}

function startScope(bus: Bus, name: string, label: string, pids: number[]): Promise<unknown> {
  const properties = [
    ["Description", ["s", label.replaceAll("\0", "").toWellFormed()]],
    ["PIDs", ["au", pids]],
    ["Slice", ["s", "app.slice"]],
    ["CollectMode", ["s", "inactive-or-failed"]],
  ];
  return bus.call({
    destination: "org.freedesktop.systemd1",
    path: "/org/freedesktop/systemd1",
    interface: "org.freedesktop.systemd1.Manager",
    member: "StartTransientUnit",
    signature: "ssa(sv)a(sa(sv))",
    body: [name, "fail", properties, []],
    timeoutMs: CALL_TIMEOUT_MS,
  });
}

/** Dashes set off the parts of the name, so within a part they are escaped. */
function scopeName(id: string): string {
  const escaped = Buffer.from(id || "program")
    .toString("latin1")
    .replace(/[^\w.:]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`)
    .slice(0, MAX_ID_LENGTH)
    .replace(/\\x?.?$/, "");
  const random = Math.floor(Math.random() * 2 ** 48).toString(16);
  return `app-pop_launcher-${escaped}-${random}.scope`;
}
