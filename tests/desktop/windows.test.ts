/** One suite for all window sources; then what is each one's own, and the other D-Bus services. */
import { describe, expect, test } from "bun:test";
import { busService, cosmic, popShell, startBus, sway } from "../support/desktops.ts";
import {
  CONFIG,
  eventually,
  isAlive,
  lacks,
  lacksGi,
  names,
  onCleanUp,
  Sandbox,
  which,
} from "../support/sandbox.ts";
import { i3, kwin, lacksX11, openbox } from "../support/x11.ts";

const noBus = lacks("dbus-daemon") || lacksGi();
const noSway = lacks("sway", "foot");
/** A program that no other test runs: one that did would put Force quit into a window's menu. */
const IDLE = `zq${crypto.randomUUID().slice(0, 8)}`;
const SOURCES = [
  ["Pop Shell, on a stand-in", popShell, noBus],
  ["COSMIC, on a stand-in", cosmic, lacks("wayland-scanner", "cc")],
  ["wlroots, on sway", sway, noSway],
  ["X11, on openbox", openbox, lacksX11("openbox")],
  ["X11, on i3", i3, lacksX11("i3")],
  ["KDE, on KWin", kwin, lacksX11("kwin_x11", "dbus-daemon", "gdbus")],
];

for (const [name, start, skip] of SOURCES) {
  describe.skipIf(skip)(name, () => {
    const isCosmic = start === cosmic;
    const label = (row) => (row.window ? `[${isCosmic ? row.description : row.name}]` : row.name);
    const inOrderOfUse = (labels) => (isCosmic ? labels.toReversed() : labels);

    async function setUp(args) {
      const box = new Sandbox();
      box.app("browser", { Name: "Browser", Icon: "globe" });
      box.app("org.example.Editor", { Name: "Editor", Icon: "pen", StartupWMClass: "editor", Exec: IDLE });
      box.app("settings", "Settings");
      const desktop = await start(box);
      await desktop.open("browser", "Settings - Żółć 日本");
      await desktop.open("editor", "notes");
      const service = box.start(args);
      // A busy machine can make the windows late, and they then come in a further Update.
      const shows = (text, labels) =>
        eventually(async () => expect((await service.search(text)).map(label)).toEqual(labels));
      return { box, desktop, service, shows };
    }

    test("the empty query lists the windows, with their application's name and icon", async () => {
      const { service } = await setUp();
      const rows = inOrderOfUse(await service.search("", (found) => found.length === 2));
      expect(rows.map((row) => [label(row), isCosmic ? row.name : row.description, row.icon.Name])).toEqual([
        ["[notes]", "Editor", "pen"],
        ["[Settings - Żółć 日本]", "Browser", "globe"],
      ]);
      expect(rows[0].window).not.toEqual(rows[1].window);
    });

    test("the very first list has the focused window first", async () => {
      const { box, desktop } = await setUp();
      await desktop.open("other", "third");
      await desktop.focus("notes");
      await eventually(async () => {
        const rows = await box.start().search("", (found) => found.length > 0);
        expect(label(inOrderOfUse(rows)[0])).toBe("[notes]");
      });
    });

    test("a window's place among applications", async () => {
      const { box, service, shows } = await setUp();
      box.app("ed", "Edit");
      service.send("Close");
      await shows("edit", ["Edit", "[notes]", "Editor"]);
      // An open window is a sign of use, and a pick a stronger one.
      await shows("edi", ["[notes]", "Editor", "Edit"]);
      await service.ask({ Activate: 2 });
      await shows("edi", ["Edit", "[notes]", "Editor"]);
      await shows("settings", ["Settings", "[Settings - Żółć 日本]"]);
      await shows("zolc", ["[Settings - Żółć 日本]"]);
      for (const weak of ["ntoes", "otes", "nts"]) await shows(weak, []);
      // `settings` is filler, so this application matches by the other word alone.
      box.app("other", "Zolc");
      service.send("Close");
      await shows("settings zolc", ["[Settings - Żółć 日本]", "Zolc"]);
    });

    test("Activate focuses and closes the launcher, and Quit closes the window", async () => {
      const { desktop, service } = await setUp();
      expect(await service.pick("zolc")).toBe("Close");
      await eventually(async () => expect((await desktop.titles())[0]).toStartWith("Settings"));
      await service.search("zolc", (rows) => rows.length > 0);
      service.send({ Quit: 0 });
      await eventually(async () => expect(await desktop.titles()).toEqual(["notes"]));
    });

    test("the menu opens a new window, and closes this one", async () => {
      const { box, desktop, service, shows } = await setUp();
      box.stub(IDLE);
      await shows("notes", ["[notes]"]);
      const offered = names((await service.ask({ Context: 0 })).Context.options);
      expect(offered).toEqual([
        "Close",
        "New window",
        ...([openbox, i3].includes(start) ? ["Force quit"] : []),
      ]);
      expect(await service.choose(0, "New window")).toBe("Close");
      expect(await box.called(IDLE)).toEqual([]);
      await shows("notes", ["[notes]"]);
      expect(await service.choose(0, "Close")).toBe("Close");
      await eventually(async () => expect(await desktop.titles()).toEqual(["Settings - Żółć 日本"]));
    });

    test("the order of use is tracked across Close, and the limit drops the oldest", async () => {
      const { desktop, service } = await setUp(["--max-open", "2"]);
      await service.search("", (rows) => rows.length === 2);
      service.send("Close");
      await desktop.open("other", "third");
      await desktop.open("other", "fourth");
      // X11 tells only that the focus has moved, so on a busy machine a short focus can pass unseen.
      await eventually(async () => {
        await desktop.focus("notes");
        await desktop.focus("third");
        expect((await service.search("")).map(label)).toEqual(inOrderOfUse(["[third]", "[notes]"]));
      }, 30_000);
    });

    test("a window that closes between listing and activation", async () => {
      const { desktop, service, shows } = await setUp();
      await shows("notes", ["[notes]"]);
      await desktop.close("notes");
      expect(await service.ask({ Activate: 0 })).toBe("Close");
      await shows("", ["[Settings - Żółć 日本]"]);
    });

    test("a frozen, missing or restarted peer", async () => {
      const { box, desktop, service, shows } = await setUp();
      desktop.process.kill("SIGSTOP");
      expect(await service.names("settings")).toEqual(["Settings"]);
      desktop.process.kill("SIGCONT");
      await shows("notes", ["[notes]"]);
      await desktop.stop();
      await shows("", []);
      await (await start(box)).open("editor", "again");
      await shows("", ["[again]"]);
      expect((await box.run(["doctor"])).stdout).toMatch(/^ok +window source: .*, 1 open$/m);
    });
  });
}

