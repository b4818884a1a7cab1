/** What is X11's own and KWin's own. The suite that all window sources pass is windows.test.ts. */
import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { decodeCompoundText } from "../../src/formats/compound-text.ts";
import { popShell, startBus } from "../support/desktops.ts";
import { noBus } from "../support/providers.ts";
import { CONFIG, eventually, names, Sandbox } from "../support/sandbox.ts";
import { i3, kwin, lacksX11, openbox, startXvfb } from "../support/x11.ts";

const lists = (box, expected, env) =>
  eventually(async () => expect(await box.names("", env)).toEqual(expected));

for (const [program, start, moveAway] of [
  ["openbox", openbox, (id) => ["xdotool", "set_desktop_for_window", id, 1]],
  ["i3", i3, (id) => ["i3-msg", `[id=${id}] move to workspace 2`]],
  ["kwin_x11", kwin, (id) => ["xdotool", "set_desktop_for_window", id, 1]],
]) {
  describe.skipIf(lacksX11(program, "dbus-daemon", "gdbus"))(program, () => {
    test("a service that has just started knows the order of use", async () => {
      const box = new Sandbox();
      const desktop = await start(box);
      for (const title of ["one", "two", "three", "four"]) await desktop.open("term", title);
      for (const title of ["three", "one", "two"]) await desktop.focus(title);
      await lists(box, ["two", "one", "three", "four"]);
    });

    test("a window on another workspace is focused there, even with Exit right behind", async () => {
      const box = new Sandbox();
      box.write(".config/kwinrc", "[Desktops]\nNumber=2\n");
      const desktop = await start(box);
      for (const title of ["here", "away"]) await desktop.open("term", title);
      await desktop.run(...moveAway(desktop.ids.get("away")));
      await desktop.focus("here");
      const service = box.start();
      await service.search("away", (rows) => rows.length > 0);
      service.send({ Activate: 0 }, "Exit");
      await eventually(async () => expect((await desktop.titles())[0]).toBe("away"));
      expect(await desktop.run("xdotool", "get_desktop")).toBe("1");
    });

    test("the empty query can keep to the current workspace, and a text still finds every window", async () => {
      const box = new Sandbox();
      box.write(".config/kwinrc", "[Desktops]\nNumber=2\n");
      box.write(CONFIG, "windows.current_workspace_only = true");
      const desktop = await start(box);
      for (const title of ["here", "away"]) await desktop.open("term", title);
      await desktop.run(...moveAway(desktop.ids.get("away")));
      await desktop.focus("here");
      await lists(box, ["here"]);
      expect(await box.start().pick("away", "away")).toBe("Close");
      await lists(box, ["away"]);
    });
  });
}

