/** What KWin tells only its scripts. Its runner lists windows by their age, and names no process. */
import { evaluateInKwin } from "./script.ts";

/** Plasma 6 has `windowList` and a window's `desktops`; Plasma 5 `clientList` and a desktop's number. */
const STACK = `Array.from(workspace.windowList ? workspace.windowList() : workspace.clientList())
  .sort((a, b) => b.active - a.active || b.stackingOrder - a.stackingOrder)
  .map((window) => {
    var current = workspace.currentDesktop;
    var onDesktop = window.onAllDesktops ||
      (current.id ? Array.from(window.desktops).some((each) => each.id === current.id) : window.desktop === current);
    var inActivity = !window.activities || window.activities.length === 0 ||
      Array.from(window.activities).includes(workspace.currentActivity);
    return {
      uuid: String(window.internalId),
      isElsewhere: !(onDesktop && inActivity),
      pid: /XdgToplevel/.test(String(window)) ? window.pid : undefined,
    };
  })`;

export interface Stacked {
  uuid: string;
  isElsewhere: boolean;
  /** Only of a Wayland window, where the kernel told it. An X11 window states what it likes. */
  pid?: number;
}

/** The focused window, and then the others from the top down, which follows their use. */
export async function readStack(timeoutMs: number): Promise<Stacked[]> {
  return (await evaluateInKwin(STACK, timeoutMs)) as Stacked[];
}
