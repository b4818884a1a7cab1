import { describe, expect, test } from "bun:test";
import { appendFileSync, chmodSync, rmSync } from "node:fs";
import { eventually, lacks, names, Sandbox, which } from "../support/sandbox.ts";

const SYSTEM = "../share";

describe("which entries show", () => {
  test("one row per ID, the earliest folder winning", async () => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: "GNOME" });
    for (const id of ["a", "b", "c"]) box.app(id, `Zebra system ${id}`, SYSTEM);
    box.app("a", "Zebra mine");
    box.app("b", { Name: "Zebra", NoDisplay: true, OnlyShowIn: "GNOME;", Exec: "gnome-control-center wifi" });
    box.write(".local/share/applications/c.desktop", "[Desktop Entry]\nHidden=true\n");
    box.app("wine/Programs/d", "Zebra wine");
    box.app("wine-Programs-d", "Zebra same ID", SYSTEM);
    box.link(".local/share/applications/e.desktop", box.app("elsewhere", "Zebra link", "store"));
    box.app("f", { Name: "Zebra site", Type: "Link" });
    expect((await box.names("zebra")).sort()).toEqual(["Zebra link", "Zebra mine", "Zebra wine"]);
  });

  test("rows that look alike name their source", async () => {
    const box = new Sandbox();
    const keys = { Name: "Zebra", Comment: "Stripes", "X-Flatpak": "org.zebra.Zebra" };
    box.app("a", keys);
    box.app("b", keys, SYSTEM);
    box.app("c", keys, ".local/share/flatpak/exports/share");
    box.app("d", keys, ".nix-profile/share");
    box.app("e", keys, SYSTEM);
    expect((await box.search("zebra")).map((row) => row.description)).toEqual([
      "Local – Stripes",
      "System – Stripes (b.desktop)",
      "Flatpak – Stripes",
      "Nix – Stripes",
      "System – Stripes (e.desktop)",
    ]);
  });

  test.each([
    [{ OnlyShowIn: "GNOME;" }, true],
    [{ OnlyShowIn: "KDE;" }, false],
    [{ NotShowIn: "KDE;pop;" }, false],
    [{ NotShowIn: "GNOME;", OnlyShowIn: "pop;" }, true],
    [{ NoDisplay: true, OnlyShowIn: "GNOME;Unity;", Categories: "Settings;X-GNOME-Settings-Panel;" }, true],
    [{ NoDisplay: true, OnlyShowIn: "GNOME;", Exec: "/usr/bin/gnome-control-center wifi" }, true],
    [{ NoDisplay: true, OnlyShowIn: "GNOME;", Exec: "gnome-control-center --overview" }, false],
    [{ NoDisplay: true, OnlyShowIn: "GNOME;", Exec: "gnome-shell", Categories: "GNOME;Core;" }, false],
    [{ NoDisplay: true, OnlyShowIn: "GNOME;", Exec: "install-theme %u", Categories: "Settings;" }, false],
    [{ NoDisplay: true, Categories: "Settings;X-GNOME-Settings-Panel;" }, false],
    [{ NoDisplay: true, Exec: "systemsettings kcm_proxy" }, false],
    [{ Hidden: true, OnlyShowIn: "GNOME;" }, false],
    [{ TryExec: "cat" }, true],
    [{ TryExec: "/bin/sh" }, true],
    [{ TryExec: "no-such-program" }, false],
    [{ TryExec: "/etc/passwd" }, false],
  ])("%j on pop:GNOME", async (keys, shown) => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: "pop:GNOME" });
    box.app("a", { Name: "Zebra", ...keys });
    expect(await box.names("zebra")).toEqual(shown ? ["Zebra"] : []);
  });

  test.each([
    ["COSMIC", { OnlyShowIn: "COSMIC", Exec: "cosmic-settings displays" }],
    ["X-Cinnamon", { OnlyShowIn: "X-Cinnamon;", Categories: "Settings;X-Cinnamon-Settings-Panel;" }],
    ["KDE", { Exec: "systemsettings kcm_proxy" }],
  ])("a settings page of %s is shown there", async (XDG_CURRENT_DESKTOP, keys) => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP });
    box.app("a", { Name: "Zebra", NoDisplay: true, ...keys }, SYSTEM);
    expect(await box.names("zebra")).toEqual(["Zebra"]);
  });

  test.each(["URL", "URL[$e]"])("a link with %s is listed, and we open it", async (key) => {
    const box = new Sandbox();
    box.stub("xdg-open");
    box.write(
      ".local/share/applications/a.desktop",
      `[Desktop Entry]\nType=Link\nName=Zebra\n${key}=https://zebra.test/\n`,
    );
    expect(await box.start().pick("zebra")).toBe("Close");
    expect(await box.called("xdg-open")).toEqual(["https://zebra.test/"]);
  });

  test("relative and empty XDG paths are ignored", async () => {
    const box = new Sandbox({ XDG_DATA_HOME: "relative" });
    box.app("a", "Zebra home");
    box.app("b", "Zebra relative", "../relative");
    box.app("c", "Zebra here", "..");
    expect(await box.names("zebra", { XDG_DATA_DIRS: `:relative:${box.root}/share` })).toEqual([
      "Zebra home",
    ]);
  });
});

