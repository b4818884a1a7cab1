import { describe, expect, test } from "bun:test";
import { lstatSync, rmSync } from "node:fs";
import { version } from "../../package.json";
import { COMMANDS } from "../../src/cli/commands.ts";
import { gnomeProvider } from "../support/providers.ts";
import {
  BINARY,
  CONFIG,
  eventually,
  lacks,
  NASTY,
  names,
  PLUGINS,
  Sandbox,
  which,
} from "../support/sandbox.ts";

const ECHO =
  'def Search(q): print("thinking", file=sys.stderr, flush=True); send(row(0, "echo \\x1b[2J"), "Finished")';

describe("habits", () => {
  test.each(COMMANDS.map((command) => [command.name, command]))(
    "--help for %j names every option",
    async (name, { options }) => {
      const { stdout, status } = await new Sandbox().run([...name.split(" ").filter(Boolean), "--help"]);
      expect(status).toBe(0);
      for (const option of options) expect(stdout).toContain(`--${option.name}`);
    },
  );

  test.each([
    ["help", "--help"],
    ["help search", "search --help"],
    ["help plugins enable", "plugins enable --help"],
    ["plugins help", "plugins --help"],
    ["version", "--version"],
  ])("%s is %s", async (words, option) => {
    const box = new Sandbox();
    const { stdout } = await box.run(option.split(" "));
    expect(await box.run(words.split(" "))).toEqual({ stdout, stderr: "", status: 0 });
  });

  test("help as an operand is a text", async () => {
    const box = new Sandbox();
    box.app("help", "Help");
    expect((await box.run(["search", "help"])).stdout).toStartWith("Help");
    expect((await box.run(["plugins", "disable", "help"])).stdout).toStartWith("help is disabled");
  });

  test("providers do not widen the list of plugins, and a terminal's width is kept", async () => {
    const box = new Sandbox();
    const before = (await box.run(["plugins", "list"])).stdout;
    gnomeProvider(box, "ApplicationWithAVeryLongName");
    const { stdout } = await box.run(["plugins", "list"]);
    expect(stdout).toStartWith(before);
    expect(stdout).toMatch(
      /^gnome\/org.example.Application\w+ +disabled +off outside GNOME until you enable it$/m,
    );
    let shown = "";
    const terminal = { cols: 80, data: (_, bytes) => (shown += Buffer.from(bytes)) };
    Bun.spawn([BINARY, "plugins", "list"], { env: box.env, terminal });
    await eventually(() => shown.includes("until you enable it"));
    expect(shown.split("\r\n").filter((line) => Bun.stringWidth(line) > 80)).toEqual([]);
  });

  test("--version", async () =>
    expect((await new Sandbox().run(["--version"])).stdout).toBe(`pop-launcher ${version}\n`));

  test.each([
    ["serach x", 'did you mean "search"?'],
    ["plugins lsit", 'did you mean "list"?'],
    ["--max-serch 3", 'did you mean "--max-search"?'],
    ["--max-search many", "needs a whole number"],
    ["--max-search", "needs a value"],
    ["--json", 'did you mean "pop-launcher search --json"?'],
    ["search", "needs <text>"],
    ["doctor now", 'does not take "now"'],
    ["plugins disable puls", 'did you mean "pulse"?'],
    ["search --plugin clac 1", 'did you mean "calc"?'],
    ["install --plugins calc,wbe", 'did you mean "web"?'],
    ["install --plugins calculator", 'did you mean "calc"?'],
    ["completions bsh", 'did you mean "bash"?'],
    ["completions xonsh-rc", "there are: bash, zsh, fish"],
  ])("%s exits with 2", async (args, message) => {
    const { stdout, stderr, status } = await new Sandbox().run(args.split(" "));
    expect([stdout, status]).toEqual(["", 2]);
    expect(stderr).toContain(message);
    expect(stderr.trim().split("\n")).toHaveLength(2);
  });

  test.each([
    [{}, true],
    [{ NO_COLOR: "1" }, false],
  ])("colour on a terminal with %j", async (env, coloured) => {
    const box = new Sandbox(env);
    const output = Promise.withResolvers();
    const terminal = { data: (_terminal, bytes) => output.resolve(Buffer.from(bytes)) };
    box.spawn([BINARY, "--help"], { terminal, stdin: undefined, stdout: undefined, stderr: undefined });
    expect((await output.promise).includes("\x1b[")).toBe(coloured);
  });
});

