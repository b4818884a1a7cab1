/** Whatever plugins, files and frontends do, the service goes on answering. */
import { describe, expect, test } from "bun:test";
import { chmodSync, mkdirSync, truncateSync, writeFileSync } from "node:fs";
import { MISBEHAVIOURS } from "../support/misbehaviours.ts";
import {
  BINARY,
  CONFIG,
  eventually,
  HISTORY,
  isAlive,
  names,
  PLUGINS,
  Sandbox,
  which,
} from "../support/sandbox.ts";
import { childrenOf, peakMemory } from "../support/usage.ts";

const MAX_MEGABYTES = 150;

function withZebra(env) {
  const box = new Sandbox(env);
  box.app("zebra", "Zebra");
  return box;
}

test.each(Object.keys(MISBEHAVIOURS))("a plugin that %s", async (fault) => {
  const box = withZebra();
  box.executablePlugin("bad", `#!/bin/sh\necho $$ >> ~/pids\n${MISBEHAVIOURS[fault]}\n`);
  const service = box.start();
  for (let round = 0; round < 25; round++) {
    expect((await service.names(round % 2 ? "zebra" : "zebr"))[0]).toBe("Zebra");
    await Bun.sleep(20);
  }
  expect(peakMemory(service.child.pid)).toBeLessThan(MAX_MEGABYTES);
  service.send("Close");
  await eventually(() => expect(childrenOf(service.child.pid)).toEqual([]));
  const pids = box.read("pids").split("\n").filter(Boolean);
  await eventually(() => expect(pids.filter(isAlive)).toEqual([]));
  if (fault === "dies in a loop") expect(pids.length).toBeLessThan(10);
  expect(await service.exit()).toBe(0);
});

describe("odd files", () => {
  const ODDITIES = {
    "a named pipe": (box, path) => Bun.spawnSync(["mkfifo", box.path(path)]),
    "a device": (box, path) => box.link(path, "/dev/zero"),
    "a dangling link": (box, path) => box.link(path, "nowhere"),
    "a link loop": (box, path) => box.link(path, box.path(path)),
    "a link to its own folder": (box, path) => box.link(path, "."),
    "binary data": (box, path) =>
      box.write(path, Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256))),
    "a file of 4 GB": (box, path) => truncateSync(box.write(path), 2 ** 32),
    "a name that is not UTF-8": (box, path) =>
      writeFileSync(Buffer.from(box.path(path).replace(/[^/]*$/, "\xff$&"), "latin1"), "x"),
  };
  const PLACES = [
    ".local/share/applications/odd.desktop",
    ".local/share/pop-launcher/scripts/odd",
    ".local/share/recently-used.xbel",
    ...["a/plugin.ron", "b/plugin.toml", "search/odd.ron", "web/config.ron", "odd"].map(
      (path) => `${PLUGINS}/${path}`,
    ),
    ...["index", "recent"].map((name) => `.cache/pop-launcher/${name}`),
    ".local/state/pop-launcher/pop-launcher.log",
    "docs/.gitignore",
    CONFIG,
    HISTORY,
  ];

  test.each(Object.keys(ODDITIES))("%s in every place", async (oddity) => {
    const box = withZebra();
    box.write("docs/report");
    for (const place of PLACES) {
      mkdirSync(box.path(`${place}/..`), { recursive: true });
      ODDITIES[oddity](box, place);
    }
    const service = box.start();
    expect(await service.pick("zebra", "Zebra")).toHaveProperty("DesktopEntry");
    expect((await service.search("find report", (rows) => rows.length > 0))[0].name).toBe("report");
    await service.search("recent ");
    expect(peakMemory(service.child.pid)).toBeLessThan(MAX_MEGABYTES);
    expect(await service.exit()).toBe(0);
    expect((await box.run(["doctor"])).stderr).toBe("");
  });
});

describe("odd surroundings", () => {
  async function expectToWork(box, wrapper, env = {}) {
    box.app("zebra", "Zebra", "../share");
    mkdirSync(`${box.root}/out`);
    chmodSync(`${box.root}/out`, 0o777);
    chmodSync(box.root, 0o755);
    const copy = box.write("../pop-launcher", await Bun.file(BINARY).bytes(), 0o755);
    const [binary, ...args] = [...wrapper, copy];
    const service = box.start(args, { binary, env: { MARK: `${box.root}/out/mark`, ...env } });
    for (const text of ["zebra", ":touch $MARK"]) await service.pick(text);
    const status = await service.exit();
    const kinds = service.responses.map((response) =>
      response === "Close" ? response : Object.keys(response)[0],
    );
    expect([kinds, status]).toEqual([["Update", "DesktopEntry", "Update", "Close"], 0]);
    await eventually(() => box.has("../out/mark"));
  }

  test("a missing home", () => expectToWork(new Sandbox(), [], { HOME: "/proc/no-such-home" }));

  test("a read-only home with unreadable folders", async () => {
    const box = new Sandbox();
    const unreadable = [".local/share/applications", PLUGINS].map((folder) =>
      box.write(`${folder}/x`).slice(0, -2),
    );
    for (const folder of unreadable) chmodSync(folder, 0);
    const asUser =
      process.getuid() === 0 ? [which("setpriv"), "--reuid=nobody", "--regid=nogroup", "--clear-groups"] : [];
    for (const folder of [box.home, box.path(".local")]) chmodSync(folder, 0o555);
    await expectToWork(box, asUser).finally(() => {
      for (const folder of [...unreadable, box.home, box.path(".local")]) chmodSync(folder, 0o755);
    });
  });

  test("a disk that takes no more leaves the history whole", async () => {
    const box = new Sandbox();
    const stored = '{"version":1,"picks":[]}';
    box.write(HISTORY, stored);
    await expectToWork(box, ["/bin/sh", "-c", 'trap "" XFSZ; ulimit -f 0; exec "$0"']);
    expect(box.read(HISTORY)).toBe(stored);
  });

  test("an empty environment", async () => {
    // With no HOME the binary turns to the real one, so only a search that stores nothing is made.
    const { stdout, status } = await new Sandbox().run(["-i", BINARY], {
      binary: which("env"),
      input: '{"Search":"=6*7"}',
    });
    expect([names(JSON.parse(stdout).Update)[0], status]).toEqual(["42", 0]);
  });
});