test.skipIf(noBus)("Pop Shell's id pair is sent unchanged, and only GNOME asks for it", async () => {
  const box = new Sandbox();
  await (await popShell(box)).open("editor", "notes");
  expect(await box.search("")).toMatchObject([{ window: [4_000_000_000, 1] }]);
  expect(await box.search("", { XDG_CURRENT_DESKTOP: "KDE" })).toEqual([]);
});

describe.skipIf(noBus)("windows among the other rows", () => {
  async function withWindows(...windows) {
    const box = new Sandbox();
    const desktop = await popShell(box);
    for (const [app, title] of windows) await desktop.open(app, title);
    for (const name of ["Slack", "Terminal"]) box.app(name.toLowerCase(), { Name: name, Exec: IDLE });
    const service = box.start();
    await service.search("", (rows) => rows.length > 0);
    return service;
  }

  test("a word of a title is found behind punctuation", async () => {
    const titles = ["#general - Slack", "(3) [draft] plan", "*notes.txt", "ann@host:~/build"];
    const service = await withWindows(...titles.map((title) => ["slack", title]));
    for (const [at, text] of ["general", "draft", "notes", "build"].entries())
      expect(await service.names(text)).toEqual([titles[at]]);
    expect(await service.names("slack gen")).toEqual([titles[0]]);
  });

  test.each(["shell", "Terminal"])(
    "an application keeps a row beside nine windows called %s",
    async (title) => {
      const service = await withWindows(
        ...Array.from({ length: 9 }, (_, at) => ["terminal", `${title} ${at}`]),
      );
      const rows = await service.search("terminal");
      expect(names(rows)).toEqual([...[8, 7, 6, 5, 4, 3, 2].map((at) => `${title} ${at}`), "Terminal"]);
    },
  );

  test("Tab lists a window's menu, for frontends that have none", async () => {
    const service = await withWindows(["slack", "plan"], ["slack", "budget"]);
    await service.search("plan");
    const { Fill } = await service.ask({ Complete: 0 });
    expect(await service.names(Fill)).toEqual(["plan", "Close", "New window"]);
    expect(await service.ask({ Activate: 1 })).toBe("Close");
    expect(await service.names("")).toEqual(["budget"]);
  });
});

