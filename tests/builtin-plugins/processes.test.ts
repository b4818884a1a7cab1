/** Other people's processes run beside these tests, so every program here has a name of its own. */
import { expect, test } from "bun:test";
import { desktopIdOf } from "../../src/desktop/programs/applications.ts";
import { sessionParts } from "../../src/desktop/programs/session-parts.ts";
import { Frontend } from "../support/frontend.ts";
import {
  BINARY,
  CONFIG,
  eventually,
  HISTORY,
  isAlive,
  names,
  onCleanUp,
  Sandbox,
  which,
} from "../support/sandbox.ts";

const unique = () => `zq${crypto.randomUUID().slice(0, 8)}`;
const found = (service, text) => service.search(text, (rows) => rows.length > 0);

/** Runs Python code as a program of that name, once it has printed its first line. */
async function program(box, name, code = "print(flush=True)") {
  const source = `#!${which("python3")}\nimport os, signal, socket, subprocess, time\n${code}\ntime.sleep(60)\n`;
  const child = box.spawn([box.write(name, source, 0o755)], { detached: true });
  const { value } = await child.stdout.getReader().read();
  return { child, said: JSON.parse(Buffer.from(value).toString().trim() || "null") };
}

/** Says the PIDs of two helpers, and of a program that it only started. */
const FAMILY = `memory = b"x" * 50_000_000
helpers = [subprocess.Popen(["sleep", "30"]).pid for _ in range(2)]
print([*helpers, subprocess.Popen(["sleep", "30"], start_new_session=True).pid], flush=True)`;

test("a program and its children are one row, which asks first and then sends TERM", async () => {
  const [box, name] = [new Sandbox(), `${unique()}-with-a-long-name`];
  const { child, said } = await program(box, name, FAMILY);
  onCleanUp(() => {
    for (const pid of said.filter(isAlive)) process.kill(pid);
  });
  const service = box.start();
  const rows = await found(service, `kill ${name.slice(0, 10)}`);
  expect(names(rows)).toEqual([name]);
  expect(rows[0].description).toMatch(new RegExp(`^[5-7]\\d MB · PID ${child.pid} · 3 processes`));
  const { Update: question } = await service.ask({ Activate: 0 });
  expect(names(question)).toEqual([`End ${name}`, "Cancel", `Force quit ${name} (KILL)`]);
  expect(await service.ask({ Activate: 1 })).toBe("Close");
  expect(isAlive(child.pid)).toBe(true);
  await service.pick(`kill ${child.pid}`, name);
  expect(await service.ask({ Activate: 0 })).toBe("Close");
  await child.exited;
  expect(child.signalCode).toBe("SIGTERM");
  await eventually(() => !isAlive(said[0]) && !isAlive(said[1]));
  expect(isAlive(said[2])).toBe(true);
  expect(box.has(HISTORY)).toBe(false);
});

test("KILL is the third answer, or typed as -9", async () => {
  const box = new Sandbox();
  const stubborn = "signal.signal(signal.SIGTERM, signal.SIG_IGN); print(flush=True)";
  const [one, other] = [unique(), unique()];
  const children = [(await program(box, one, stubborn)).child, (await program(box, other, stubborn)).child];
  const service = box.start();
  await service.pick(`kill ${one}`, one);
  await service.ask({ Activate: 2 });
  box.write(CONFIG, "confirm = false");
  const unasked = box.start();
  expect(await unasked.names("kill ")).toEqual(["Type a program's name, or :port"]);
  expect(await unasked.pick(`kill -9 ${other}`, other)).toBe("Close");
  for (const child of children) {
    await child.exited;
    expect(child.signalCode).toBe("SIGKILL");
  }
});

test("a stopped program gets to see TERM", async () => {
  const [box, name] = [new Sandbox(), unique()];
  const { child } = await program(
    box,
    name,
    "signal.signal(signal.SIGTERM, lambda *_: os._exit(7)); print(flush=True)",
  );
  child.kill("SIGSTOP");
  const service = box.start();
  await service.pick(`kill ${name}`, name);
  await service.ask({ Activate: 0 });
  expect(await child.exited).toBe(7);
});

