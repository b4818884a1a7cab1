/** Real D-Bus daemons and compositors for a sandbox, each behind the same few controls. */
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { $ } from "bun";
import { Frontend } from "./frontend.ts";
import { eventually, onCleanUp, ROOT, which } from "./sandbox.ts";

/** Stand-ins print JSON lines too, so the frontend's reader serves for them. */
export async function standIn(argv, env) {
  const peer = new Frontend(argv, { env, strict: false });
  onCleanUp(() => {
    peer.child.kill("SIGCONT");
    return peer.end();
  });
  await peer.next();
  return peer;
}

/** One private daemon stands for both the session bus and the system bus. It starts only what `../services` names. */
export async function startBus(box) {
  const address = `unix:path=${box.root}/bus`;
  const policy =
    '<policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>';
  const config = box.write(
    "../bus.conf",
    `<busconfig><listen>${address}</listen><servicedir>${box.root}/services</servicedir>${policy}</busconfig>`,
  );
  rmSync(`${box.root}/bus`, { force: true });
  mkdirSync(`${box.root}/services`, { recursive: true });
  Object.assign(box.env, { DBUS_SESSION_BUS_ADDRESS: address, DBUS_SYSTEM_BUS_ADDRESS: address });
  const daemon = box.spawn([which("dbus-daemon"), `--config-file=${config}`, "--print-address"]);
  await daemon.stdout.getReader().read();
  return daemon;
}

export function busService(box, service, state = []) {
  return standIn(
    [which("python3"), `${ROOT}/tests/fixtures/bus_services.py`, service, JSON.stringify(state)],
    box.env,
  );
}

function controls(peer, ...others) {
  async function tell(...words) {
    peer.taken = peer.responses.length;
    peer.write(`${words.join("\t")}\n`);
    for (;;) {
      const [kind, titles] = await peer.next();
      if (kind === "Titles") return titles;
    }
  }
  return {
    process: peer.child,
    open: (app, title) => tell("open", app, title),
    focus: (title) => tell("focus", title),
    close: (title) => tell("close", title),
    move: (title, workspace) => tell("move", title, workspace),
    titles: () => tell("list"),
    async stop() {
      await peer.end();
      for (const other of others) other.kill();
      await Promise.all(others.map((other) => other.exited));
    },
  };
}

export async function popShell(box) {
  box.env.XDG_CURRENT_DESKTOP = "pop:GNOME";
  const daemon = await startBus(box);
  return controls(await busService(box, "shell"), daemon);
}

export async function cosmic(box, ...options) {
  const folder = `${box.root}/compositor`;
  if (!box.has(folder)) {
    mkdirSync(folder);
    const protocol = `${ROOT}/tests/fixtures/wayland/toplevels.xml`;
    await $`wayland-scanner server-header ${protocol} toplevels.h`.cwd(folder).quiet();
    await $`wayland-scanner private-code ${protocol} toplevels.c`.cwd(folder).quiet();
    await $`cc -I. -o run ${ROOT}/tests/fixtures/cosmic_compositor.c toplevels.c -lwayland-server`.cwd(
      folder,
    );
  }
  Object.assign(box.env, {
    XDG_CURRENT_DESKTOP: "COSMIC",
    XDG_RUNTIME_DIR: folder,
    WAYLAND_DISPLAY: "wayland-1",
  });
  return controls(await standIn([`${folder}/run`, "wayland-1", ...options], box.env));
}

export async function sway(box) {
  const folder = `${box.root}/run`;
  rmSync(folder, { recursive: true, force: true });
  const config = box.write(`${folder}/config`, "xwayland disable\n");
  chmodSync(box.root, 0o755);
  chmodSync(folder, 0o777);
  Object.assign(box.env, {
    XDG_CURRENT_DESKTOP: "sway",
    XDG_RUNTIME_DIR: folder,
    WAYLAND_DISPLAY: "wayland-1",
  });
  const env = {
    PATH: "/usr/bin:/bin",
    LANG: "C.UTF-8",
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    SWAYSOCK: `${folder}/ipc`,
  };
  const headless = { WLR_BACKENDS: "headless", WLR_RENDERER: "pixman", WLR_LIBINPUT_NO_DEVICES: "1" };
  // sway refuses to run as root.
  const asUser =
    process.getuid() === 0 ? ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"] : [];
  const compositor = box.spawn([...asUser, "sway", "--config", config], { env: { ...env, ...headless } });
  const swaymsg = (...args) => $`swaymsg --raw ${args}`.env(env).quiet().json();
  const leaves = (node) => (node.pid ? [node] : node.nodes.flatMap(leaves));
  const titles = async () =>
    leaves(await swaymsg("-t", "get_tree"))
      .sort((a, b) => b.focused - a.focused)
      .map(({ name }) => name);
  await eventually(titles);
  return {
    process: compositor,
    titles,
    async open(app, title) {
      box.spawn(["foot", "--app-id", app, "--title", title, "sleep", "100"], {
        env: { ...env, WAYLAND_DISPLAY: "wayland-1" },
      });
      await eventually(async () => (await titles())[0] === title);
    },
    focus: (title) => swaymsg(`[title="^${title}$"] focus`),
    async close(title) {
      await swaymsg(`[title="^${title}$"] kill`);
      await eventually(async () => !(await titles()).includes(title));
    },
    stop() {
      compositor.kill();
      return compositor.exited;
    },
  };
}