const ONLY_HERE = "[windows]\ncurrent_workspace_only = true";

test.skipIf(lacks("wayland-scanner", "cc")).each([[[]], [["old"]]])(
  "COSMIC %j: the empty query can keep to the current workspace",
  async (options) => {
    const box = new Sandbox();
    const desktop = await cosmic(box, ...options);
    for (const title of ["away", "sticky", "here"]) await desktop.open("term", title);
    await desktop.move("away", 1);
    await desktop.move("sticky", -1);
    const titles = (rows) => rows.map((row) => row.description).sort();
    const shows = (service, text, wanted) =>
      eventually(async () => expect(titles(await service.search(text))).toEqual(wanted));
    await shows(box.start(), "", ["away", "here", "sticky"]);
    box.write(CONFIG, ONLY_HERE);
    const service = box.start();
    await shows(service, "", ["here", "sticky"]);
    await shows(service, "away", ["away"]);
    await desktop.focus("away");
    await shows(service, "", ["away", "sticky"]);
    await desktop.move("here", 1);
    await desktop.move("away", 0);
    await shows(service, "", ["here", "sticky"]);
    expect((await box.run(["doctor"])).stdout).not.toContain("does not tell");
  },
);

test.skipIf(noBus)("a source that tells no workspaces lists all windows, and doctor says so", async () => {
  const box = new Sandbox();
  box.write(CONFIG, ONLY_HERE);
  await (await popShell(box)).open("editor", "notes");
  expect(await box.names("")).toEqual(["notes"]);
  expect((await box.run(["doctor"])).stdout).toContain("does not tell a window's workspace");
});

test.skipIf(noBus)(
  "a new window comes from the entry's action, and not where there is only one",
  async () => {
    const box = new Sandbox();
    const actions = ["private]\nName=New Private Window\nExec=run -p", "w]\nName=New Window\nExec=run -n"];
    const more = actions.map((action) => `[Desktop Action ${action}\n`).join("");
    box.app("browser", { Name: "Browser", Actions: "private;w;", SingleMainWindow: true, more });
    box.app("player", { Name: "Player", SingleMainWindow: true, Exec: IDLE });
    box.stub("run");
    const desktop = await popShell(box);
    for (const app of ["stranger", "player", "browser"]) await desktop.open(app, app);
    const service = box.start();
    await service.search("", (rows) => rows.length === 3);
    for (const id of [1, 2])
      expect(names((await service.ask({ Context: id })).Context.options)).toEqual(["Close"]);
    await service.choose(0, "New window");
    expect(await box.called("run")).toEqual(["-n"]);
  },
);

test.skipIf(noBus)("where no process is told, force quit is for the application's only program", async () => {
  const [box, name] = [new Sandbox(), `${IDLE}-hung`];
  box.app("hung", { Name: "Hung", Exec: `${name} %U` });
  await (await popShell(box)).open("hung", "notes");
  const program = box.link(`${box.bin}/${name}`, which("sleep"));
  const [first, second] = [1, 2].map(() => box.spawn([program, "60"], { detached: true }));
  const service = box.start();
  await service.search("notes", (rows) => rows.length > 0);
  expect(names((await service.ask({ Context: 0 })).Context.options)).toEqual(["Close", "New window"]);
  second.kill();
  await second.exited;
  const { Update: question } = await service.choose(0, "Force quit");
  expect(names(question)).toEqual([`Force quit ${name} (KILL)`, "Cancel"]);
  expect(isAlive(first.pid)).toBe(true);
  expect(await service.ask({ Activate: 0 })).toBe("Close");
  await first.exited;
  expect(first.signalCode).toBe("SIGKILL");
});

