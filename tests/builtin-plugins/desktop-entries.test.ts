/** Desktop actions and the choice of GPU as rows, and what `doctor` says of the user's entries. */
import { describe, expect, test } from "bun:test";
import { busService, startBus } from "../support/desktops.ts";
import {
  BINARY,
  CONFIG,
  eventually,
  HISTORY,
  lacks,
  lacksGi,
  names,
  Sandbox,
  which,
} from "../support/sandbox.ts";

/** Each action is its name, or the lines of its group. */
function withActions(Name, actions, keys = {}) {
  const lines = (action, at) => (action.includes("=") ? action : `Name=${action}\nExec=horse ${at}`);
  return {
    Name,
    Actions: actions.map((_, at) => `a${at};`).join(""),
    more: actions.map((action, at) => `[Desktop Action a${at}]\n${lines(action, at)}\n`).join(""),
    ...keys,
  };
}

function machine(env) {
  const box = new Sandbox(env);
  box.stub("horse");
  box.app(
    "zebra",
    withActions("Zebra", ["New Window", "New Private Window", "Zebra Profiles"], { Icon: "z" }),
  );
  return box;
}

describe("actions as rows", () => {
  test.each([
    ["private", ["New Private Window"]],
    ["zebra priv", ["New Private Window"]],
    ["win zeb", ["New Window", "New Private Window"]],
    ["zebra", ["Zebra", "New Window", "New Private Window", "Zebra Profiles"]],
    ["zebr", ["Zebra"]],
    ["pr", []],
    ["rivate", []],
    ["private yak", []],
  ])("%s, from the files and from the index", async (text, rows) => {
    const box = machine();
    expect(await box.names(text)).toEqual(rows);
    expect(box.has(".cache/pop-launcher/index")).toBe(true);
    expect(await box.names(text)).toEqual(rows);
  });

  test("a row names its application, and starts its own action", async () => {
    const box = machine();
    const service = box.start();
    expect(await service.search("private")).toMatchObject([{ description: "Zebra", icon: { Name: "z" } }]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(await box.called("horse")).toEqual(["1"]);
  });

  test("they stand below every application that matches, and are few", async () => {
    const box = machine();
    box.app("a", { Name: "Yak", Keywords: "window;" });
    for (const name of ["Gnu", "Emu", "Elk"]) box.app(name, withActions(name, ["New Window"]));
    expect(await box.names("window")).toEqual(["Yak", "New Window", "New Window", "New Window"]);
    expect(await box.names("window", {}, ["--max-search", "1"])).toEqual(["Yak"]);
  });

  test("they keep the last places among applications found by a purpose, but not by their names", async () => {
    const box = machine();
    for (let at = 0; at < 9; at++) box.app(`k${at}`, { Name: `Windowpane ${at}`, Keywords: "private;" });
    const found = await box.names("private");
    expect([found.length, found.indexOf("New Private Window")]).toEqual([8, 7]);
    expect(await box.names("window")).toEqual(Array(8).fill(expect.stringContaining("Windowpane")));
  });

  test("Tab fills in the name and lists its menu, where typing it puts other applications first", async () => {
    const box = machine();
    box.app("b", "Zebra Crossing");
    const service = box.start();
    expect((await service.names("Zebra")).slice(0, 3)).toEqual(["Zebra", "Zebra Crossing", "New Window"]);
    await service.search("zeb");
    expect(await service.ask({ Complete: 0 })).toEqual({ Fill: "Zebra" });
    expect(await service.names("Zebra")).toEqual([
      "Zebra",
      "New Window",
      "New Private Window",
      "Zebra Profiles",
      "Hide",
    ]);
  });

  test.each([
    ["de_DE", "Neues Fenster", "fenster"],
    ["de_DE", "Neues Fenster", "window"],
    ["zh_CN", "新建窗口", "窗口"],
  ])("in %s, %s is found by %s", async (LANG, name, text) => {
    const box = new Sandbox({ LANG });
    box.app("a", withActions("Zebra", [`Name=New Window\nName[${LANG}]=${name}\nExec=x`]));
    expect(await box.names(text)).toEqual([name]);
  });

  test("those of a hidden or unlisted application, and those with no command, are not offered", async () => {
    const box = machine();
    box.write(CONFIG, 'hidden = ["zebra.desktop"]');
    box.app("a", withActions("Yak", ["Private"], { NoDisplay: true }));
    box.app("b", withActions("Gnu", ["Name=Private", "Name=Private\nExec=", "Other"]));
    const service = box.start();
    expect(await service.names("private")).toEqual([]);
    expect(await service.names("zebra")).toEqual([]);
    expect(await service.names("gnu")).toEqual(["Gnu", "Other"]);
    expect(names((await service.ask({ Context: 0 })).Context.options)).toEqual(["Other", "Hide"]);
  });
});

describe("Hide", () => {
  async function hidden(box) {
    const service = box.start();
    await service.search("zebra");
    return { service, rows: (await service.choose(0, "Hide")).Update };
  }

  test.each([
    ["", 'version = 1\nhidden = ["zebra.desktop"]\n'],
    [
      "# Mine\n\n# Sums\n[calc]\nrates = false\n",
      'hidden = ["zebra.desktop"]\n# Mine\n\n# Sums\n[calc]\nrates = false\n',
    ],
    ['hidden = [\n  "Yak", # too [big]\n]\n', 'hidden = [\n  "Yak", # too [big]\n  "zebra.desktop",\n]\n'],
  ])("adds one item to %j, and says how to undo it", async (before, after) => {
    const box = machine();
    if (before) box.write(CONFIG, before);
    const { service, rows } = await hidden(box);
    expect(box.read(CONFIG)).toBe(after);
    expect(rows[0]).toMatchObject({
      name: "Zebra is hidden",
      description: 'To undo, remove "zebra.desktop" from hidden in ~/.config/pop-launcher/config.toml',
    });
    expect(await service.names("zebra")).toEqual([]);
    await service.exit();
    expect(await box.names("private")).toEqual([]);
    expect(box.read(HISTORY)).not.toContain("zebra");
  });

  test("Undo leaves the file as it was", async () => {
    const box = machine();
    box.write(CONFIG, 'hidden = ["Yak"] # too big\n');
    const { service, rows } = await hidden(box);
    expect(await service.ask({ Activate: rows.find(({ name }) => name === "Undo").id })).toBe("Close");
    expect(box.read(CONFIG)).toBe('hidden = ["Yak"] # too big\n');
    expect(await service.names("zebr")).toEqual(["Zebra"]);
  });

  test("a file with a mistake is left alone, and the row names its line", async () => {
    const box = machine();
    box.write(CONFIG, "# Mine\nmax_open = = 3\n");
    expect((await hidden(box)).rows[0].name).toMatch(/config.toml:2: .*correct that first/);
    expect(box.read(CONFIG)).toBe("# Mine\nmax_open = = 3\n");
  });
});

describe("on COSMIC", () => {
  async function pickSecond(second, keys) {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: "COSMIC" });
    box.stub("horse");
    box.app("a", withActions("Zebra", ["Open", second], keys));
    const service = box.start();
    await service.search("zebra");
    return { box, response: await service.ask({ Activate: 2 }) };
  }

  test("an action that it will find is left to it", async () => {
    expect((await pickSecond("Other")).response.DesktopEntry.action_name).toBe("Other");
  });

  test.each([
    ["shares its name with an earlier one", "Open"],
    ["may be translated by gettext", "Other", { "X-Ubuntu-Gettext-Domain": "zebra" }],
    ["has a space after its name", "Other "],
    ["has an escape in its name", "An\\sother"],
    ["is listed with a space", "Other", { Actions: "a0; a1" }],
  ])("we start an action that %s", async (_why, second, keys = {}) => {
    const { box, response } = await pickSecond(second, keys);
    expect(response).toBe("Close");
    expect(await box.called("horse")).toEqual(["1"]);
  });
});

