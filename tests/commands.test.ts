/** `terminal`, `scripts` and `pulse`. Every power, session and volume command here is a stub. */
import { describe, expect, test } from "bun:test";
import { CONFIG, eventually, isAlive, lacks, NASTY, Sandbox, which } from "./support/sandbox.ts";

const SCRIPTS = ".local/share/pop-launcher/scripts";

describe("terminal", () => {
  test("a background command runs in the user's shell at home, and outlives the service", async () => {
    const box = new Sandbox({ SHELL: which("bash") });
    const service = box.start();
    const command =
      'until [ -e go ]; do sleep 0.02; done; echo out && echo err >&2 && echo "$PWD ${BASH_VERSION:+bash}" > done';
    expect(await service.pick(`:${command}`)).toBe("Close");
    await service.exit();
    box.write("go");
    await eventually(() => expect(box.read("done")).toBe(`${box.home} bash\n`));
    expect(service.responses).toHaveLength(2);
  });

  test("the typed command is first, then earlier commands and programs; Complete keeps the prefix", async () => {
    const box = new Sandbox();
    for (const name of ["zebra", "zebu"]) box.stub(name);
    box.write(`${box.bin}/zeb-not-executable`);
    const service = box.start();
    for (let times = 0; times < 3; times++) await service.pick(":zebra --stripes");
    expect(await service.names("t:zeb")).toEqual(["zeb", "zebra --stripes", "zebu", "zebra"]);
    expect(await service.ask({ Complete: 2 })).toEqual({ Fill: "t:zebu" });
    expect(await service.names("run ")).toEqual(["zebra --stripes"]);
  });

  test.each([
    ["the setting", { TERMINAL: "foot" }, '[terminal]\ncommand = "mine --run"', ["mine", "foot"], ["--run"]],
    ["the setting, completed", {}, '[terminal]\ncommand = ["wezterm"]', ["wezterm"], ["start", "--"]],
    ["$TERMINAL", { TERMINAL: "kitty -1" }, "", ["kitty", "xdg-terminal-exec"], ["-1"]],
    [
      "xdg-terminal-exec",
      { TERMINAL: "gone", XDG_CURRENT_DESKTOP: "KDE" },
      "",
      ["xdg-terminal-exec", "konsole"],
      [],
    ],
    [
      "GNOME's setting",
      { XDG_CURRENT_DESKTOP: "pop:GNOME" },
      "",
      ["xfce4-terminal", "x-terminal-emulator"],
      ["-x"],
    ],
    ["KDE's setting", { XDG_CURRENT_DESKTOP: "KDE" }, "", ["alacritty", "konsole"], ["-e"]],
    [
      "a Flatpak",
      { TERMINAL: "flatpak run a.b.Ptyxis -s" },
      "",
      ["flatpak"],
      ["run", "a.b.Ptyxis", "-s", "--"],
    ],
    ["x-terminal-emulator", {}, "", ["x-terminal-emulator", "gnome-terminal"], ["-e"]],
    ["a known one", {}, "", ["gnome-terminal", "xterm"], ["--"]],
  ])("the terminal from %s", async (_source, env, config, installed, before) => {
    const box = new Sandbox(env);
    box.write(CONFIG, config);
    box.write(".config/kdeglobals", "[General]\nTerminalApplication=alacritty\n");
    box.stub("gsettings", `echo "'xfce4-terminal'"`);
    for (const name of installed) box.stub(name);
    await box.start().pick(`run ${NASTY}`);
    const argv = await box.called(installed[0]);
    expect([argv.slice(0, argv.indexOf("/bin/sh")), argv.at(-1)]).toEqual([before, NASTY]);
  });

  test("a terminal that fills in variables is given none to fill in", async () => {
    const box = new Sandbox();
    box.stub("konsole", 'shift; exec "$@"');
    box.stub("shell");
    const command = String.raw`HOME=/tmp; echo $HOME '$HOME' \0044 "it's"`;
    await box.start([], { env: { SHELL: `${box.bin}/shell` } }).pick(`run ${command}`);
    expect(await box.called("shell")).toEqual(["-i", "-c", command]);
    expect(box.calls("konsole").join()).not.toContain("$HOME");
  });

  test("with no terminal, the user sees what to install", async () => {
    expect((await new Sandbox().start().pick("run ls")).Update[0].name).toStartWith("Install a terminal");
  });

  test.skipIf(lacks("Xvfb", "xterm", "xdotool", "zsh", "fish")).each([
    ["bash", ".bashrc"],
    ["zsh", ".zshrc"],
    ["fish", ".config/fish/config.fish"],
  ])("in a real xterm, %s's aliases work and the window stays until a key", async (shell, rc) => {
    const box = new Sandbox({ SHELL: which(shell) });
    const server = box.spawn([which("Xvfb"), "-displayfd", "1", "-nolisten", "tcp"], { env: process.env });
    box.env.DISPLAY = `:${Buffer.from((await server.stdout.getReader().read()).value)
      .toString()
      .trim()}`;
    box.stub("xterm", `echo $$ > ~/xterm; exec ${which("xterm")} "$@"`);
    box.write(rc, "alias mark='touch marked'\n");
    await box.start().pick("run mark");
    await eventually(() => box.has("marked"));
    await Bun.sleep(500);
    const pid = Number(box.read("xterm"));
    expect(isAlive(pid)).toBe(true);
    await eventually(async () => {
      await box.spawn([which("xdotool"), "mousemove", "30", "30", "key", "x"]).exited;
      return !isAlive(pid);
    });
    server.kill();
    await server.exited;
  });
});

