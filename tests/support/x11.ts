/** Real window managers on an Xvfb that wants a cookie, with xterm windows, behind the desktops' controls. */
import { randomBytes, randomInt } from "node:crypto";
import { $ } from "bun";
import { startBus } from "./desktops.ts";
import { eventually, lacks, onCleanUp, which } from "./sandbox.ts";

export function lacksX11(...more) {
  return lacks("Xvfb", "xauth", "xterm", "xdotool", "xprop", ...more);
}

/** A sandbox keeps its display's number, so that a running service can meet a restarted server. */
export async function startXvfb(box, ...options) {
  box.env.DISPLAY ??= `:${randomInt(1000, 50_000)}`;
  const XAUTHORITY = box.write("../cookies");
  box.env.XAUTHORITY = XAUTHORITY;
  await $`xauth -f ${XAUTHORITY} add ${box.env.DISPLAY} . ${randomBytes(16).toString("hex")}`.quiet();
  const argv = [
    which("Xvfb"),
    box.env.DISPLAY,
    "-auth",
    XAUTHORITY,
    "-nolisten",
    "tcp",
    "-noreset",
    "-displayfd",
    "1",
  ];
  const server = box.spawn([...argv, "-screen", "0", "640x480x24", ...options]);
  const stop = () => {
    server.kill("SIGCONT");
    // On SIGTERM it removes its socket.
    server.kill();
    return server.exited;
  };
  onCleanUp(stop);
  await server.stdout.getReader().read();
  return { server, stop };
}

async function managedBy(box, argv) {
  const { server, stop } = await startXvfb(box);
  const env = {
    ...box.env,
    PATH: "/usr/bin:/bin",
    LANG: "C.UTF-8",
    XDG_DATA_DIRS: "/usr/share",
    XDG_RUNTIME_DIR: box.root,
    WAYLAND_DISPLAY: undefined,
    KWIN_COMPOSE: "N",
  };
  const manager = box.spawn(argv, { env, stdout: "ignore" });
  const run = async (...words) => (await $`${words}`.env(env).quiet().text()).trim();
  const idsIn = async (property) =>
    ((await run("xprop", "-root", property)).match(/0x\w+/g) ?? []).map(Number);
  await eventually(async () => (await idsIn("_NET_SUPPORTING_WM_CHECK")).length > 0);
  const ids = new Map();
  async function titles() {
    const [[active], open] = await Promise.all([idsIn("_NET_ACTIVE_WINDOW"), idsIn("_NET_CLIENT_LIST")]);
    return [...ids]
      .filter(([, id]) => open.includes(id))
      .sort(([, a], [, b]) => (b === active) - (a === active))
      .map(([title]) => title);
  }
  async function focus(title) {
    await eventually(async () => {
      await run("xdotool", "windowactivate", ids.get(title));
      return (await idsIn("_NET_ACTIVE_WINDOW"))[0] === ids.get(title);
    });
  }
  const terminals = new Map();
  return {
    process: server,
    manager,
    run,
    ids,
    titles,
    focus,
    set: (title, property, format, value) =>
      run("xprop", "-id", ids.get(title), "-f", property, format, "-set", property, value),
    async open(app, title, instance = app) {
      const known = await idsIn("_NET_CLIENT_LIST");
      terminals.set(
        title,
        box.spawn(["xterm", "-class", app, "-name", instance, "-T", title, "-e", "sleep", "100"], { env }),
      );
      const isNew = (id) => !known.includes(id);
      ids.set(title, await eventually(async () => (await idsIn("_NET_CLIENT_LIST")).find(isNew) ?? false));
      await focus(title);
    },
    async close(title) {
      terminals.get(title).kill();
      await eventually(async () => !(await titles()).includes(title));
    },
    async stop() {
      manager.kill("SIGKILL");
      await Promise.all([manager.exited, stop()]);
    },
  };
}

export function openbox(box) {
  return managedBy(box, ["openbox", "--sm-disable"]);
}

export function i3(box) {
  box.env.XDG_CURRENT_DESKTOP = "i3";
  return managedBy(box, [
    "i3",
    "-c",
    box.write("../i3.conf", "# i3 config file (v4)\nfont fixed\nfocus_follows_mouse no\n"),
  ]);
}

/** KWin has the same runner and scripts on X11 as on Wayland, so the launcher is only told that it is on Wayland. */
export async function kwin(box) {
  Object.assign(box.env, { XDG_CURRENT_DESKTOP: "KDE", WAYLAND_DISPLAY: `${box.root}/no-compositor` });
  const daemon = await startBus(box);
  const desktop = await managedBy(box, ["kwin_x11"]);
  // KWin manages windows a moment before it takes scripts.
  const ask = "gdbus call -e -d org.kde.KWin -o /Scripting -m org.kde.kwin.Scripting.isScriptLoaded none";
  await eventually(() => desktop.run(...ask.split(" ")));
  return {
    ...desktop,
    process: desktop.manager,
    /** xterm states a title in compound text, which KWin does not read. Today's toolkits use UTF-8. */
    async open(app, title) {
      await desktop.open(app, title);
      await desktop.set(title, "_NET_WM_NAME", "8u", title);
    },
    async stop() {
      await desktop.stop();
      daemon.kill();
      await daemon.exited;
    },
  };
}
