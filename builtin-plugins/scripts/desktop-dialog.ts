/** Whether the desktop will itself ask before a shipped script ends the session. */
import { capture } from "#process/capture.ts";
import { findProgram } from "#process/processes.ts";

const GSETTINGS_TIMEOUT_MS = 1000;

/** In the order in which the shipped scripts look for them, and spelt as they spell them. */
const DIALOGS = [
  { desktop: "COSMIC", program: "cosmic-osd", isOn: async (): Promise<boolean> => true },
  { desktop: "GNOME", program: "gnome-session-quit", isOn: gnomePrompts },
];

export async function desktopAsks(shippedText: string): Promise<boolean> {
  const desktops = (process.env.XDG_CURRENT_DESKTOP ?? "").split(":");
  const dialog = DIALOGS.find(({ desktop }) => desktops.includes(desktop));
  if (!dialog || !shippedText.includes(`exec ${dialog.program} `) || !findProgram(dialog.program))
    return false;
  return dialog.isOn();
}

/** With `logout-prompt` off, GNOME also restarts and powers off without a word. It is on by default. */
async function gnomePrompts(): Promise<boolean> {
  if (!findProgram("gsettings")) return true;
  const { stdout, exited } = await capture(
    ["gsettings", "get", "org.gnome.SessionManager", "logout-prompt"],
    {
      timeoutMs: GSETTINGS_TIMEOUT_MS,
    },
  );
  return exited === true && stdout.toString().trim() !== "false";
}