describe("scripts", () => {
  test("what is listed", async () => {
    const box = new Sandbox();
    box.write(
      `${SCRIPTS}/a/b/one.sh`,
      "#!/bin/sh\n#\n# name: Zebra\n# description: Stripes\n# icon: z\n# keywords: okapi quagga\ntrue\n# name: Late\n",
    );
    box.write(`${SCRIPTS}/z.sh`, "# name: Zebra\n# description: Second\n");
    box.write(`${SCRIPTS}/zebra-plain`, "true\n");
    for (const name of ["zebra.sh~", "zebra.bak", ".zebra.swp", "#zebra#"])
      box.write(`${SCRIPTS}/${name}`, "true\n");
    box.write(`${SCRIPTS}/zebra-binary`, Buffer.from([0x7f, 69, 76, 70, 0, 0, 1]));
    box.write(`${SCRIPTS}/lock.sh`, "# name: Lock\n# description: Mine\n");
    expect(await box.names("zebra")).toEqual(["Zebra", "zebra-plain"]);
    expect(await box.search("quagga")).toMatchObject([
      { name: "Zebra", description: "Stripes", icon: { Name: "z" } },
    ]);
    expect(await box.search("lock")).toMatchObject([{ description: "Mine" }]);
  });

  test.each([
    ["no shebang", "# name: Zebra\ntouch ran\n"],
    ["Python", '#!/usr/bin/env python3\n# name: Zebra\nopen("ran", "w")\n'],
    ["a shebang with an option", "#!/bin/bash -e\n# name: Zebra\n[[ $- == *e* ]] && touch ran\n"],
    ["CRLF", "#!/bin/bash\r\n# name: Zebra\r\nif true; then\r\n  touch ran\r\nfi\r\n"],
    ["Python with CRLF", '#!/usr/bin/env python3\r\n# name: Zebra\r\nopen("ran", "w")\r\n'],
    ["a byte-order mark", "\ufeff#!/bin/bash\n# name: Zebra\n[[ a ]] && touch ran\n"],
  ])("runs without the executable bit: %s", async (_form, text) => {
    const box = new Sandbox();
    box.write(`${SCRIPTS}/it's "a" $(x) \`y\`;.txt`, text);
    expect(await box.start().pick("zebra")).toBe("Close");
    await eventually(() => box.has("ran"));
  });

  test("a failure is logged and notified, even if the frontend leaves at once", async () => {
    const box = new Sandbox();
    box.stub("notify-send");
    box.write(`${SCRIPTS}/zebra`, "echo noise; echo '-no <such> thing' >&2; exit 3");
    const { stdout } = await box.run([], { input: '{"Search":"zebra"}\n{"Activate":0}\n"Exit"\n' });
    expect(stdout).not.toContain("noise");
    expect(box.log).toContain("zebra: exited with status 3: -no <such> thing");
    expect((await box.called("notify-send")).slice(-3)).toEqual([
      "--",
      "zebra failed",
      "-no &lt;such&gt; thing",
    ]);
  });

  test("a missing interpreter is named", async () => {
    const box = new Sandbox();
    box.write(`${SCRIPTS}/zebra`, "#!/usr/bin/env raku\n");
    expect((await box.start().pick("zebra")).Update[0].name).toBe("The interpreter raku is not installed");
  });

  test.each([
    ["lock", "sway", "loginctl lock-session"],
    ["suspend", "COSMIC", "systemctl suspend"],
    ["log out", "COSMIC", "cosmic-osd log-out"],
    ["logout", "pop:GNOME", "gnome-session-quit --logout"],
    ["log out", "sway", "loginctl terminate-session 7"],
    ["reboot", "COSMIC", "cosmic-osd restart"],
    ["reboot", "GNOME", "gnome-session-quit --reboot"],
    ["restart", "sway", "systemctl reboot"],
    ["shutdown", "COSMIC", "cosmic-osd shutdown"],
    ["power off", "GNOME", "gnome-session-quit --power-off"],
    ["poweroff", "sway", "systemctl poweroff"],
    ["bios", "COSMIC", "cosmic-osd enter-bios"],
    ["bios", "GNOME", "systemctl reboot --firmware-setup"],
    ...["integrated", "hybrid", "nvidia", "compute"].map((mode) => [
      `switch ${mode}`,
      "GNOME",
      `system76-power graphics ${mode}`,
    ]),
  ])("%s on %s runs %s", async (text, XDG_CURRENT_DESKTOP, command) => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP, XDG_SESSION_ID: "7" });
    for (const tool of ["loginctl", "systemctl", "cosmic-osd", "gnome-session-quit", "system76-power"])
      box.stub(tool);
    await box.start().pick(text);
    const [tool, ...args] = command.split(" ");
    expect(await box.called(tool)).toEqual(args);
  });

  test("a graphics switch that fails says so", async () => {
    const box = new Sandbox();
    box.stub("system76-power", "echo no card >&2; exit 1");
    box.stub("notify-send");
    await box.start().pick("switch hybrid");
    expect(await box.called("notify-send")).toEqual(["--", "Could not switch to Hybrid graphics", "no card"]);
  });

  test("power rows need a real word start, and graphics rows their program", async () => {
    const box = new Sandbox();
    box.write(`${SCRIPTS}/h`, "# name: Hibernate\n");
    const service = box.start();
    for (const text of [
      "pwoer",
      "pwr",
      "pof",
      "ower",
      "restrat",
      "start",
      "lgout",
      "rebot",
      "computer",
      "hibrenate",
      "graphics",
    ]) {
      expect([text, await service.names(text)]).toEqual([text, []]);
    }
    expect(await service.names("off")).toEqual(["Power off"]);
  });
});