describe.skipIf(lacksX11("openbox"))("on X11", () => {
  async function setUp() {
    const box = new Sandbox();
    const desktop = await openbox(box);
    await desktop.open("Term", "kept");
    return { box, desktop, set: desktop.set };
  }

  test("force quit asks, and ends the window's true process, but none for a window from afar", async () => {
    const { box, desktop, set } = await setUp();
    const bystander = box.spawn(["sleep", "60"]);
    for (const title of ["frozen", "remote"]) await desktop.open("Term", title);
    await set("frozen", "_NET_WM_PID", "32c", bystander.pid);
    await set("remote", "WM_CLIENT_MACHINE", "8s", "elsewhere.example");
    const service = box.start();
    await service.search("remote", (rows) => rows.length > 0);
    expect(names((await service.ask({ Context: 0 })).Context.options)).toEqual(["Close"]);
    await service.search("frozen", (rows) => rows.length > 0);
    const { Update: question } = await service.choose(0, "Force quit");
    expect(await desktop.titles()).toContain("frozen");
    await service.ask({ Activate: question.find((row) => row.name === "Force quit xterm (KILL)").id });
    await eventually(async () => expect(await desktop.titles()).toEqual(["remote", "kept"]));
    expect(bystander.killed).toBe(false);
  });

  test("docks, the desktop, and the frontend's own window are left out", async () => {
    const { box, desktop, set } = await setUp();
    for (const title of ["dock", "desktop", "skips", "parent"]) await desktop.open("Term", title);
    await desktop.open("onagre", "Onagre");
    await set("dock", "_NET_WM_WINDOW_TYPE", "32a", "_NET_WM_WINDOW_TYPE_DOCK");
    await set("desktop", "_NET_WM_WINDOW_TYPE", "32a", "_NET_WM_WINDOW_TYPE_DESKTOP");
    await set("skips", "_NET_WM_STATE", "32a", "_NET_WM_STATE_SKIP_TASKBAR");
    await set("parent", "_NET_WM_PID", "32c", process.pid);
    await lists(box, ["kept"]);
  });

  test("the application is found by the toolkit's ID, then the instance, then the class", async () => {
    const { box, desktop, set } = await setUp();
    box.app("browser", { Name: "Browser", Icon: "globe" });
    box.app("mail", { Name: "Mail", Icon: "letter", StartupWMClass: "crx_mail" });
    box.app("org.example.Maps", { Name: "Maps", Icon: "map" });
    await desktop.open("Browser", "page", "Navigator");
    await desktop.open("Browser", "inbox", "crx_mail");
    await desktop.open("Gjs", "Paris");
    await set("Paris", "_GTK_APPLICATION_ID", "8u", "org.example.Maps");
    await eventually(async () =>
      expect((await box.search("")).map((row) => `${row.description} ${row.icon.Name}`)).toEqual([
        "Maps map",
        "Mail letter",
        "Browser globe",
        "Term application-x-executable",
      ]),
    );
  });

  test("the cookie comes from XAUTHORITY or ~/.Xauthority, and doctor names a refusal", async () => {
    const { box } = await setUp();
    const cookies = readFileSync(box.env.XAUTHORITY);
    const without = { XAUTHORITY: "" };
    expect(await box.names("", without)).toEqual([]);
    expect((await box.run(["doctor"], { env: without })).stdout).toMatch(
      /X11 Windows: the X server refused us: Authorization required/,
    );
    box.write(".Xauthority", Buffer.concat([cookies, cookies.subarray(0, 9)]));
    await lists(box, ["kept"], without);
  });

  test.skipIf(noBus)("GNOME is asked through Pop Shell, and without it as any window manager", async () => {
    const { box } = await setUp();
    const shell = await popShell(box);
    await shell.open("editor", "from the shell");
    await lists(box, ["from the shell"]);
    await shell.stop();
    await startBus(box);
    await lists(box, ["kept"]);
  });

  test("doctor names a missing window manager, a missing screen and a remote display", async () => {
    const box = new Sandbox();
    await startXvfb(box, "-screen", "1", "64x48x8");
    const says = async (DISPLAY) => (await box.run(["doctor"], { env: { DISPLAY } })).stdout;
    expect(await says(`${box.env.DISPLAY}.1`)).toContain("no window manager lists its windows");
    expect(await says(`${box.env.DISPLAY}.2`)).toContain("has no screen 2");
    expect(await says("localhost:10.0")).toContain("is not a display on this machine");
  });
});

test.each([
  ["caf\xe9", "café"],
  ["\x1b-B\xaf\xf3\xb3\xe6 \x1b$(BF|K\\\x1b(B \xb3", "Żółć 日本 ł"],
  ["a\x1b%G\xf0\x9f\x90\x8c\x1b%@\xe9", "a🐌é"],
  ["\x1b-L\xbc\xd8\xe0\x1b", "Мир"],
])("compound text %j", (bytes, text) => {
  expect(decodeCompoundText(Buffer.from(bytes, "latin1"))).toBe(text);
});