describe("frontends that fail", () => {
  test("one that stops reading costs no memory, and SIGTERM still ends the service", async () => {
    const box = withZebra();
    box.app("long", { Name: "Zebra long", Comment: "x".repeat(100_000) });
    Bun.spawnSync(["mkfifo", box.path("unread")]);
    const service = box.spawn(["sh", "-c", 'exec "$0" 1<> ~/unread 2>&1', BINARY]);
    for (let sent = 0; sent < 3000; sent++) {
      service.stdin.write('junk\n{"Search":"zebra"}\n{"Complete":0}\n');
      await service.stdin.flush();
    }
    service.stdin.write('{"Search":":touch reached"}\n{"Activate":0}\n');
    await service.stdin.flush();
    await eventually(() => box.has("reached"), 30_000);
    // The responses come to 300 MB. Garbage alone can pass the usual limit when the collector is starved.
    expect(peakMemory(service.pid)).toBeLessThan(250);
    service.kill();
    expect(await service.exited).toBe(0);
  });

  test("one that is killed takes the service and its plugins along", async () => {
    const box = withZebra();
    const plugin = box.plugin("p", "def Search(q): time.sleep(100)");
    const frontend = box.spawn([
      "python3",
      "-c",
      'import subprocess, sys, time\np = subprocess.Popen(sys.argv[1], stdin=-1, stdout=-1)\np.stdin.write(b\'{"Search":"z"}\\n\'); p.stdin.flush(); time.sleep(100)',
      BINARY,
    ]);
    await eventually(() => plugin.pids().length === 1);
    const [service] = childrenOf(frontend.pid);
    frontend.kill("SIGKILL");
    await eventually(() => expect([service, ...plugin.pids()].filter(isAlive)).toEqual([]));
  });
});

describe("limits", () => {
  test("a long query, and a request line of 200 MB, are refused with a row", async () => {
    const service = withZebra().start();
    expect(await service.names("z".repeat(4096))).toEqual([]);
    expect(await service.names("z".repeat(4097))).toEqual(["The text is too long"]);
    expect(await service.names("z".repeat(200_000_000))).toEqual(["The text is too long"]);
    expect(await service.names("zebra")).toEqual(["Zebra"]);
    expect(peakMemory(service.child.pid)).toBeLessThan(MAX_MEGABYTES);
  });

  test("the longest queries that are taken are answered, by every built-in", async () => {
    const service = withZebra().start();
    for (const prefix of ["", "=", "1+", "~/", "find ", "recent ", "run ", "ddg ", "?"]) {
      for (const unit of ["a ", "1", "(", "1,", "*a", "a.", " ", "1%+", "\ud83d", "\0"]) {
        expect(await service.search((prefix + unit.repeat(4096)).slice(0, 4096))).toBeArray();
      }
    }
    expect(service.stderr).not.toContain("service:");
  });

  test.each([
    ["a file's size", `(name: "${"x".repeat(1_100_000)}")`, "larger than the limit of 1048576 bytes"],
    ["RON nesting", "[".repeat(500_000), "nested deeper than 64 levels"],
  ])("%s", async (_limit, text, message) => {
    const box = withZebra();
    box.write(`${PLUGINS}/p/plugin.ron`, text);
    expect(await box.names("zebra")).toEqual(["Zebra"]);
    expect(box.log).toContain(message);
  });

  test("a plugin's long line is skipped, and its rows end at the limit", async () => {
    const box = withZebra();
    box.plugin(
      "p",
      'def Search(q): send(row(0, "x" * 1100000), *[row(i, "r") for i in range(10001)], "Finished")',
      'query: (regex: "^p", isolate: true)',
    );
    expect(await box.search("p", {}, ["--max-search", "20000"])).toHaveLength(10_000);
    expect(box.log).toMatch(/line of over 1048576 bytes[\s\S]*more than 10000 rows/);
  });

  test("find stops at its limit of entries, and says so", async () => {
    const box = new Sandbox();
    for (let at = 0; at < 2000; at++) box.write(`files/${at}`);
    // One folder under many names stands for a million files.
    const roots = Array.from({ length: 510 }, (_, at) => box.link(`link${at}`, "files"));
    box.write(CONFIG, `[find]\nroots = ${JSON.stringify(roots)}`);
    expect((await box.names("find 1999")).at(-1)).toBe("Only the first 1000000 files were searched");
  });

  test("a user's regex cannot backtrack", async () => {
    const box = withZebra();
    box.plugin("p", "", 'query: (regex: "^(a+)+$")');
    expect(await box.names(`${"a".repeat(4000)}b`)).toEqual([]);
  });
});
