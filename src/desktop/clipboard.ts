/** Copies through whichever tool this desktop has. */
import type { Finding } from "../plugin/finding.ts";
import { toolFinding } from "../plugin/finding.ts";
import { firstInstalled } from "../process/processes.ts";
import { launch } from "./launch.ts";

/** `type` is the MIME type of content that is not text. Throws what to install. */
export async function copy(content: string | Uint8Array, type?: string): Promise<"close"> {
  const { commands, packages } = copiers(type);
  const copier = firstInstalled(commands);
  if (copier) {
    launch(copier, { label: "Copying", input: content });
    return "close";
  }
  const { copyThroughDesktop } = await import("./clipboard-desktop.ts");
  if (!type && (await copyThroughDesktop(Buffer.from(content).toString()))) return "close";
  throw new Error(`To copy this, install ${packages}`);
}

/** What `doctor` says about copying. */
export async function copyingFinding(): Promise<Finding> {
  const { commands, packages } = copiers();
  const finding = toolFinding(
    "copying",
    commands.map(([program = ""]) => program),
    packages,
  );
  if (finding.level === "ok") return finding;
  const copier = await (await import("./clipboard-desktop.ts")).desktopCopier();
  return copier ? { level: "ok", message: `copying: ${copier}` } : finding;
}

/** On Wayland the X11 tools still reach the clipboard where there is an Xwayland. */
function copiers(type?: string): { commands: string[][]; packages: string } {
  const { WAYLAND_DISPLAY, DISPLAY, XDG_SESSION_TYPE } = process.env;
  const wayland = [["wl-copy", "--type", type ?? "text/plain"]];
  const xclip = ["xclip", "-selection", "clipboard"];
  const x11 = type ? [[...xclip, "-target", type]] : [xclip, ["xsel", "--clipboard", "--input"]];
  const all = [...wayland, ...x11];
  if (WAYLAND_DISPLAY || XDG_SESSION_TYPE === "wayland") {
    return { commands: DISPLAY ? all : wayland, packages: "wl-clipboard (wl-copy)" };
  }
  if (DISPLAY) return { commands: x11, packages: "xclip or xsel" };
  return { commands: all, packages: "wl-clipboard (wl-copy), xclip or xsel" };
}