describe.skipIf(lacksX11("kwin_x11", "dbus-daemon", "gdbus"))("KWin", () => {
  test("no script or file of ours stays behind", async () => {
    const box = new Sandbox();
    const desktop = await kwin(box);
    await desktop.open("term", "notes");
    const service = box.start([], { env: { XDG_RUNTIME_DIR: box.home } });
    expect(names(await service.search("", (rows) => rows.length > 0))).toEqual(["notes"]);
    await service.exit();
    const ask =
      "gdbus call -e -d org.kde.KWin -o /Scripting -m org.kde.kwin.Scripting.isScriptLoaded pop-launcher-window-order";
    expect(await desktop.run(...ask.split(" "))).toBe("(false,)");
    expect(readdirSync(box.home).filter((name) => name.includes(".js"))).toEqual([]);
  });

  test("the order is known although KWin's next script id is another script's", async () => {
    const box = new Sandbox();
    const desktop = await kwin(box);
    const scripting = (...words) =>
      desktop.run(
        ..."gdbus call -e -d org.kde.KWin -o /Scripting -m".split(" "),
        `org.kde.kwin.Scripting.${words[0]}`,
        ...words.slice(1),
      );
    for (const name of ["first", "second", "third"])
      await scripting("loadScript", box.write(`${name}.js`), name);
    await scripting("unloadScript", "first");
    for (const title of ["one", "two"]) await desktop.open("term", title);
    await desktop.focus("one");
    await lists(box, ["one", "two"]);
    expect(await scripting("isScriptLoaded", "third")).toBe("(true,)");
    expect(await scripting("isScriptLoaded", "pop-launcher-window-order-1")).toBe("(false,)");
    expect((await box.run(["doctor"])).stdout).not.toContain("are not known");
    box.write(CONFIG, "windows.current_workspace_only = true");
    const { stdout } = await box.run(["doctor"], { env: { XDG_RUNTIME_DIR: box.write("not-a-folder") } });
    expect(stdout).not.toContain("does not tell");
    expect(stdout).toMatch(/^warning .*their order and workspaces are not known/m);
  });

  test("its own runner works as a KRunner plugin, once it is enabled by its id", async () => {
    const box = new Sandbox();
    const file = "krunner/dbusplugins/kwin-runner-windows.desktop";
    box.link(`../share/${file}`, `/usr/share/${file}`);
    const desktop = await kwin(box);
    for (const title of ["zebra", "other"]) await desktop.open("term", title);
    expect((await box.run(["plugins", "list"])).stdout).toMatch(
      /krunner\/windows .* disabled .*repeats the built-in/,
    );
    await box.run(["plugins", "enable", "krunner/windows"]);
    const service = box.start([], { env: { DISPLAY: "", WAYLAND_DISPLAY: "" } });
    expect(await service.pick("zebra", "zebra")).toBe("Close");
    await eventually(async () => expect((await desktop.titles())[0]).toBe("zebra"));
  });
});

const WAYLAND = { WAYLAND_DISPLAY: "none", DISPLAY: "none" };
const X11 = { DISPLAY: "none" };
test.each([
  ["pop:GNOME", X11, "Pop Shell"],
  ["ubuntu:GNOME", WAYLAND, "Pop Shell"],
  ["COSMIC", WAYLAND, "COSMIC"],
  ["KDE", WAYLAND, "KDE"],
  ["KDE", X11, "X11"],
  ["KDE", { ...WAYLAND, XDG_SESSION_TYPE: "x11" }, "X11"],
  ["XFCE", X11, "X11"],
  ["Budgie:GNOME", X11, "X11"],
  ["Regolith-Wayland:GNOME:sway", WAYLAND, "Wayland"],
  ["", X11, "X11"],
  ["", WAYLAND, "Wayland"],
  ["", {}, "Pop Shell"],
])("the desktop %j with %j has one window source", async (XDG_CURRENT_DESKTOP, displays, source) => {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP, ...displays });
  const { stdout } = await box.run(["doctor"], {
    env: { DBUS_SESSION_BUS_ADDRESS: box.env.DBUS_SYSTEM_BUS_ADDRESS },
  });
  expect(stdout.match(/(?<=window source: ).*?(?= Windows)/g)).toEqual([source]);
});

test("a session without a window source asks none, so its first answer waits for none", async () => {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: "XFCE" });
  const asked = async (env) =>
    (await box.run(["search", "--explain", "zebra"], { env })).stdout.match(
      /\w+_(windows|toplevel)|pop_shell/g,
    );
  expect(await asked({})).toBeNull();
  expect(await asked(X11)).toEqual(["x11_windows"]);
});
