import { describe, expect, test } from "bun:test";
import { lstatSync } from "node:fs";
import { version } from "../package.json";
import { COMMANDS } from "../src/cli/commands.ts";
import { BINARY, CONFIG, lacks, PLUGINS, Sandbox, which } from "./support/sandbox.ts";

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
    ["completions bsh", 'did you mean "bash"?'],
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
    expect((await box.run(["search", "-3+1"])).stdout).toBe("-2\n");
    expect((await box.run(["search", "p"])).stdout).toBe("echo  [2J\n");
  });

  test("--explain gives reasons and times", async () => {
    const box = new Sandbox();
    box.app("a", "Zebra");
    box.app("b", { Name: "Okapi", Keywords: "zebra;" });
    await box.start().pick("okapi");
    const { stdout } = await box.run(["search", "--explain", "zebra"]);
    expect(stdout).toMatch(/Zebra +desktop_entries +[\d.]+ +exact name\nOkapi .*keyword.*history adds/);
    expect(stdout).toMatch(/^desktop_entries +[\d.]+ ms/m);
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

describe("doctor", () => {
  test("missing optional tools are warnings only", async () => {
    const { stdout, status } = await new Sandbox().run(["doctor"]);
    expect(status).toBe(0);
    for (const remedy of ["xdg-utils", "qalc", "wl-clipboard", "a terminal"])
      expect(stdout).toMatch(new RegExp(`remedy: [iI]nstall ${remedy}`));
  });

  test("a misspelt key in a rule is a warning, and a missing --plugin-dir an error", async () => {
    const box = new Sandbox();
    const file = box.write(
      `${PLUGINS}/search/a.ron`,
      '(rules: [(pattern: StartsWith(["a"]),\naction: (query_command: "echo", run_comand: "echo"))])',
    );
    const { stdout, status } = await box.run(["doctor"]);
    expect(stdout).toMatch(new RegExp(`warning ${file}:2: .*run_comand.*\\n.*did you mean .run_command`));
    expect([status, (await box.run(["doctor", "--plugin-dir", "nowhere"])).status]).toEqual([0, 1]);
  });

  const manifest = (box) =>
    box.write(`${PLUGINS}/p/plugin.ron`, '(\nname: "p", description: "",\nbin: (path: "run"))');
  const withExecutable =
    (text, mode = 0o755) =>
    (box) =>
      box.write(`${PLUGINS}/p/run`, text, mode) && manifest(box);
  test.each([
    ["unknown key", 2, (box) => box.write(CONFIG, "\nhistroy = false")],
    ["terminal nothing is not installed", 2, (box) => box.write(CONFIG, '[terminal]\ncommand = "nothing"')],
    ['no web rule has the keyword "zz"', 2, (box) => box.write(CONFIG, '[web]\nfallback = "zz"')],
    ["does not exist", 3, manifest],
    ["is not executable", 3, withExecutable("#!/bin/sh\n", 0o644)],
    ["interpreter raku", 3, withExecutable("#!/usr/bin/env raku\n")],
    ["CRLF", 3, withExecutable("#!/bin/sh\r\n")],
    [
      "not a valid regex",
      2,
      (box) => box.write(`${PLUGINS}/p/plugin.ron`, '(name: "p", description: "",\nquery: (regex: "(a"))'),
    ],
    [
      "not a valid regex",
      1,
      (box) =>
        box.write(
          `${PLUGINS}/search/a.ron`,
          '(rules: [(pattern: StartsWith(["a"]), split: Regex("("), action: (query_command: "echo"))])',
        ),
    ],
    ["interpreter raku", 7, (box) => box.scriptPlugin("s", "", { execution: 'interpreter = "raku"' })],
    [
      "nothing is not installed",
      2,
      (box) =>
        box.write(
          `${PLUGINS}/search/a.ron`,
          '(rules: [(pattern: StartsWith(["a"]),\naction: (query_command: "nothing"))])',
        ),
    ],
    [
      "needs a shell",
      2,
      (box) =>
        box.write(
          `${PLUGINS}/search/a.ron`,
          '(rules: [(pattern: StartsWith(["a"]),\naction: (query_command: "ls | wc"))])',
        ),
    ],
    [
      "`rules.0.queries` is missing",
      2,
      (box) => box.write(`${PLUGINS}/web/config.ron`, '(rules: [\n(matches: ["a"])])'),
    ],
    [
      "interpreter /bin/nothing",
      1,
      (box) => box.write(".local/share/pop-launcher/scripts/s", "#!/bin/nothing\n"),
    ],
  ])("%s is an error, with its place and a remedy", async (cause, line, breakIt) => {
    const box = new Sandbox();
    const file = breakIt(box);
    const { stdout, stderr, status } = await box.run(["doctor"]);
    expect([status, stderr]).toEqual([1, ""]);
    expect(stdout).toMatch(
      new RegExp(`^error +${RegExp.escape(file)}:${line}\\b.*${RegExp.escape(cause)}.*\\n +remedy: .`, "m"),
    );
  });
});

describe("install", () => {
  const LOCAL = ".local/bin/pop-launcher";
  const tree = (box, folder) =>
    [...new Bun.Glob("**").scanSync({ cwd: box.path(folder), dot: true, onlyFiles: false })].sort();

  test("writes a working tree whose links are plugins, and the service runs them in-process", async () => {
    const box = new Sandbox();
    box.link(".local/share", box.write("../other/disk/share/x").slice(0, -2));
    const { stdout, stderr } = await box.run(["install"]);
    expect(stdout).toContain(`wrote     ${box.path(LOCAL)}`);
    expect(stderr).toContain("not on PATH");
    expect(
      (await box.run([], { binary: box.path(`${PLUGINS}/calc/calc`), input: '{"Search":"=1+1"}' })).stdout,
    ).toContain('"name":"2"');
    const binary = box.path(LOCAL);
    const listed = JSON.parse((await box.run(["plugins", "list", "--json"], { binary })).stdout);
    expect(listed.map(({ kind, state }) => `${kind} ${state}`)).toEqual(Array(13).fill("builtin enabled"));
    for (const [text, rows] of [
      ["reboot", ["Restart"]],
      ["graphics", []],
      ["ddg x", ["DuckDuckGo: x"]],
      ["sqrt(4)", ["2"]],
    ]) {
      expect(await box.names(text)).toEqual(rows);
    }
    expect((await box.run(["doctor"], { binary })).status).toBe(0);
  });

  test("can be repeated over a running binary, and keeps and then leaves what the user changed", async () => {
    const box = new Sandbox();
    box.write(LOCAL, "the original", 0o755);
    box.stub("pop-launcher");
    expect(
      (await box.run(["install"], { env: { PATH: `${box.bin}:${box.path(".local/bin")}` } })).stderr,
    ).toContain("comes earlier on PATH");
    const running = box.start([], { binary: box.path(LOCAL) });
    await running.search("");
    const changed = box.write(`${PLUGINS}/web/config.ron`, "(rules: [])");
    const newer = box.write(
      "../newer",
      Buffer.concat([Buffer.from(await Bun.file(BINARY).bytes()), Buffer.from("newer")]),
      0o755,
    );
    const { stdout } = await box.run(["install"], { binary: newer });
    expect(
      stdout
        .split("\n")
        .filter((line) => /^(wrote|kept)/.test(line))
        .map((line) => line.split(/ +/)[1]),
    ).toEqual([box.path(LOCAL), changed]);
    expect(await running.names("1+1")).toEqual(["2"]);
    await running.exit();
    await box.run(["uninstall"], { binary: box.path(LOCAL) });
    expect(
      tree(box, ".local").filter(
        (path) => lstatSync(box.path(`.local/${path}`)).isFile() && !path.startsWith("state"),
      ),
    ).toEqual(["bin/pop-launcher.previous", "share/pop-launcher/plugins/web/config.ron"]);
    expect(box.read(`${LOCAL}.previous`)).toBe("the original");
  });

  test("the distribution layout, with chosen built-ins", async () => {
    const box = new Sandbox();
    const place = ["--prefix", "/usr", "--destdir", box.path("stage")];
    const binary = box.path("stage/usr/bin/pop-launcher");
    const finds = async (text) => (await box.run(["search", text], { binary })).stdout !== "";
    await box.run(["install", ...place]);
    expect([await finds("1+1"), await finds("reboot")]).toEqual([true, true]);
    await box.run(["install", ...place, "--plugins", "calc,web"]);
    expect(tree(box, "stage/usr/lib/pop-launcher/plugins")).toEqual([
      "builtins.txt",
      "calc",
      "calc/calc",
      "calc/plugin.ron",
      "web",
      "web/config.ron",
      "web/plugin.ron",
      "web/web",
    ]);
    expect([await finds("1+1"), await finds("reboot")]).toEqual([true, false]);
    await box.run(["uninstall", ...place]);
    expect(box.has("stage")).toBe(false);
  });
});

describe.skipIf(lacks("man", "zsh", "fish"))("the man page and completions", () => {
  async function inShell(shell, script) {
    const box = new Sandbox();
    box.env.PATH = `${box.bin}:/usr/bin:/bin`;
    box.link(`${box.bin}/pop-launcher`, BINARY);
    const { stdout, stderr } = await box.run(["-c", script], { binary: which(shell) });
    expect(stderr).toBe("");
    return stdout;
  }

  test("the man page renders without a warning", async () => {
    expect(await inShell("sh", "pop-launcher man | LC_ALL=C.UTF-8 man --warnings -l -")).toContain(
      "--max-search N",
    );
  });

  const COMPLETE = {
    bash: (line) =>
      `. <(pop-launcher completions bash); COMP_WORDS=(${line} ''); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _pop_launcher x '' "\${COMP_WORDS[-2]}"; printf '%s\\n' "\${COMPREPLY[@]}"`,
    zsh: (line) =>
      `compadd() { print -l -- $@ }; words=(${line} ''); CURRENT=$#words; . <(pop-launcher completions zsh)`,
    fish: (line) =>
      `pop-launcher completions fish | source; complete -C '${line} ' | cut -f1; complete -C '${line} --' | cut -f1`,
  };
  test.each(Object.keys(COMPLETE))("%s completes commands, options and plugin ids", async (shell) => {
    const offered = async (line) => (await inShell(shell, COMPLETE[shell](line))).split("\n");
    expect(await offered("pop-launcher")).toContainValues(["search", "doctor", "--max-open"]);
    expect(await offered("pop-launcher search")).toContain("--explain");
    expect(await offered("pop-launcher plugins")).toContain("disable");
    expect(await offered("pop-launcher plugins disable")).toContain("pulse");
  });
});
