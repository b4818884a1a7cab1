import { describe, expect, test } from "bun:test";
import { CONFIG, eventually, Sandbox } from "../support/sandbox.ts";

function machine(apps, env = {}) {
  const box = new Sandbox(env);
  for (const [at, keys] of apps.entries()) box.app(keys.id ?? `app${at}`, keys);
  return box;
}

describe("what users have met", () => {
  const game = (Name) => ({ Name, Exec: "steam steam://rungameid/1" });
  const browser = (Name) => ({ Name, GenericName: "Web Browser" });
  const flatpak = {
    Name: "Notes",
    Exec: "/usr/bin/flatpak run --branch=stable --command=notes --file-forwarding io.tel.Notes @@u %U @@",
    id: "notes",
  };
  test.each([
    ["steam", "Steam", ["Steam", game("Portal"), game("Stray")], ["Portal", "Stray"]],
    ["team", "Microsoft Teams", ["Steam", "Microsoft Teams"], ["Steam"]],
    ["cal", "Calendar", ["Color", "Calendar"], ["Color"]],
    [
      "keyboard configurator",
      "Acme Keyboard Configurator",
      ["Keyboard Layout", "Acme Keyboard Configurator"],
      ["Keyboard Layout"],
    ],
    ["work", "Firefox (work)", ["Firefox (work)", "Network"], ["Network"]],
    [
      "libreoffice",
      "LibreOffice",
      ["LibreOffice Calc", "LibreOffice", "LibreOffice Writer", "LibreOffice Draw"],
      ["LibreOffice Calc"],
    ],
    ["touche", "Touché", ["Touché", "Touchegg"], []],
    ["tel", "Telegram", ["Telegram", flatpak], ["Notes"]],
    [
      "web browser",
      "Firefox",
      [browser("Firefox"), browser("Chromium"), { Name: "Cheese", Keywords: "webcam;browser;" }],
      ["Cheese"],
    ],
  ])("%s gives %s", async (typed, first, apps, muchUsed) => {
    const service = machine(apps).start();
    for (let times = 0; times < 10; times++) for (const name of muchUsed) await service.pick(name, name);
    expect((await service.names(typed))[0]).toBe(first);
  });
});

describe("matching", () => {
  const LEVELS = {
    named: [
      { Name: "Zork" },
      { Name: "Zorkmid Counter" },
      { Name: "Program", Exec: "env A=b /opt/zorkish --flag" },
      { Name: "The OldZork" },
      { Name: "Zone Of Red Kites" },
    ],
    described: [
      { Name: "Purpose", Keywords: "zork;" },
      { Name: "Start", Keywords: "zorkish;" },
    ],
    guessed: [{ Name: "Razorkit" }, { Name: "Zoorok" }, { Name: "Comment", Comment: "Plays zork" }],
  };
  test.each(Object.keys(LEVELS))(
    "the %s rows, from the strongest, and none of a weaker class",
    async (kind) => {
      const classes = Object.values(LEVELS).slice(Object.keys(LEVELS).indexOf(kind));
      const box = machine(classes.flat().toReversed());
      expect(await box.names("zork", {}, ["--max-search", "20"])).toEqual(
        LEVELS[kind].map(({ Name }) => Name),
      );
    },
  );

  const APPS = [
    { Name: "Firefox", "Name[ru]": "Firefox" },
    { Name: "Calendar", "Name[de]": "Kalender", "Name[el]": "Ημερολόγιο" },
    { Name: "Visual Studio Code" },
    {
      Name: "System Monitor",
      "Name[de]": "Systemüberwachung",
      "Name[ja]": "システムモニター",
      "Name[zh_CN]": "系统监视器",
    },
    { Name: "Signal" },
    { Name: "Straße" },
    { Name: "Files", id: "org.gnome.Nautilus", Exec: "/usr/libexec/runner --flagword" },
    { Name: "Pictures", Exec: "flatpak run --branch=stable org.example.Darkroom" },
    { Name: "Transmission", GenericName: "BitTorrent Client" },
    { Name: "Quire", id: "com.github.someone.Bookish" },
  ];
  test.each(
    [
      ["vsc", "Visual Studio Code"],
      ["sysmon", "System Monitor"],
      ["monitor sys ", "System Monitor"],
      ["nautilus", "Files"],
      ["org.gnome.Nautilus", "Files"],
      ["bookish", "Quire"],
      ["com.github.someone.Bookish", "Quire"],
      ["darkroom", "Pictures"],
      ["torrent", "Transmission"],
      ["STRASSE", "Straße"],
      ["fierfox", "Firefox"],
      ["calender", "Calendar"],
      ["calndar", "Calendar"],
      ["firrefox", "Firefox"],
      ["fierf", "Firefox"],
      ["visual stduio", "Visual Studio Code"],
      ["ашкуащч", "Firefox"],
      ["ішптфд", "Signal"],
      ["systemuberw", "Systemüberwachung", "de"],
      ["calendar", "Kalender", "de"],
      ["ΗΜΕΡΟΛΟΓΙΟ", "Ημερολόγιο", "el"],
      ["モニ", "システムモニター", "ja"],
      ["监视", "系统监视器", "zh_CN"],
    ].map(([typed, first, LANG = "en_US"]) => [typed, first, LANG]),
  )("%s finds %s", async (typed, first, LANG) => {
    expect((await machine(APPS, { LANG }).names(typed))[0]).toBe(first);
  });

  test("gibberish, and what is not the program's name, give no rows", async () => {
    const service = machine(APPS).start();
    for (const typed of [
      "xqzj",
      "asdfghjkl",
      "libexec",
      "flagword",
      "flatpak",
      "stable",
      "firefox zzz",
      "...",
    ]) {
      expect([typed, await service.names(typed)]).toEqual([typed, []]);
    }
    expect(await service.names("org")).not.toContain("Files");
    expect(await service.names("github")).not.toContain("Quire");
  });

  test("a typo never outranks a true match, however popular", async () => {
    const service = machine(["Calendar", { Name: "Other", Comment: "A calender machine" }]).start();
    for (let times = 0; times < 5; times++) await service.pick("calendar");
    expect(await service.names("calender")).toEqual(["Other", "Calendar"]);
  });

  test("of names that share a word, the one meant", async () => {
    const box = machine(
      [
        { Name: "Qt6 Settings", Categories: "Qt;Settings;" },
        { Name: "System Settings", Categories: "KDE;Settings;" },
        { Name: "MongoDB Compass" },
        { Name: "Midnight Commander", Exec: "mc", Terminal: true },
        { Name: "Image Scanning Application" },
        { Name: "Signal" },
        { Name: "Paint Program", Exec: "gimp" },
      ],
      { XDG_CURRENT_DESKTOP: "KDE" },
    );
    const firsts = {
      settings: "System Settings",
      mc: "Midnight Commander",
      singal: "Signal",
      gmip: "Paint Program",
    };
    for (const [typed, first] of Object.entries(firsts)) expect((await box.names(typed))[0]).toBe(first);
  });

  test("ties go to the shorter name, then the alphabet", async () => {
    expect(await machine(["Zeb long", "Zeb c", "zeb b", "Zeb A"]).names("zeb")).toEqual([
      "Zeb A",
      "zeb b",
      "Zeb c",
      "Zeb long",
    ]);
  });
});