describe("search", () => {
  test("prints rows, takes several words and a sum with a minus, and stops control characters", async () => {
    const box = new Sandbox();
    box.app("a", { Name: "Zebra Crossing", Comment: "Stripes" });
    box.plugin("p", ECHO, 'query: (regex: "^p", isolate: true)');
    expect((await box.run(["search", "zebra", "cross"])).stdout).toBe("Zebra Crossing  Stripes\n");
    expect((await box.run(["search", "-3+1"])).stdout).toMatch(/^-2\s/);
    expect((await box.run(["search", "p"])).stdout).toBe("echo  [2J\n");
  });

  test("--explain gives reasons and times", async () => {
    const box = new Sandbox();
    box.app("a", "Zebra");
    box.app("b", "Striped Zebra");
    await box.start().pick("striped");
    const { stdout } = await box.run(["search", "--explain", "zebra"]);
    expect(stdout).toMatch(/^ROW +PLUGIN +CLASS +FIT +PRIOR +HISTORY +SCORE +WHY\n/);
    expect(stdout).toMatch(/^Zebra +desktop_entries +named +\d+ +-?\d+ +0 +\d+ +exact name$/m);
    expect(stdout).toMatch(
      /^Striped Zebra +desktop_entries +named +\d+ +-?\d+ +[1-9]\d* +\d+ +start of a word$/m,
    );
    expect(stdout).toMatch(/^desktop_entries +[\d.]+ ms/m);
  });

  test("an alias finds its target in any letter case", async () => {
    const box = new Sandbox();
    box.app("org.example.Zebra", "Zebra");
    box.write(CONFIG, '[aliases]\nzz = "lock"\nqq = "ZEBRA"\nxx = "org.example.zebra"');
    const firsts = await Promise.all(["zz", "qq", "xx"].map(async (text) => (await box.names(text))[0]));
    expect(firsts).toEqual(["Lock", "Zebra", "Zebra"]);
  });

  test.skipIf(lacks("strace"))("reads nothing that only a later keystroke would need", async () => {
    const box = new Sandbox();
    box.app("a", "Zebra");
    box.write("Documents/notes.txt");
    const args = ["-f", "-o", box.path("../trace"), "-e", "trace=%file", BINARY, "search", "=6*7"];
    expect((await box.run(args, { binary: which("strace") })).stdout).toStartWith("42");
    expect(box.read("../trace")).not.toMatch(/\/applications|Documents|bookmarks|\/scripts/);
  });

  test("--plugin shows one plugin's exchange", async () => {
    const box = new Sandbox();
    box.app("a", "Pear");
    box.plugin("p", ECHO, 'query: (regex: "^p")');
    const { stdout } = await box.run(["search", "--plugin", "p", "pear"]);
    for (const part of ['→ {"Search":"pear"}', '← "Finished"', "thinking"]) expect(stdout).toContain(part);
    expect(stdout).not.toContain("Pear");
    expect((await box.run(["search", "--plugin", "p", "x"])).stdout).toContain("is not asked");
  });
});

test("search --plugin exits with 1 when a plugin of any kind fails", async () => {
  const box = new Sandbox();
  box.executablePlugin("shares", "#!/bin/sh\necho broken >&2; exit 2");
  box.scriptPlugin("script", "echo broken >&2; exit 2");
  const action = `(query_command: "sh -c 'echo broken >&2; exit 2'")`;
  box.write(`${PLUGINS}/search/a.ron`, `(rules: [(pattern: StartsWith(["rule"]), action: ${action})])`);
  for (const id of ["shares", "script", "search/rule"]) {
    const { stdout, status } = await box.run(["search", "--plugin", id, `${id.split("/").at(-1)} x`]);
    expect([id, status, stdout]).toEqual([id, 1, expect.stringContaining("broken")]);
  }
  expect((await box.run(["search", "script x"])).status).toBe(0);
});