describe("reading", () => {
  test.each([
    [{ LANG: "pt_BR.UTF-8" }, "brasil"],
    [{ LANG: "pt_PT.UTF-8" }, "portugal"],
    [{ LANG: "en_DK.UTF-8" }, "plain"],
    [{ LANG: "sr_RS.UTF-8@latin" }, "latin"],
    [{ LANG: "pt_BR", LC_MESSAGES: "sr_RS" }, "cyrillic"],
    [{ LC_MESSAGES: "sr_RS", LC_ALL: "pt" }, "portugal"],
    [{ LC_ALL: "pt_BR", LANGUAGE: "fi:sr:pt" }, "cyrillic"],
    [{ LANG: "C.UTF-8" }, "plain"],
  ])("the language with %j", async (env, name) => {
    const box = new Sandbox();
    const more =
      "Name[pt]=portugal\nName[en@shaw]=shaw\nName[sr@latin]=latin\nName[pt_BR]=brasil\nName[sr]=cyrillic\nName=plain\n";
    box.app("zebra", { more });
    expect(await box.names("zebra", env)).toEqual([name]);
  });

  test.skipIf(lacks("msgfmt")).each([
    ["locale-langpack", "little"],
    ["locale", "big"],
  ])("translations from a catalogue in %s, %s-endian", async (folder, endianness) => {
    const box = new Sandbox({ LANG: "de_DE.UTF-8" });
    box.app("a", {
      Name: "Files",
      Comment: "Browse",
      Actions: "new;",
      "X-Ubuntu-Gettext-Domain": "files",
      more: "[Desktop Action new]\nName=New\nExec=x\n",
    });
    expect(await box.names("files")).toEqual(["Files", "New"]);
    const pairs = {
      "": "Content-Type: text/plain; charset=UTF-8\\n",
      Files: "Dateien",
      Browse: "Stöbern",
      New: "Neu",
    };
    const source = box.write(
      "de.po",
      Object.entries(pairs)
        .map(([id, text]) => `msgid "${id}"\nmsgstr "${text}"\n`)
        .join("\n"),
    );
    const catalogue = box.write(`${SYSTEM}/${folder}/de/LC_MESSAGES/files.mo`);
    await box.spawn([which("msgfmt"), `--endianness=${endianness}`, "-o", catalogue, source]).exited;
    const service = box.start();
    expect((await service.search("dateien"))[0]).toMatchObject({ name: "Dateien", description: "Stöbern" });
    expect(names((await service.ask({ Context: 0 })).Context.options)).toEqual(["Neu", "Hide"]);
  });

  const TEXT = "[Desktop Entry]\nType = Application\nName = Café\\sZebra\nExec=x\n";
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
    ["Latin-1", Buffer.from(TEXT, "latin1")],
    [
      "a stray byte on a UTF-8 line",
      Buffer.concat([Buffer.from(TEXT.split("Zebra")[0]), Buffer.from("Zebra\xa0\nExec=x", "latin1")]),
    ],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    [
      "one Latin-1 line among UTF-8",
      Buffer.concat([Buffer.from(TEXT), Buffer.from("Comment[fr]=é\n", "latin1")]),
    ],
  ])("%s", async (_form, bytes) => {
    const box = new Sandbox();
    box.write(".local/share/applications/a.desktop", bytes);
    expect(await box.names("zebra")).toEqual(["Café Zebra"]);
  });
});

