/** The terminal launcher, in tmux. */
import { describe, expect, test } from "bun:test";
import { popShell } from "../support/desktops.ts";
import {
  BINARY,
  eventually,
  isAlive,
  lacks,
  lacksGi,
  onCleanUp,
  Sandbox,
  which,
} from "../support/sandbox.ts";

async function openUi(box, { text = "", width = 80, height = 10 } = {}) {
  const tmux = async (...args) =>
    (await box.run(["-u", "-S", `${box.root}/tmux`, "-f", "/dev/null", ...args], { binary: which("tmux") }))
      .stdout;
  const script = `stty -g > before; sh -c 'echo $$ > pid; exec "$@"' sh "$0" ui ${text}; echo "left with $?"; stty -g > after; sleep 60`;
  await tmux(
    "new-session",
    "-d",
    "-x",
    String(width),
    "-y",
    String(height),
    "-c",
    box.home,
    "sh",
    "-c",
    script,
    BINARY,
  );
  onCleanUp(() => tmux("kill-server"));
  const screen = async (...flags) => (await tmux("capture-pane", "-p", ...flags)).trimEnd();
  const ui = {
    tmux,
    screen,
    keys: (...keys) => tmux("send-keys", ...keys),
    shows: (pattern) => eventually(async () => expect(await screen()).toMatch(pattern)),
    async hasLeft(status = 0) {
      await ui.shows(new RegExp(`left with ${status}`));
      await eventually(() => expect(box.read("after")).toBe(box.read("before")));
      expect(await tmux("display", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}")).toBe("0 1 1\n");
    },
  };
  await ui.shows(/^>/);
  return ui;
}

function withApps() {
  const box = new Sandbox();
  box.stub("zebra", "echo $$ > ~/program; exec sleep 20");
  box.app("zebra", {
    Name: "Zebra",
    Comment: "Stripes",
    Exec: 'zebra "a b" %U',
    Actions: "new;",
    more: "[Desktop Action new]\nName=New Window\nExec=zebra --new\n",
  });
  box.app("zebu", { Name: "Zeb", Exec: "zebu --text", Terminal: true });
  onCleanUp(
    () =>
      box.has("program") && isAlive(Number(box.read("program"))) && process.kill(Number(box.read("program"))),
  );
  return box;
}

describe.skipIf(lacks("tmux"))("ui", () => {
  test("results follow typing, highlighted and dimmed; the program outlives the terminal", async () => {
    const box = withApps();
    const ui = await openUi(box);
    await ui.keys("zeb");
    await ui.shows(/^> zeb\n▌ Zeb\n {2}Zebra {2}Stripes\n+Enter open.*Esc leave$/);
    expect((await ui.screen("-e")).replaceAll("\x1b", "")).toMatch(
      /\[35m(\[\d+m)*Zeb\[.*ra.*[[;]2m(\[\d+m)* +Stripes/,
    );
    await ui.keys("C-n", "Down", "Up", "Enter");
    expect(await box.called("zebra")).toEqual(["a b"]);
    await ui.hasLeft();
    await ui.tmux("kill-server");
    await Bun.sleep(100);
    expect(isAlive(Number(box.read("program")))).toBe(true);
    await (await openUi(box)).shows(/^>\n▌ Zebra/);
  });

  test("Enter right behind the text acts once on that text's list, and Terminal entries get one", async () => {
    const box = withApps();
    box.stub("xterm");
    const ui = await openUi(box);
    await ui.keys("zebu", "Enter", "Enter", "Enter");
    await ui.hasLeft();
    await box.called("xterm");
    expect(box.calls("xterm")).toEqual([["-e", "zebu", "--text"]]);
  });

  test.each(["sway", "COSMIC"])("the context menu starts an action on %s", async (desktop) => {
    const box = withApps();
    box.env.XDG_CURRENT_DESKTOP = desktop;
    const ui = await openUi(box, { text: "zebra" });
    await ui.keys("C-o");
    await ui.shows(/▌ New Window\n {2}Hide\n+Enter choose/);
    await ui.keys("Escape");
    await ui.shows(/▌ Zebra/);
    await ui.keys("C-o");
    await ui.shows(/▌ New Window/);
    await ui.keys("Enter");
    expect(await box.called("zebra")).toEqual(["--new"]);
    await ui.hasLeft();
  });

  test("a held Enter does not answer a question, and a later one does", async () => {
    const box = new Sandbox();
    box.stub("deed");
    box.write(".local/share/pop-launcher/scripts/wipe.sh", "# name: Wipe\n# confirm: yes\ndeed\n");
    const ui = await openUi(box, { text: "wipe" });
    await ui.shows(/▌ Wipe/);
    // One call to tmux, so that a busy machine cannot turn the repeats into presses.
    const repeats = Array(40).fill(["send-keys", "Enter", ";", "run-shell", "-d", "0.03", ";"]).flat();
    await ui.tmux("send-keys", "Enter", ";", "run-shell", "-d", "0.5", ";", ...repeats.slice(0, -1));
    await Bun.sleep(1200);
    expect([box.calls("deed"), await ui.screen()]).toEqual([[], expect.stringContaining("Cancel")]);
    await ui.keys("Enter");
    await box.called("deed");
    await ui.hasLeft();
  });

  test("a failed launch is shown", async () => {
    const box = new Sandbox();
    box.app("a", { Name: "Zebra", Exec: "nothing" });
    const ui = await openUi(box, { text: "zebra" });
    await ui.keys("Enter");
    await ui.shows(/cannot start nothing: it is not installed$/);
  });

  test("line editing, paste and Tab", async () => {
    const box = withApps();
    box.write("Documents/a");
    const ui = await openUi(box, { text: "one two 👩‍🚀" });
    await ui.keys("BSpace", "BSpace", "C-w", "C-a", "C-y", " ", "M-f", "Left", "DC", "End", "!");
    await ui.shows(/^> two on !\n/);
    await ui.tmux("set-buffer", "~/doc\n");
    await ui.keys("C-u");
    await ui.tmux("paste-buffer", "-p");
    await ui.shows(/^> ~\/doc\n▌ Documents/);
    await ui.keys("Tab");
    await ui.shows(/^> ~\/Documents\/\n▌ a/);
  });

  test("wide characters, control characters, resizing and a tiny window", async () => {
    const box = new Sandbox();
    box.app("a", { Name: `Zebra ${"日本語🚀".repeat(9)}` });
    box.app("b", { Name: "Zebra \x1b]2;owned\x07\x1b[2J\\n\x9bend" });
    const ui = await openUi(box, { text: "zebra", width: 30 });
    await ui.shows(/^> zebra\n▌ Zebra {2}\]2;owned {2}\[2J {2}end\n {2}Zebra 日本語🚀日本語🚀日本…\n+Enter/);
    expect(await ui.tmux("display", "-p", "#{pane_title}")).not.toContain("owned");
    await ui.tmux("resize-window", "-x", "12", "-y", "2");
    await ui.keys("Down");
    await ui.shows(/^> zebra\n▌ Zebra 日…$/);
  });

  test.skipIf(lacks("dbus-daemon") || lacksGi())(
    "it lists the windows but its own, and Ctrl-Q closes one",
    async () => {
      const box = new Sandbox();
      const desktop = await popShell(box);
      for (const title of ["older", "newer", "pop-launcher ui (this window)"])
        await desktop.open("editor", title);
      const ui = await openUi(box);
      await ui.shows(/▌ newer.*\n {2}older/);
      await ui.keys("C-q");
      await ui.shows(/^>\n▌ older/);
    },
  );

  const serviceOf = async (pid) => Number(await Bun.file(`/proc/${pid}/task/${pid}/children`).text());
  test.each([
    ["Esc", (ui) => ui.keys("Escape"), 0],
    ["Ctrl-C", (ui) => ui.keys("C-c"), 0],
    ["SIGTERM", (_ui, pid) => process.kill(pid), 0],
    ["the service's death", async (_ui, pid) => process.kill(await serviceOf(pid), "SIGKILL"), 1],
  ])("the terminal is restored after %s", async (_how, end, status) => {
    const box = withApps();
    const ui = await openUi(box, { text: "zebra" });
    await ui.shows(/Stripes/);
    await end(ui, Number(box.read("pid")));
    await ui.hasLeft(status);
  });
});

test("without a terminal it says so", async () => {
  expect(await new Sandbox().run(["ui"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("needs a terminal"),
  });
});