describe("plugins new", () => {
  test.each(["main.py", "main.sh"])("writes a %s that works at once", async (program) => {
    const box = new Sandbox();
    if (program === "main.sh") rmSync(`${box.bin}/python3`);
    const { stdout, status } = await box.run(["plugins", "new", "grüß-dich"]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining(box.path(`${PLUGINS}/grüß-dich/${program}`)),
    ]);
    const service = box.start();
    expect(names(await service.search(`grüß-dich ${NASTY}`, (rows) => rows.length > 0))).toEqual([
      `Hello, ${NASTY}!`,
    ]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect((await box.run(["doctor"])).stdout).not.toContain("grüß");
  });

  test.each([
    ["calc", 1],
    ["search", 1],
    ["mine", 1],
    ["../up", 2],
    ["a b", 2],
  ])("refuses %j, and changes nothing", async (id, status) => {
    const box = new Sandbox();
    box.write(`${PLUGINS}/mine/main.py`, "mine");
    expect((await box.run(["plugins", "new", id])).status).toBe(status);
    expect([...new Bun.Glob("**").scanSync(box.path(".local/share"))]).toHaveLength(1);
    expect(box.read(`${PLUGINS}/mine/main.py`)).toBe("mine");
  });
});

describe("plugins", () => {
  test("list has shadowed, broken and disabled ones too", async () => {
    const box = new Sandbox();
    box.plugin("a", ECHO, 'query: (help: "a ")');
    box.write(`${PLUGINS}/b/plugin.ron`, box.read(`${PLUGINS}/a/plugin.ron`));
    box.write(`${PLUGINS}/c/plugin.toml`, "[metadata]");
    box.write(CONFIG, 'disabled = ["pulse"]');
    const listed = JSON.parse((await box.run(["plugins", "list", "--json"])).stdout);
    expect(listed[0]).toEqual({
      id: "a",
      name: "a",
      kind: "process",
      prefix: "a ",
      origin: box.path(`${PLUGINS}/a/plugin.ron`),
      state: "enabled",
      reason: null,
    });
    expect(Object.fromEntries(listed.map(({ id, state }) => [id, state]))).toMatchObject({
      b: "shadowed",
      c: "broken",
      pulse: "disabled",
      calc: "enabled",
    });
    expect((await box.run(["plugins", "list"])).stdout).toMatch(
      /^calc +Calculator +builtin +"= " +enabled +built-in$/m,
    );
  });

  test.each([
    ["disabled = [] # none\n", 'disabled = ["calc"] # none\n'],
    ["# disabled = [1]\ndisabled=['web']\n", "# disabled = [1]\ndisabled=['web', \"calc\"]\n"],
    ['disabled = [\n    "web", # not ] this\n]\n', 'disabled = [\n    "web", # not ] this\n    "calc",\n]\n'],
    ['\ufeffdisabled = ["web"]\r\n\r\n[web]\r\n', '\ufeffdisabled = ["web", "calc"]\r\n\r\n[web]\r\n'],
  ])("disable and enable keep the layout of %j", async (before, after) => {
    const box = new Sandbox();
    box.link(CONFIG, box.write("dotfiles/config.toml", before));
    await box.run(["plugins", "disable", "calc"]);
    expect(box.read(CONFIG)).toBe(after);
    expect(await box.names("=1+1")).toEqual([]);
    await box.run(["plugins", "enable", "calc"]);
    expect(box.read(CONFIG)).toBe(before);
    expect(lstatSync(box.path(CONFIG)).isSymbolicLink()).toBe(true);
  });

  test("disable adds the key above the first section, creates the file, and leaves a broken one alone", async () => {
    const box = new Sandbox();
    const disable = async () => [(await box.run(["plugins", "disable", "calc"])).status, box.read(CONFIG)];
    expect(await disable()).toEqual([0, 'version = 1\ndisabled = ["calc"]\n']);
    box.write(CONFIG, "history = false\n\n# sites\n[web]\n");
    expect(await disable()).toEqual([0, 'history = false\ndisabled = ["calc"]\n\n# sites\n[web]\n']);
    box.write(CONFIG, "oops");
    expect(await disable()).toEqual([1, "oops"]);
  });
});
