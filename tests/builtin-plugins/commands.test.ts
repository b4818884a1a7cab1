import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { BINARY, CONFIG, eventually, NASTY, PLUGINS, Sandbox } from "../support/sandbox.ts";

const BACKGROUND = "Run in the background";
const TERMINAL = "Run in a terminal";

/** Every program here is a stub, and the terminal runs nothing. */
function machine() {
  const box = new Sandbox();
  const programs =
    "kill find killall kwin sudo kdesu htop ncdu ls touch make rm reboot shutdown systemctl users cal cat code python3 xterm";
  for (const name of programs.split(" ")) box.stub(name);
  for (const name of ["Sudoku", "Language Support", "Touch Screen Calibration", "Users & Groups", "Calendar"])
    box.app(name.replace(/\W/g, ""), name);
  box.app("monitor", { Name: "System Monitor", Categories: "System;Monitor;", Keywords: "process;cpu;" });
  box.app("kdenlive", "Kdenlive");
  box.app("catfish", { Name: "Catfish", Exec: "catfish %f" });
  box.app("code", { Name: "Visual Studio Code", Exec: "code --from-entry %F" });
  box.app("org.example.Fox", { Name: "Fox Browser", Exec: "flatpak run org.example.Fox @@u %U @@" });
  box.app("org.example.Pad", { Name: "Text Pad", Exec: "flatpak run org.example.Pad --open=%f" });
  box.stub("flatpak");
  box.write("bin/backup", `#!/bin/sh\nexec kwin "$@"\n`, 0o755);
  return box;
}

const shown = (rows) => rows.map(({ name, description }) => [name, description]);