test.skipIf(lacks("dbus-daemon") || lacksGi())("Tab lists the choice of GPU", async () => {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: "GNOME" });
  box.app("zebra", "Zebra");
  await startBus(box);
  await busService(box, "gpus", [
    { Name: "Intel", Default: true, Environment: [] },
    { Name: "NVIDIA", Default: false, Environment: [] },
  ]);
  const service = box.start();
  expect(await service.names("zebra")).toEqual(["Zebra"]);
  // On a busy machine the stand-in can miss the time that the service gives it.
  await eventually(async () => {
    const { Fill } = await service.ask({ Complete: 0 });
    expect(await service.names(Fill)).toEqual(["Zebra", "Launch using NVIDIA", "Hide"]);
  });
  expect((await service.ask({ Activate: 1 })).DesktopEntry.gpu_preference).toBe("NonDefault");
});

describe("an entry that the frontend would fail to start is started by us", () => {
  const ALL = ["Pop Shell", "COSMIC", "Onagre"];
  const PLAIN = "[Desktop Entry]\nType=Application\nName=Zebra\nExec=zebra %U\n";
  const cases = [
    ["nothing odd", `# A note\n\n${PLAIN}; Icon=old\nComment[sr@latin]=Zebra \nTerminal=False\n`, []],
    ["Windows line ends", PLAIN.replaceAll("\n", "\r\n"), []],
    ["~ in its command", PLAIN.replace("%U", "~/notes"), ALL],
    ["a key of KDE's", `${PLAIN}Path[$e]=\n`, ALL],
    ["a stray line", `${PLAIN}Comment=Two\nlines\n`, ALL],
    ["a byte-order mark", `\ufeff${PLAIN}`, ALL],
    ["Latin-1", Buffer.from(`${PLAIN}Comment=Zèbre\n`, "latin1"), ALL],
    ["another group first", `[X-Notes]\nA=b\n${PLAIN}`, ALL],
    ["a space after its type", PLAIN.replace("Application", "Application "), ALL],
    ["Terminal=True", `${PLAIN}Terminal=True\n`, ALL],
    ["a lone backslash in its command", PLAIN.replace("%U", "'C:\\Games'"), ALL],
    ["a working folder", `${PLAIN}Path=/\n`, ["COSMIC", "Onagre"]],
    ["a field code inside a word", PLAIN.replace("%U", "--open=%u"), ["COSMIC", "Onagre"]],
    ["= in its first word", PLAIN.replace("zebra", "zebra=2"), ["COSMIC", "Onagre"]],
    ["= in a later word", PLAIN.replace("zebra", "env A=b zebra --size=2"), []],
    ["a lone %k", PLAIN.replace("%U", "--entry %k"), ["COSMIC", "Onagre"]],
    ["a lone %c", PLAIN.replace("%U", "--title %c"), ["COSMIC", "Onagre"]],
    ["a word that starts with #", PLAIN.replace("%U", "--join #herd"), ["COSMIC", "Onagre"]],
    ["a lone backslash elsewhere", `${PLAIN}Comment=A \\"zebra\\"\n`, ["COSMIC"]],
    ["a space before =", PLAIN.replace("Exec=", "Exec = "), ["COSMIC"]],
    ["Terminal=true", `${PLAIN}Terminal=true\n`, ["Onagre"]],
    ["an escape in its command", PLAIN.replace("%U", '"a\\sb"'), ["Onagre"]],
  ];

  test.each(ALL)("under %s", async (frontend) => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: frontend === "COSMIC" ? "COSMIC" : "GNOME" });
    box.stub("zebra");
    box.stub("zebra=2", "zebra");
    box.stub("xterm", 'shift; exec "$@"');
    for (const [at, [, text]] of cases.entries()) {
      const bytes = Buffer.from(text).toString("latin1").replace("Name=Zebra", `Name=Zebra${at}x`);
      box.write(`.local/share/applications/${at}.desktop`, Buffer.from(bytes, "latin1"));
    }
    const service = frontend === "Onagre" ? box.startUnderOnagre() : box.start();
    let started = 0;
    for (const [at, [what, , failing]] of cases.entries()) {
      const response = await service.pick(`Zebra${at}x`, `Zebra${at}x`);
      const isOurs = failing.includes(frontend);
      expect([what, response]).toEqual([what, isOurs ? "Close" : { DesktopEntry: expect.anything() }]);
      if (isOurs) await box.called("zebra", started++);
    }
    expect(box.calls("zebra")[0]).toEqual([box.path("notes")]);
  });

  test.each([
    ["~/v=2/zebra --new", () => ["--new"]],
    ["{bin}/zebra=2 --new", () => ["--new"]],
    ["zebra --entry %k --new", (path) => ["--entry", path, "--new"]],
    ["zebra --title %c --new", () => ["--title", "Zebra Two", "--new"]],
    ["zebra --join #herd --new", () => ["--join", "#herd", "--new"]],
  ])("under COSMIC's launcher, %s gets all its arguments", async (exec, wanted) => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: "COSMIC" });
    for (const link of ["v=2/zebra", `${box.bin}/zebra=2`]) box.link(link, box.stub("zebra"));
    const path = box.app("a", { Name: "Zebra Two", Exec: exec.replace("{bin}", box.bin) });
    const binary = box.link(`${box.bin}/cosmic-launcher`, which("sh"));
    expect(await box.start(["-c", '"$0"; exit', BINARY], { binary }).pick("zebra")).toBe("Close");
    expect(await box.called("zebra")).toEqual(wanted(path));
  });

  test("the working folder that KDE's menu editor writes is used", async () => {
    const box = new Sandbox();
    box.write("games/save");
    box.stub("zebra", "pwd > ~/where");
    box.app("a", { Name: "Zebra", Exec: "zebra", "Path[$e]": "$HOME/games" });
    await box.start().pick("zebra");
    await eventually(() => expect(box.read("where")).toBe(`${box.path("games")}\n`));
  });

  test("Onagre is given no action, on COSMIC either", async () => {
    const box = machine({ XDG_CURRENT_DESKTOP: "COSMIC" });
    expect(await box.startUnderOnagre().pick("private")).toBe("Close");
    expect(await box.called("horse")).toEqual(["1"]);
  });
});