describe("pulse", () => {
  test.each([
    ["mute", "wpctl set-mute @DEFAULT_AUDIO_SINK@ toggle"],
    ["volume up", "wpctl set-volume --limit 1.0 @DEFAULT_AUDIO_SINK@ 5%+"],
    ["volume down", "wpctl set-volume @DEFAULT_AUDIO_SINK@ 5%-"],
    ["volume 40", "wpctl set-volume @DEFAULT_AUDIO_SINK@ 40%"],
    ["toggle mute", "pactl set-sink-mute @DEFAULT_SINK@ toggle"],
    ["volume up", "pactl set-sink-volume @DEFAULT_SINK@ +5%"],
    ["volume down", "pactl set-sink-volume @DEFAULT_SINK@ -5%"],
    ["volume 40%", "pactl set-sink-volume @DEFAULT_SINK@ 40%"],
  ])("%s runs %s", async (text, command) => {
    const box = new Sandbox();
    const [tool, ...args] = command.split(" ");
    box.stub(tool);
    expect(await box.start().pick(text)).toBe("Close");
    expect(box.calls(tool)).toEqual([args]);
  });

  test("no tool gives no rows, and a failure is shown", async () => {
    const box = new Sandbox();
    expect(await box.names("volume 40")).toEqual([]);
    box.stub("wpctl", "exit 1");
    box.stub("pactl", "echo Connection refused >&2; exit 1");
    expect((await box.start().pick("mute")).Update[0].name).toBe(
      "Cannot change the volume: Connection refused",
    );
  });
});