describe("a command with no prefix", () => {
  test("leads by its marks or for want of a rival, with the other way of running next", async () => {
    const service = machine().start();
    for (const [first, second, texts] of [
      [
        BACKGROUND,
        TERMINAL,
        [
          "killall plank",
          "kwin --replace",
          "kdesu kdenlive",
          "touch ~/screen",
          "~/bin/backup now",
          "./bin/backup",
        ],
      ],
      [
        BACKGROUND,
        TERMINAL,
        [
          "SCALE=2 kwin",
          "cd ~/x && kwin",
          "python3 app.py",
          "killall kdenliv",
          "kill -HUP 42",
          "kill -9 -99999999",
        ],
      ],
      [
        TERMINAL,
        BACKGROUND,
        ["sudo software-properties-kde", "htop", "ncdu", "ls -la", "find . -name x", "kwin | cat", "python3"],
      ],
    ])
      for (const text of texts)
        expect(shown(await service.search(text)).slice(0, 2)).toEqual([
          [text, first],
          [text, second],
        ]);
  });

  test("stands below what its words name, in one row", async () => {
    const service = machine().start();
    for (const [text, name] of [
      ["touch screen", "Touch Screen Calibration"],
      ["users & groups", "Users & Groups"],
      ["cal", "Calendar"],
      ["sudo", "Sudoku"],
    ]) {
      const names = await service.names(text);
      expect([names[0], names.filter((each) => each === text).length]).toEqual([name, 1]);
    }
    expect((await service.names("reboot"))[0]).toBe("Restart");
    expect((await service.names("shutdown"))[0]).toBe("Power off");
  });

  test("is left out beside the application that runs the same program", async () => {
    const box = machine();
    box.app("files", { Name: "Files", Exec: "/usr/bin/kwin --new-window %U" });
    box.app("paint", { Name: "Python3 Paint", Exec: "python3 /opt/paint.py" });
    expect(await box.names("code")).toEqual(["Visual Studio Code"]);
    expect(await box.names("kwin")).toEqual(["Files"]);
    expect(await box.names("python3")).toContain("python3");
  });

  test("may be a bare path, unless Tab filled that in", async () => {
    const box = machine();
    box.write(`bin/${NASTY}`, "#!/bin/sh\nexec kwin nasty\n", 0o755);
    box.write("bin/notes", "text", 0o755);
    const service = box.start();
    expect(shown(await service.search("~/bin/backup")).slice(0, 3)).toEqual([
      ["~/bin/backup", BACKGROUND],
      ["~/bin/backup", TERMINAL],
      ["backup", box.path("bin/backup")],
    ]);
    expect(await service.pick(`~/bin/${NASTY}`)).toBe("Close");
    expect(await box.called("kwin")).toEqual(["nasty"]);
    expect((await service.search(`${box.bin}/htop`))[0].description).toBe(TERMINAL);
    expect((await service.pick(`${box.bin}/reboot`)).Update[1].name).toBe("Cancel");
    expect((await service.names("~/bin/notes"))[0]).toBe("notes");
    await service.search("~/bin/back");
    const names = await service.names((await service.ask({ Complete: 0 })).Fill);
    expect([names[0], names.includes("Run")]).toEqual(["backup", true]);
  });

  test("is not offered for what is no program, nor with the plugin off", async () => {
    const box = machine();
    box.write(`${box.bin}/plain`);
    box.write(`${box.bin}/folder/file`);
    box.write("bin/backup copy");
    for (const text of [
      "nothing --here",
      "plain -x",
      "folder -x",
      "KWIN -x",
      "cd /tmp",
      "kill -9 zqnothing",
      "find report -draft",
      "| kwin",
      "'",
      "~/bin/none -x",
    ])
      expect((await box.search(text)).filter((row) => row.description.startsWith("Run "))).toEqual([]);
    expect((await box.names("~/bin/backup copy"))[0]).toBe("backup copy");
    box.write(CONFIG, 'disabled = ["terminal"]');
    expect(await box.names("kwin --replace")).toEqual([]);
  });

  test("runs as typed, in the way that was picked last", async () => {
    const box = machine();
    const service = box.start();
    expect(await service.pick("~/bin/backup 'a b' ~/c")).toBe("Close");
    expect(await box.called("kwin")).toEqual(["a b", `${box.home}/c`]);
    await service.pick(`sudo ${NASTY}`);
    expect((await box.called("xterm")).at(-1)).toBe(`sudo ${NASTY}`);
    for (const first of [BACKGROUND, TERMINAL, BACKGROUND]) {
      expect((await service.search("kwin -x"))[0].description).toBe(first);
      await service.ask({ Activate: 1 });
    }
  });

  test("has the other way in its menu, and leads once it is a habit", async () => {
    const box = machine();
    box.app("maker", "Maker");
    const service = box.start();
    await service.choose((await service.names("make")).indexOf("make"), BACKGROUND);
    await box.called("make");
    for (const first of ["Calendar", "Calendar", "cal"]) {
      expect((await service.names("cal"))[0]).toBe(first);
      await service.pick("cal", "cal");
    }
  });

  test("asks before it can lose work", async () => {
    const box = machine();
    box.write("my notes", "text");
    box.write("project/deep/draft", "text");
    box.stub("ionice");
    const service = box.start();
    for (const text of [
      "shutdown now",
      "sudo reboot -f",
      "systemctl poweroff",
      "kwin && rm -r x",
      "kwin | tee notes",
      "kwin > 'my notes'",
      "kwin >& 'my notes'",
      "cd project && kwin > deep/draft",
      "cd ~/project; cd deep; kwin >draft",
      "sudo sh -c 'cd project/deep && kwin > draft'",
      "ionice -c3 rm -r x",
      "kwin $(rm x)",
      "sudo sh -c 'rm x'",
      "find . -delete",
      "find . -exec rm {} +",
      "killall -u zqnobody",
      "rm manual",
    ])
      expect((await service.pick(text)).Update.map((row) => row.name)).toEqual([text, "Cancel"]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(await box.called("rm")).toEqual(["manual"]);
    expect(["shutdown", "xterm", "systemctl", "kwin"].flatMap((name) => box.calls(name))).toEqual([]);
    for (const text of [
      "systemctl --user restart pipewire",
      "kwin >new 2>/dev/null",
      "cd project && kwin >log 2>&1",
      "kwin >> 'my notes'",
    ])
      expect(await service.pick(text)).toBe("Close");
  });

  test("is still offered where the user has changed the prefix", async () => {
    const box = machine();
    box.link(`${PLUGINS}/terminal/terminal`, BINARY);
    box.write(
      `${PLUGINS}/terminal/plugin.ron`,
      '(name: "Commands", description: "", bin: (path: "terminal"), query: (regex: "^! ", isolate: true))',
    );
    expect(shown(await box.search("! kwin -x"))).toEqual([["kwin -x", TERMINAL]]);
    expect(shown(await box.search("kwin -x"))[0]).toEqual(["kwin -x", BACKGROUND]);
  });

  test("follows what is installed, in a running service and across the index", async () => {
    const box = machine();
    const service = box.start();
    expect(await service.names("zork -x")).toEqual([]);
    await eventually(() => box.read(".cache/pop-launcher/index").includes("/kdesu/"));
    box.stub("zork");
    box.write(`${box.bin}/plain`);
    await eventually(async () => expect(await service.names("zork -x")).toContain("zork -x"));
    // The change can have brought a further list for the last text.
    expect(await service.search("plain -x", (rows) => rows[0]?.name !== "zork -x")).toEqual([]);
    rmSync(`${box.bin}/kwin`);
    expect(await box.names("kwin -x")).toEqual([]);
  });
});

describe("the prefix >", () => {
  test("takes any text, picks the way, and is kept by Tab", async () => {
    const service = machine().start();
    expect(shown(await service.search("> ls"))).toEqual([
      ["ls", TERMINAL],
      ["ls", BACKGROUND],
    ]);
    expect(shown(await service.search(">no such thing"))[0]).toEqual(["no such thing", BACKGROUND]);
    await service.search("> kill");
    expect(await service.ask({ Complete: 0 })).toEqual({ Fill: "> killall" });
  });

  test("offers a command again that was only ever run in its other way, and in that way", async () => {
    const service = machine().start();
    await service.search(">kwin --replace");
    expect(await service.ask({ Activate: 1 })).toBe("Close");
    expect(await service.search(">")).toMatchObject([
      { name: "kwin --replace", description: "Run in a terminal" },
    ]);
    expect(await service.search(":")).toMatchObject([
      { name: "kwin --replace", description: "Run in the background" },
    ]);
  });

  test("runs what was typed at once, and asks about a suggestion that can lose work", async () => {
    const box = machine();
    const service = box.start();
    expect(await service.pick(">rm x")).toBe("Close");
    expect(await box.called("rm")).toEqual(["x"]);
    expect((await service.pick(">")).Update.map((row) => row.name)).toEqual(["rm x", "Cancel"]);
  });
});

describe("an application with an argument", () => {
  test.each([
    ["code ~/project", "code", ["--from-entry", "~/project"]],
    ["code ~/new.txt /tmp", "code", ["--from-entry", "~/new.txt", "/tmp"]],
    ["visual studio code project/", "code", ["--from-entry", "~/project"]],
    [
      "fox example.com/?a=1&b=$(x)",
      "flatpak",
      ["run", "org.example.Fox", "@@u", "https://example.com/?a=1&b=$(x)", "@@"],
    ],
    [
      "text pad ~/project/it's 100%f.txt",
      "flatpak",
      ["run", "org.example.Pad", "--open=~/project/it's 100%f.txt"],
    ],
  ])("%s starts it by its entry", async (text, program, argv) => {
    const box = machine();
    box.write("project/it's 100%f.txt");
    expect(await box.start().pick(text)).toBe("Close");
    expect(await box.called(program)).toEqual(argv.map((word) => word.replace("~", box.home)));
  });

  test("is not offered for another program, or for what the application does not take", async () => {
    const service = machine().start();
    expect((await service.search("fox example.com"))[0].description).toBe(
      "Run Fox Browser with https://example.com",
    );
    for (const text of [
      "cat ~/a",
      "text pad example.com",
      "text pad ~/a ~/b",
      "sudoku ~/a",
      "code -n ~/a",
      "code ~/*.c",
      "fo example.com",
    ])
      expect((await service.search(text)).filter((row) => /^Run .* with /.test(row.description))).toEqual([]);
  });
});
