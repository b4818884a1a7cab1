import { describe, expect, test } from "bun:test";
import { statSync } from "node:fs";
import { BINARY, eventually, isAlive, names, Sandbox } from "../support/sandbox.ts";

function withApps(count = 1, env = {}) {
  const box = new Sandbox(env);
  for (let at = 0; at < count; at++)
    box.app(`zebra${at}`, { Name: `Zebra ${at}`, Icon: "zebra", Comment: "Stripes" });
  return box;
}

const STUBBORN = `
signal.signal(signal.SIGTERM, signal.SIG_IGN)
def Exit(_): time.sleep(100)
def Search(q): send(row(0, "Stubborn"), "Finished")`;

describe("messages", () => {
  test("an Update holds exactly the fields that there are", async () => {
    expect(await withApps().start().search("zebra")).toStrictEqual([
      {
        id: 0,
        name: "Zebra 0",
        description: "Stripes",
        icon: { Name: "zebra" },
        category_icon: { Name: "window-new-symbolic" },
      },
    ]);
  });

  test("every Search gets one Update, even an empty one", async () => {
    const service = withApps().start();
    for (const text of ["", " ", "qqqq", "zebra"]) await service.search(text);
    expect(await service.exit()).toBe(0);
    expect(service.updates.map(names)).toEqual([[], [], [], ["Zebra 0"]]);
  });

  test("bad lines, invalid UTF-8 and unknown ids are skipped", async () => {
    const box = withApps();
    const service = box.start();
    service.write(Buffer.from([0xff, 0xfe, 0x80, 10]));
    service.write(
      'nonsense\n\n{"Search":7}\n{"Activate":-1}\n{"Activate":4294967296}\n{"Other":1}\nnull\n[]\n',
    );
    service.send(
      { Activate: 3 },
      { Complete: 3 },
      { Context: 3 },
      { Quit: 3 },
      { ActivateContext: { id: 3, context: 0 } },
    );
    expect(await service.names("zebra")).toEqual(["Zebra 0"]);
    service.send({ Activate: 9 }, { Interrupt: null }, { Exit: null });
    expect(await service.child.exited).toBe(0);
    expect(service.responses).toHaveLength(1);
    expect(box.log).toContain("not JSON: nonsense");
    expect(service.stderr).toContain("not JSON: nonsense");
  });

  test("the three limits", async () => {
    const box = withApps(30);
    for (let at = 0; at < 120; at++) box.write(`many/${at}`);
    box.plugin(
      "p",
      'def Search(q): send(*[row(i, "w") for i in range(0 if q else 30)], "Finished")',
      "query: (persistent: true)",
    );
    // On a busy machine the plugin's first rows can go out before the rest have come.
    const counts = async (service, leastOpen) => [
      (await service.search("zebra")).length,
      (await service.search("", (rows) => rows.length >= leastOpen)).length,
      (await service.search("~/many/")).length,
    ];
    expect(await counts(box.start(), 8)).toEqual([8, 8, 100]);
    expect(await counts(box.start(["--max-search", "3", "--max-open=20", "--max-files", "5"]), 20)).toEqual([
      3, 20, 5,
    ]);
  });

  test("a Search that is interrupted or closed on still gets its Update", async () => {
    const service = withApps().start();
    expect(await service.ask({ Search: "zebra" }, "Interrupt")).toHaveProperty("Update");
    expect(await service.ask({ Search: "zebra" }, "Close")).toHaveProperty("Update");
  });
});

describe("frontends", () => {
  test("Pop Shell: an empty Search, typing, Activate, Exit", async () => {
    const box = withApps(1, { XDG_CURRENT_DESKTOP: "pop:GNOME" });
    const service = box.start();
    expect(await service.search("")).toEqual([]);
    for (const text of ["z", "ze", "zeb"]) expect((await service.names(text))[0]).toBe("Zebra 0");
    expect(await service.ask({ Activate: 0 })).toStrictEqual({
      DesktopEntry: {
        path: box.path(".local/share/applications/zebra0.desktop"),
        gpu_preference: "Default",
        action_name: null,
      },
    });
    expect(await service.exit()).toBe(0);
  });

  test("COSMIC: one service, with Close right behind an Activate", async () => {
    const box = withApps(30, { XDG_CURRENT_DESKTOP: "COSMIC" });
    const service = box.start(["--max-open", "99", "--max-files", "20", "--max-search", "20"]);
    for (let opening = 0; opening < 3; opening++) {
      expect(await service.search("")).toEqual([]);
      expect(await service.search("zebra")).toHaveLength(20);
      expect(await service.ask({ Activate: 0 }, "Close")).toHaveProperty("DesktopEntry");
    }
  });

  test("Onagre: ids are positions, and Activate right behind a Search applies to it", async () => {
    const box = withApps(5);
    box.app("yak", "Yak");
    const service = box.start();
    expect((await service.search("zebra")).map((row) => row.id)).toEqual([0, 1, 2, 3, 4]);
    expect(names((await service.ask({ Search: "yak" }, { Activate: 0 })).Update)).toEqual(["Yak"]);
    expect((await service.next()).DesktopEntry.path).toEndWith("/yak.desktop");
  });
});