test("a port finds who listens on it, and not who is connected to it", async () => {
  const [box, name] = [new Sandbox(), unique()];
  const listen =
    'server = socket.create_server(("127.0.0.1", 0)); print(server.getsockname()[1], flush=True)';
  const { said: port } = await program(box, name, listen);
  const connect = `client = socket.create_connection(("127.0.0.1", ${port})); print(client.getsockname()[1], flush=True)`;
  const { said: clientPort } = await program(box, unique(), connect);
  expect(await box.search(`kill :${port}`)).toMatchObject([
    { name, description: expect.stringContaining(`port ${port}`) },
  ]);
  expect(await box.names(`kill :${clientPort}`)).toEqual([]);
});

test("arguments count only where no name matches, and typos never", async () => {
  const [box, name, other] = [new Sandbox(), unique(), unique()];
  await program(box, name);
  await program(box, `notes-${name}/${other}`);
  expect(await box.names(`kill ${name}`)).toEqual([name]);
  expect(await box.names(`kill notes-${name}`)).toEqual([other]);
  expect(await box.names(`kill ${name.replace("q", "w")}`)).toEqual([]);
});

test("neither we nor the frontend are listed, nor is a frontend in a pipeline ended", async () => {
  const [box, parent, reader] = [new Sandbox(), unique(), unique()];
  const script = box.write(parent, `#!/bin/sh\n'${BINARY}' | '${box.link(reader, which("cat"))}'\n`, 0o755);
  const service = new Frontend([script], { env: box.env });
  onCleanUp(() => service.exit());
  await service.pick(`kill ${reader}`, reader);
  expect(names((await service.ask({ Activate: 0 })).Update)).toEqual([
    `${reader} shows this list, and is not ended from it`,
  ]);
  for (const text of [parent, service.child.pid])
    expect(await service.names(`kill ${text}`)).not.toContain(parent);
  const direct = box.start();
  expect(await direct.names(`kill ${direct.child.pid}`)).not.toContain("pop-launcher");
});

test("a program is found by its application's name, and not by another use of its interpreter", async () => {
  const [box, name, script] = [new Sandbox(), unique(), `${unique()}.py`];
  box.app("editor", { Name: "Quux Text Editor", Exec: `env A=b ${box.path(name)} --new %U` });
  box.app("player", { Name: "Quux Player", Exec: `python3 ${box.path(script)}` });
  box.app("idle", { Name: "Quux Idle", Exec: "python3 /opt/idle.py" });
  await program(box, name);
  const file = box.write(script, "import time; print(flush=True); time.sleep(60)");
  await box
    .spawn([which("python3"), file], { detached: true })
    .stdout.getReader()
    .read();
  expect(await box.search("kill quux editor")).toMatchObject([
    { name, description: expect.stringMatching(/^Quux Text Editor · /) },
  ]);
  expect(await box.names("kill quux pl")).toEqual([`python3 ${script}`]);
  expect(await box.names("kill quux idle")).toEqual([]);
});

test.each([
  ["app-gnome-google\\x2dchrome-4242.scope", "google-chrome.desktop"],
  ["app-flatpak-org.example.Paint-99.scope", "org.example.Paint.desktop"],
  ["app-org.kde.kate-1f2e.scope", "org.kde.kate.desktop"],
  ["app-org.kde.kate@1f2e.service", "org.kde.kate.desktop"],
  ["session-2.scope", ""],
])("the unit %s is that of %j", (unit, id) => {
  expect(desktopIdOf(`/user.slice/app.slice/${unit}`)).toBe(id);
});

test("several of one name can be ended together, after a question", async () => {
  const [box, name] = [new Sandbox(), unique()];
  const children = [];
  for (const folder of "abc") children.push((await program(box, `${folder}/${name}`)).child);
  const { child: other } = await program(box, `${name}-2`);
  const all = `End all 3 ${name}`;
  expect(await box.names(`kill ${name}`)).toEqual([name, name, name, `${name}-2`, all]);
  expect(await box.names(`kill ${name}-2`)).toEqual([`${name}-2`]);
  const service = box.start(["--max-search", "2"]);
  const { Update: question } = await service.pick(`kill ${name}`, all);
  expect(children.every(({ pid }) => isAlive(pid))).toBe(true);
  children[0].kill("SIGTERM");
  expect(await service.ask({ Activate: question.find((row) => row.name === all).id })).toBe("Close");
  await Promise.all(children.map((child) => child.exited));
  expect(isAlive(other.pid)).toBe(true);
});