describe("settings", () => {
  test("hidden, aliases, disabled and limits apply without a restart", async () => {
    const box = machine([
      { Name: "Zebra", id: "zebra" },
      { Name: "Zebu", id: "zebu" },
      { Name: "WebStorm", id: "webstorm" },
      "Ws",
    ]);
    const service = box.start();
    expect(await service.names("zeb")).toEqual(["Zebu", "Zebra"]);
    box.write(
      CONFIG,
      'hidden = ["zebu.desktop", "Enter BIOS"]\ndisabled = ["calc"]\nmax_search = 2\n[aliases]\nws = "webstorm.desktop"\nqq = "Lock"\n',
    );
    await eventually(async () => expect(await service.names("zeb")).toEqual(["Zebra"]));
    // The change can have brought a further list for the last text.
    expect(await service.search("bios", (rows) => rows[0]?.name !== "Zebra")).toEqual([]);
    expect(await service.names("1+1")).toEqual([]);
    expect(await service.names("ws")).toEqual(["WebStorm", "Ws"]);
    expect(await service.names("QQ ")).toEqual(["Lock"]);
    expect(await service.search("s")).toHaveLength(2);
    expect(await box.search("s", {}, ["--max-search", "3"])).toHaveLength(3);
  });

  test.each([
    ["with the accent apart", Buffer.from('hidden = ["Zébu"]'.normalize("NFD")), /^$/],
    ["in Windows-1252", Buffer.from('\nhidden = ["Zébu"]', "latin1"), /line 2 is not UTF-8/],
  ])("a config saved %s", async (_form, bytes, warning) => {
    const box = machine(["Zebra", "Zébu"]);
    box.write(CONFIG, bytes);
    expect(await box.run(["search", "zeb"])).toMatchObject({
      stdout: "Zebra\n",
      stderr: expect.stringMatching(warning),
    });
  });

  test("most-used applications on the empty query are off by default", async () => {
    const box = machine(["Yak", "Zebra", "Unused"]);
    const service = box.start();
    for (const name of ["Yak", "Zebra", "Zebra"]) await service.pick(name);
    expect(await service.names("")).toEqual([]);
    box.write(CONFIG, "most_used = true\n");
    expect(await box.names("")).toEqual(["Zebra", "Yak"]);
  });

  test.each([
    ["hiden = []", ":2: unknown key `hiden`; did you mean `hidden`?"],
    ["favicons = false", ":2: unknown key `favicons`; did you mean `web.favicons`?"],
    ['max_search = "many"', ":2: `max_search`: expected number"],
    ["max_search = -1", ":2: `max_search`: expected >=0"],
    ["max_search = ", ":2:14: not valid TOML"],
    ['disabled = ["a",', ":2: this list is never closed"],
    ["max_open\u00a0= 1", ':2:9: not valid TOML: unexpected "\u00a0" (U+00A0)'],
    ["aliases = [1]", ":2: `aliases"],
  ])("%s is reported, and the other keys hold", async (line, message) => {
    const box = machine(["Zebra", "Zebu"]);
    const file = box.write(CONFIG, `# mine\n${line}\nhidden = ["Zebu"]\n`);
    const { stdout, stderr } = await box.run(["search", "zeb"]);
    expect(stdout).toBe("Zebra\n");
    expect(stderr).toContain(file + message);
  });
});
