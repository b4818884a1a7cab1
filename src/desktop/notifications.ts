import { findProgram, start } from "../process/processes.ts";

/** Through `notify-send`, or else straight to the desktop's notification service. */
export async function notify(summary: string, text: string): Promise<void> {
  // Notification servers read the body as markup, and notify-send undoes backslash escapes in it.
  const body = text
    .replaceAll("\0", "")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
  if (findProgram("notify-send")) {
    const argv = [
      "notify-send",
      "--app-name=pop-launcher",
      "--icon=dialog-error",
      "--",
      summary,
      body.replaceAll("\\", "\\\\"),
    ];
    start(argv, ["ignore", "ignore", "ignore"]).unref();
    return;
  }
  const { callOnce } = await import("../ipc/dbus/bus.ts");
  await callOnce("session", {
    destination: "org.freedesktop.Notifications",
    path: "/org/freedesktop/Notifications",
    interface: "org.freedesktop.Notifications",
    member: "Notify",
    signature: "susssasa{sv}i",
    body: ["pop-launcher", 0, "dialog-error", summary, body, [], [], -1],
    autoStart: true,
  });
}
