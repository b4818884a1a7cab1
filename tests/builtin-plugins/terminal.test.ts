import { describe, expect, test } from "bun:test";
import { CONFIG, eventually, isAlive, lacks, NASTY, Sandbox, which } from "../support/sandbox.ts";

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
