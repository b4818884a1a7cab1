import { describe, expect, test } from "bun:test";
import { NASTY, Sandbox } from "../support/sandbox.ts";

const COSMIC = "cosmic/com.system76.CosmicSettings.Shortcuts/v1/system_actions";
const WORDS = [NASTY, "$HOME", "", "--", "-e"];

/** Starts a program whose path has a space in the terminal, and gives the words that reached it. */
async function wordsThrough(box) {
  box.link("my tools/tool", box.stub("tool"));
  const exec = `"${box.home}/my tools/tool" ${WORDS.map((word) => `'${word.replaceAll("'", `'"'"'`)}'`).join(" ")}`;
  box.app("a", {
    Name: "Zebra",
    Terminal: true,
    Actions: "go;",
    more: `[Desktop Action go]\nName=Go\nExec=${exec}\n`,
  });
  const service = box.start();
  await service.search("zebra");
  expect(await service.choose(0, "Go")).toBe("Close");
  await service.exit();
  return box.called("tool");
}

describe("terminals", () => {
  const oneString = (option) => `[ $# = 2 ] && [ "$1" = ${option} ] && eval "exec $2"`;
  test.each([
    ["sakura", oneString("-x")],
    ["termite", oneString("-e")],
    ["terminology", oneString("-e")],
    ["xfce4-terminal -e", oneString("-e")],
    ["qterminal", 'first=$2; shift 2; exec $first "$@"'],
  ])("%s gets the command in the form that it reads", async (TERMINAL, script) => {
    const box = new Sandbox({ TERMINAL });
    box.stub(TERMINAL.split(" ")[0], script);
    expect(await wordsThrough(box)).toEqual(WORDS);
  });

  test.each(["--title", "-style"])("a Qt terminal does not get to take the program's %s", async (option) => {
    const box = new Sandbox({ TERMINAL: "konsole" });
    box.stub("konsole", 'shift; exec "$@"');
    box.stub("tool");
    const more = `[Desktop Action go]\nName=Go\nExec=tool ${option} x\n`;
    box.app("a", { Name: "Zebra", Terminal: true, Actions: "go;", more });
    expect(await box.start().pick("zebra go", "Go")).toBe("Close");
    expect(await box.called("tool")).toEqual([option, "x"]);
    expect(await box.called("konsole")).not.toContain(option);
  });

  test("Debian's wrapper is passed by", async () => {
    const box = new Sandbox();
    box.link(`${box.bin}/x-terminal-emulator`, box.stub("tilix.wrapper"));
    box.stub("tilix", oneString("-e"));
    expect(await wordsThrough(box)).toEqual(WORDS);
  });

  test.each([
    [255, false],
    [1, true],
  ])("mate-terminal's status %d is a failure: %p", async (status, fails) => {
    const box = new Sandbox();
    box.stub("notify-send");
    box.stub("mate-terminal", `shift; "$@"; exit ${status}`);
    await wordsThrough(box);
    expect(box.log.includes("exited with status")).toBe(fails);
  });

  const helper = (keys) => `[Desktop Entry]\nType=X-XFCE-Helper\n${keys}\n`;
  test.each([
    [
      "KDE",
      {
        "../xdg/kdeglobals": "[General]\nTerminalApplication[$e]=mine -1\n",
        ".config/kdeglobals": "[A]\nTerminalApplication=xterm\n",
      },
    ],
    [
      "COSMIC",
      { [`.config/${COSMIC}`]: '{ /* Terminal: "xterm", */ Terminal: "mine -1", WebBrowser: "b" }' },
    ],
    ["COSMIC", { [`.config/${COSMIC}`]: "{}", [`../share/${COSMIC}`]: '{\n  Terminal: "mine \\"-1\\"",\n}' }],
    [
      "XFCE",
      {
        "../xdg/xfce4/helpers.rc": "TerminalEmulator=some-id\n",
        "../share/xfce4/helpers/some-id.desktop": helper(
          "X-XFCE-Binaries=gone;mine;\nX-XFCE-Commands=%B -1;",
        ),
      },
    ],
    [
      "XFCE",
      {
        ".config/xfce4/helpers.rc": "TerminalEmulator=custom-TerminalEmulator\n",
        ".local/share/xfce4/helpers/custom-TerminalEmulator.desktop": helper("X-XFCE-Commands=mine -1"),
      },
    ],
  ])("the setting of %s, %#", async (XDG_CURRENT_DESKTOP, files) => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP });
    box.env.XDG_CONFIG_DIRS = `${box.root}/none:${box.root}/xdg`;
    for (const name of ["mine", "xterm", "konsole", "cosmic-term", "xfce4-terminal"]) box.stub(name);
    for (const [path, text] of Object.entries(files)) box.write(path, text);
    await box.start().pick("run ls");
    expect((await box.called("mine")).slice(0, 3)).toEqual(["-1", "-e", "/bin/sh"]);
  });
});