describe("launching", () => {
  const ACTIONS = {
    Name: "Zebra $(x)",
    Icon: "stripes",
    PrefersNonDefaultGPU: true,
    Actions: "new;undefined;",
    more: String.raw`[Desktop Action new]
Name=New Window
Name[de]=Neues Fenster
Exec=zebra --new "two words" "a\\"b\\$c" 100%% %U %c %i --from=%k
[Desktop Action unlisted]
Name=Unlisted
Exec=x
`,
  };

  test("PrefersNonDefaultGPU is passed on", async () => {
    const box = new Sandbox();
    box.app("a", ACTIONS);
    expect((await box.start().pick("zebra")).DesktopEntry.gpu_preference).toBe("NonDefault");
  });

  test("on COSMIC an action is answered with its untranslated name", async () => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: "COSMIC", LANG: "de_DE" });
    const path = box.app("a", { ...ACTIONS, more: ACTIONS.more.replace(/100%%.*/, "%U") });
    const service = box.start();
    await service.search("zebra");
    expect(names((await service.ask({ Context: 0 })).Context.options)).toEqual(["Neues Fenster", "Hide"]);
    expect(await service.choose(0, "Neues Fenster")).toEqual({
      DesktopEntry: { path, gpu_preference: "NonDefault", action_name: "New Window" },
    });
  });

  test("elsewhere we start it, by the rules of Exec and in its Path", async () => {
    const box = new Sandbox();
    box.stub("zebra", "pwd > ~/where");
    const path = box.app("a", { Path: box.bin, ...ACTIONS });
    const service = box.start();
    await service.search("zebra");
    expect(await service.choose(0, "New Window")).toBe("Close");
    expect(await box.called("zebra")).toEqual([
      "--new",
      "two words",
      'a"b$c',
      "100%",
      "Zebra $(x)",
      "--icon",
      "stripes",
      `--from=${path}`,
    ]);
    await eventually(() => expect(box.read("where")).toBe(`${box.bin}\n`));
  });
});

describe("changes", () => {
  test("a running service follows installing, editing and removing", async () => {
    const box = new Sandbox();
    const service = box.start();
    const shows = (wanted) => eventually(async () => expect(await service.names("zebra")).toEqual(wanted));
    await shows([]);
    const path = box.app("deep/a", "Zebra");
    await shows(["Zebra"]);
    appendFileSync(path, "Name=Zebra II\n");
    service.send("Close");
    await service.search("zebra", (rows) => rows[0]?.name === "Zebra II");
    rmSync(path);
    await shows([]);
  });

  test("the cache never serves a stale entry", async () => {
    const box = new Sandbox();
    const settled = async (env) => {
      await Bun.sleep(40);
      return box.names("zebra", env);
    };
    const target = box.app("a", { Name: "Zebra A", "Name[de]": "Zebra D", TryExec: "horse" }, "store");
    box.link(".local/share/applications/a.desktop", target);
    expect(await settled()).toEqual([]);
    const program = box.stub("horse");
    expect(await settled()).toEqual(["Zebra A"]);
    expect(await settled({ LANG: "de" })).toEqual(["Zebra D"]);
    await settled();
    box.write(target, box.read(target).replace("Zebra A", "Zebra B"));
    expect(await settled()).toEqual(["Zebra B"]);
    box.write(".cache/pop-launcher/index", '{"key":');
    expect(await settled()).toEqual(["Zebra B"]);
    chmodSync(program, 0o644);
    expect(await settled()).toEqual([]);
  });
});

test("Steam's runtimes and Proton are left out, and what only has such a word is not", async () => {
  const tools = [
    ...["9.0", "9.0 (Beta)", "3.16 Beta", "5.13-6", "Experimental", "- Experimental", "Hotfix", "Next"],
    ...["EasyAntiCheat Runtime", "BattlEye Runtime"],
  ].map((name) => `Proton ${name}`);
  tools.push("Steam Linux Runtime", "Steam Linux Runtime 3.0 (sniper)", "Steamworks Common Redistributables");
  const games = ["Proton Bus Simulator", "Proton 2", "Protonwar", "SteamWorld Dig", "Steam Runtime Error"];
  const box = new Sandbox();
  for (const [at, Name] of [...tools, ...games].entries())
    box.app(Name, { Name, Exec: `steam steam://rungameid/${at}`, Categories: "Game;" });
  box.app("own", "Proton 1.0");
  const found = [...(await box.names("proton")), ...(await box.names("steam"))];
  expect(new Set(found)).toEqual(new Set([...games, "Proton 1.0"]));
});