test.skipIf(noSway)("Wayland messages that arrive split at any byte", async () => {
  const box = new Sandbox();
  await (await sway(box)).open("editor", "notes");
  const relay = Bun.listen({
    unix: `${box.root}/relay`,
    socket: {
      open(client) {
        let sending = Promise.resolve();
        const data = (_socket, bytes) => {
          for (let at = 0; at < bytes.length; at += 7) {
            const piece = Buffer.from(bytes.subarray(at, at + 7));
            sending = sending.then(() => Bun.sleep(1)).then(() => client.write(piece));
          }
        };
        client.data = Bun.connect({ unix: `${box.env.XDG_RUNTIME_DIR}/wayland-1`, socket: { data } });
      },
      async data(client, bytes) {
        const copy = Buffer.from(bytes);
        (await client.data).write(copy);
      },
    },
  });
  onCleanUp(() => relay.stop(true));
  const service = box.start([], { env: { WAYLAND_DISPLAY: `${box.root}/relay` } });
  await eventually(async () => expect(await service.names("")).toEqual(["notes"]));
});

describe.skipIf(noBus)("other services on D-Bus", () => {
  const GPUS = [
    { Name: "Intel", Default: true, Environment: [] },
    { Name: "NVIDIA", Default: false, Environment: ["OFFLOAD", "yes"] },
  ];

  async function setUp(XDG_CURRENT_DESKTOP, gpus, keys = {}) {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP });
    box.app("org.example.Zebra", {
      Name: "Zebra",
      Actions: "new;",
      more: "[Desktop Action new]\nName=New\nExec=zebra\n",
      ...keys,
    });
    await startBus(box);
    if (gpus) await busService(box, "gpus", gpus);
    const service = box.start();
    await service.search("zebra");
    return { box, service, options: names((await service.ask({ Context: 0 })).Context.options) };
  }

  test.each([
    ["COSMIC", {}, ["Intel (default)", "NVIDIA"], { SpecificIdx: 1 }],
    ["COSMIC", { PrefersNonDefaultGPU: true }, ["Intel", "NVIDIA (default)"], { SpecificIdx: 1 }],
    ["GNOME", {}, ["NVIDIA"], "NonDefault"],
    ["GNOME", { PrefersNonDefaultGPU: true }, ["Intel"], "Default"],
  ])("two GPUs on %s with %j", async (desktop, keys, offered, preference) => {
    const { service, options } = await setUp(desktop, GPUS, keys);
    expect(options).toEqual(["New", ...offered.map((gpu) => `Launch using ${gpu}`), "Hide"]);
    expect((await service.choose(0, options.at(-2))).DesktopEntry.gpu_preference).toEqual(preference);
  });

  test.each([[GPUS.slice(0, 1)], [null]])("one GPU, or no service, gives no option", async (gpus) => {
    expect((await setUp("COSMIC", gpus)).options).toEqual(["New", "Hide"]);
  });

  test("an action that we start gets its GPU's variables", async () => {
    const { box, service } = await setUp("GNOME", GPUS, { PrefersNonDefaultGPU: true });
    box.stub("zebra", 'echo "$OFFLOAD" > ~/offload');
    await service.choose(0, "New");
    await eventually(() => expect(box.read("offload")).toBe("yes\n"));
  });

  test("an action with no Exec is activated on the bus", async () => {
    const { box, service } = await setUp("GNOME", null, {
      DBusActivatable: true,
      more: "[Desktop Action new]\nName=New\n",
    });
    const application = await busService(box, "application");
    expect(await service.choose(0, "New")).toBe("Close");
    expect(await application.next()).toEqual(["ActivateAction", "new", [], {}]);
  });

  test("without notify-send, a failure goes to the notification service", async () => {
    const { box, service } = await setUp("GNOME", null);
    const notifications = await busService(box, "notifications");
    await service.pick(":echo broken >&2; false");
    expect((await notifications.next()).slice(4, 6)).toEqual(["echo broken >&2; false failed", "broken"]);
  });
});