describe("an entry of the user's that is not shown", () => {
  const FOLDER = ".local/share/applications";
  const GOOD = "[Desktop Entry]\nType=Application\nName=Zebra\nExec=zebra\n";

  test("doctor gives each one's reason and line, and is silent on the rest", async () => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: "GNOME" });
    box.write(CONFIG, 'hidden = ["unwanted.desktop"]');
    const cases = [
      ["case.desktop", GOOD.replace("Name", "name"), ':3: not shown: "name" is not the key "Name"'],
      [
        "quotes.desktop",
        GOOD.replace("Application", '"Application"'),
        ':2: not shown: its type is "Application"',
      ],
      ["untyped.desktop", GOOD.replace("Type=Application\n", ""), ":1: not shown: it has no Type"],
      ["idle.desktop", GOOD.replace("Exec=zebra", "Exec="), ":4: not shown: it has no Exec"],
      ["link.desktop", GOOD.replace("Application", "Link"), ":1: not shown: it has no URL"],
      [
        "deep/kde.desktop",
        `${GOOD}OnlyShowIn=KDE;`,
        ":5: not shown: it has OnlyShowIn=KDE;, and this desktop is gnome",
      ],
      ["quiet.desktop", `${GOOD}NoDisplay=true`, ":5: not shown: it has NoDisplay=true"],
      ["deleted.desktop", "[Desktop Entry]\nHidden=true", ":2: not shown: it has Hidden=true"],
      ["absent.desktop", `${GOOD}TryExec=yak`, ":5: not shown: it has TryExec=yak, and no such program"],
      [
        "proton.desktop",
        GOOD.replace("Zebra", "Proton 9.0").replace("zebra", "steam steam://rungameid/2805730"),
        ":3: not shown: it is one of Steam's tools",
      ],
      ["unwanted.desktop", GOOD, ':3: not shown: the setting "hidden" names'],
      ["saved.desktop.txt", GOOD, ":1: not shown: its name does not end in .desktop"],
      ["heading.desktop", GOOD.replace("Entry", "entry"), ":1: it has no [Desktop Entry] group"],
    ];
    for (const [name, text] of cases) box.write(`${FOLDER}/${name}`, text);
    box.link(`${FOLDER}/gone.desktop`, "nowhere");
    box.write(`${FOLDER}/good.desktop`, GOOD);
    box.write(`${FOLDER}/mimeinfo.cache`, "[MIME Cache]\n");
    const lines = (await box.run(["doctor"])).stdout.split("\n").filter((line) => line.includes(FOLDER));
    for (const [name, , reason] of cases) expect(lines.join("\n")).toContain(`/${name}${reason}`);
    expect(lines.join("\n")).toContain("gone.desktop:1: not shown: it is a link to a file that is gone");
    expect(lines).toHaveLength(cases.length + 1);
  });

  test("a mistake is logged too", async () => {
    const box = new Sandbox();
    box.write(`${FOLDER}/a.desktop`, GOOD.replace("Name", "name"));
    expect(await box.names("zebra")).toEqual([]);
    await eventually(() => expect(box.log).toContain('"name" is not the key "Name"'));
  });
});
