/** A window's context menu. */
import { asBoolean } from "../../formats/desktop-entry.ts";
import type { Action } from "../../plugin/item.ts";
import type { Application } from "../applications/application.ts";
import { readEntry, startEntry, usualGpu } from "../applications/start.ts";
import { programsOf } from "../programs/applications.ts";
import { readPrograms } from "../programs/programs.ts";
import { askToEnd } from "../programs/questions.ts";
import type { Owner } from "./owner.ts";
import type { Window } from "./source.ts";

/** The id or the English name of the action that opens a plain window. */
const NEW_WINDOW = /^(open[-_ ]?(an?[-_ ])?)?(new[-_ ]?(empty[-_ ]?)?window|window[-_ ]?new)$/i;

export async function menuFor(window: Window, owner?: Owner): Promise<Action[]> {
  const close: Action = { name: "Close", activate: () => window.close().then(() => "close") };
  return [close, ...(owner?.entry ? newWindow(owner) : []), ...(await forceQuit(window, owner))];
}

/** An application without such an action is started again, unless it says that it has only one window. */
function newWindow(application: Application): Action[] {
  const entry = readEntry(application.path);
  const [, action] =
    entry
      .actions()
      .entries()
      .find(([id, group]) => NEW_WINDOW.test(id) || NEW_WINDOW.test(group.get("Name") ?? "")) ?? [];
  const isSingle = asBoolean(entry.main.get("SingleMainWindow") ?? entry.main.get("X-GNOME-SingleWindow"));
  if (!action && isSingle) return [];
  const gpu = usualGpu(application);
  return [{ name: "New window", activate: () => startEntry(entry, { action, gpu }).then(() => "close") }];
}

/**
 * Where the desktop tells no window's process, it is the application's, if just one of that runs. Another
 * user's program and the session's own parts are not among the programs.
 */
async function forceQuit({ pid: askPid }: Window, owner?: Owner): Promise<Action[]> {
  const [pid, programs] = await Promise.all([askPid?.(), readPrograms()]);
  const found = !askPid && owner ? programsOf(owner, programs) : programs.filter((each) => each.pid === pid);
  return found.length === 1 ? [{ name: "Force quit", activate: () => askToEnd(found, "KILL") }] : [];
}