describe("ending", () => {
  const endings = {
    Exit: (service) => service.send("Exit"),
    "end of input": (service) => service.child.stdin.end(),
    SIGTERM: (service) => service.child.kill("SIGTERM"),
  };
  test.each(Object.keys(endings))(
    "%s ends the service, and a plugin that ignores Exit and SIGTERM",
    async (how) => {
      const box = withApps();
      const plugin = box.plugin("p", STUBBORN, "long_lived: true");
      const service = box.start();
      await service.search("zebra", (rows) => rows.length === 2);
      await service.pick("zebra", "Zebra 0");
      endings[how](service);
      expect(await service.child.exited).toBe(0);
      expect(plugin.requests().at(-1)).toBe("Exit");
      expect(plugin.pids().filter(isAlive)).toEqual([]);
      expect((await box.run(["history"])).stdout).toContain("Zebra 0");
    },
  );

  test("a closed stdout ends the service", async () => {
    const box = withApps();
    const child = box.spawn(["sh", "-c", 'exec 3>&1; { "$0"; echo "ended $?" >&3; } | true', BINARY]);
    await eventually(async () => {
      child.stdin.write('{"Search":"zebra"}\n');
      await child.stdin.flush();
      return child.exitCode !== null;
    });
    expect(await child.stdout.text()).toBe("ended 0\n");
  });

  test("at the end of input a pending Search is answered, even with no final newline", async () => {
    const box = withApps();
    box.plugin(
      "p",
      'def Search(q): time.sleep(0.7); send(row(0, "Slow"), "Finished")',
      'query: (regex: "^p ", isolate: true)',
    );
    const { stdout } = await box.run([], { input: '{"Search":"p x"}' });
    expect(names(JSON.parse(stdout.trim().split("\n").at(-1)).Update)).toEqual(["Slow"]);
  });
});

describe("surroundings", () => {
  test("nothing is read from the working directory", async () => {
    const box = withApps();
    box.write(`${box.root}/.env`, "LANGUAGE=de\n");
    box.write(`${box.root}/bunfig.toml`, 'preload = ["./preload.js"]\n');
    box.write(`${box.root}/preload.js`, 'require("fs").writeFileSync("ran", "")');
    box.app("yak", { Name: "Yak", "Name[de]": "Jak" });
    expect(await box.names("yak")).toEqual(["Yak"]);
    expect(box.has(`${box.root}/ran`)).toBe(false);
  });

  test("on a terminal, the service says what it waits for", async () => {
    const box = new Sandbox();
    let shown = "";
    const terminal = { data: (_terminal, bytes) => (shown += Buffer.from(bytes).toString()) };
    box.spawn([BINARY], { terminal, stdin: undefined, stdout: undefined, stderr: undefined });
    await eventually(() => expect(shown).toMatch(/waiting for JSON.*--help/));
  });

  test.each([
    [{}, true, true],
    [{ POP_LAUNCHER_LOG: "warn" }, false, true],
    [{ RUST_LOG: "pop_launcher=error" }, false, false],
    [{ POP_LAUNCHER_LOG: "info", RUST_LOG: "off" }, true, true],
  ])("the log level with %j", async (env, info, warnings) => {
    const box = new Sandbox(env);
    box.plugin(
      "chatty",
      'def Search(q): print("hello", file=sys.stderr, flush=True); send(row(0, "x"), "Finished")',
    );
    await box.run([], { input: 'junk\n{"Search":"qqq"}\n' });
    expect([box.log.includes("chatty: hello"), box.log.includes("junk")]).toEqual([info, warnings]);
  });

  test("the log is capped", async () => {
    const box = new Sandbox();
    await box.run([], { input: `${"x".repeat(80)}\n`.repeat(20_000) });
    const log = box.path(".local/state/pop-launcher/pop-launcher.log");
    expect(statSync(log).size + statSync(`${log}.old`).size).toBeLessThan(1_100_000);
  });
});