test("the session's parts are not offered, but what they started is", async () => {
  const box = new Sandbox();
  for (const part of ["cosmic-comp", "gnome-session-binary", "plasmashell", "xfce4-panel", "Hyprland"]) {
    const { child } = await program(box, part);
    expect(await box.names(`kill ${child.pid}`)).not.toContain(part);
  }
  const started = 'print(subprocess.Popen(["cat"]).pid, flush=True)';
  expect(await box.names(`kill ${(await program(box, "cosmic-panel", started)).said}`)).toContain("cat");
  const { child: editor } = await program(box, "cosmic-edit");
  expect(await box.names(`kill ${editor.pid}`)).toContain("cosmic-edit");
});

test("kill cos offers none of COSMIC's own parts, whatever the desktop is called", async () => {
  const box = new Sandbox();
  const parts = [];
  for (const name of "comp session panel launcher settings-daemon applet-audio".split(" "))
    parts.push((await program(box, `cosmic-${name}`)).child.pid);
  parts.push((await program(box, "xdg-desktop-portal-cosmic")).child.pid);
  const { child: editor } = await program(box, "cosmic-edit");
  for (const XDG_CURRENT_DESKTOP of ["COSMIC", "GNOME", ""]) {
    const rows = await box.search("kill cos", { XDG_CURRENT_DESKTOP }, ["--max-search", "99"]);
    const pids = rows.map(({ description }) => Number(/PID (\d+)/.exec(description)?.[1]));
    expect([pids.includes(editor.pid), pids.filter((pid) => parts.includes(pid))]).toEqual([true, []]);
  }
});

test("whoever serves our display or our bus is not offered, whatever its name", async () => {
  const [box, server, client] = [new Sandbox(), unique(), unique()];
  const path = box.path("a socket");
  const socket = "s = socket.socket(socket.AF_UNIX)";
  await program(box, server, `${socket}; s.bind("${path}"); s.listen(); print(flush=True)`);
  await program(box, client, `${socket}; s.connect("${path}"); print(flush=True)`);
  expect(await box.names(`kill ${server}`)).toEqual([server]);
  for (const env of [
    { XDG_RUNTIME_DIR: box.home, WAYLAND_DISPLAY: "a socket" },
    { DBUS_SESSION_BUS_ADDRESS: `unix:path=${encodeURI(path)}` },
  ]) {
    expect(await box.names(`kill ${server}`, env)).toEqual([]);
    expect(await box.names(`kill ${client}`, env)).toEqual([client]);
  }
});

test("of session.slice, a service is spared and the applications that it started are not", async () => {
  const units = ["session.slice/shell.service", "session.slice/shell.service", "app.slice/editor.service"];
  // No real process has a PID this high.
  const processes = units.map((unit, at) => ({
    pid: 2 ** 23 + at,
    started: at,
    unit: `/user.slice/${unit}`,
  }));
  const parts = await sessionParts(processes);
  expect(processes.map(({ pid }) => parts.has(pid))).toEqual([true, false, false]);
});

const ISOLATE = [
  ...(process.getuid() === 0 ? [] : ["--user", "--map-root-user"]),
  "--pid",
  "--fork",
  "--kill-child",
  "--mount-proc",
];
const lacksNamespaces =
  !process.env.CI && !(which("unshare") && Bun.spawnSync([which("unshare"), ...ISOLATE, "true"]).success);

test.skipIf(lacksNamespaces)("a PID that has passed to another process is not signalled", async () => {
  const box = new Sandbox();
  const driver = `import json, subprocess, sys, time
service = subprocess.Popen([sys.argv[1]], stdin=-1, stdout=-1, text=True, bufsize=1)
def ask(request):
    print(json.dumps(request), file=service.stdin)
    while not (rows := json.loads(service.stdout.readline())["Update"]): pass
    return rows[0]["name"]
first = subprocess.Popen(["sleep", "60"])
ask({"Search": "kill sleep"}), ask({"Activate": 0})
first.kill(), first.wait(), time.sleep(0.05)
with open("/proc/sys/kernel/ns_last_pid", "w") as last: last.write(str(first.pid - 1))
second = subprocess.Popen(["sleep", "60"])
print(json.dumps([second.pid == first.pid, ask({"Activate": 0}), second.poll()]))`;
  const { stdout, stderr } = await box.run([...ISOLATE, "python3", "-c", driver, BINARY], {
    binary: which("unshare"),
  });
  expect(stdout.trim() || stderr).toBe('[true, "sleep has already ended", null]');
});
