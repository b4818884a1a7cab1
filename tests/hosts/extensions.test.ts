/** Script plugins, search rules, and what every kind of plugin has in common. */
import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { CONFIG, eventually, isAlive, NASTY, names, PLUGINS, Sandbox } from "../support/sandbox.ts";

const TEXT = { execution: 'output_format = "text"' };
const VALUES = [NASTY, "--help -x", "żółć 日本語 $HOME *"];
const some = (rows) => rows.length > 0;

function rule(box, action, rest = 'pattern: StartsWithKeyword(["k"])', file = "config") {
  const fields = Object.entries(action).map(([key, value]) => `${key}: r##"${value}"##`);
  return box.write(`${PLUGINS}/search/${file}.ron`, `(rules: [(${rest}, action: (${fields.join(", ")}))])`);
}

/** Each lists one row, `k: <terms>`, for `k <terms>`; `hanging` ones start a child and never end. */
const KINDS = {
  process: {
    id: "k",
    install: (box, word) =>
      box.plugin(
        "k",
        `def Search(q): send(row(0, "${word}: " + q[2:]), "Finished")`,
        `query: (regex: "^k ", help: "k "), x: "${word}"`,
      ),
    file: "k/plugin.ron",
  },
  script: {
    id: "k",
    install: (box, word) => box.scriptPlugin("k", `#!/bin/sh\necho "${word}: $1"`, TEXT),
    file: "k/plugin.toml",
  },
  rule: {
    id: "search/k",
    install: (box, word) => rule(box, { query_command: `echo ${word}: $QUERY` }),
    file: "search/config.ron",
  },
  "web rule": {
    install: (box, word) =>
      box.write(
        `${PLUGINS}/web/config.ron`,
        `(rules: [(matches: ["k"], queries: [(name: "${word}", query: "app://")])])`,
      ),
    file: "web/config.ron",
  },
};

describe.each(Object.keys(KINDS))("a %s", (kind) => {
  const { id, install, file } = KINDS[kind];

  test("is added, edited and removed in a running service", async () => {
    const box = new Sandbox();
    const service = box.start();
    const shows = (wanted) => eventually(async () => expect(await service.names("k qq")).toEqual(wanted));
    await shows([]);
    install(box, "one");
    await shows(["one: qq"]);
    install(box, "two");
    service.send("Close");
    await shows(["two: qq"]);
    rmSync(box.path(`${PLUGINS}/${file}`));
    await shows([]);
  });

  test("is reported with its line when broken", async () => {
    const box = new Sandbox();
    install(box, "one");
    const path = box.write(`${PLUGINS}/${file}`, "\n\n= oops");
    expect((await box.names("1+1"))[0]).toBe("2");
    expect(box.log).toContain(`${path}:3:`);
  });

  if (id === undefined) return;
  test("is listed by ?, and can be disabled", async () => {
    const box = new Sandbox();
    install(box, "one");
    expect(await box.start().pick("?", "k")).toEqual({ Fill: "k " });
    box.write(CONFIG, `disabled = ["${id}"]`);
    expect(await box.names("k qq")).toEqual([]);
    expect(await box.names("?")).not.toContain("k");
  });
});

test("a script is added and removed in a running service", async () => {
  const box = new Sandbox();
  const service = box.start();
  await service.search("zebra");
  const path = box.write(".local/share/pop-launcher/scripts/zebra", "true");
  await eventually(async () => expect(await service.names("zebra")).toEqual(["zebra"]));
  rmSync(path);
  await eventually(async () => expect(await service.names("zebra")).toEqual([]));
});

const HANG = 'trap "" TERM; sleep 100 & echo $$ $! >> ~/pids; wait';
test.each([
  [
    "script plugin",
    (box) => box.scriptPlugin("k", `#!/bin/sh\n${HANG}`, { execution: "timeout_ms = 60000" }),
  ],
  ["rule", (box) => rule(box, { query_command: `sh -c '${HANG}'` })],
])("a newer query, and the service's end, end a %s's run with its children", async (_kind, install) => {
  const box = new Sandbox();
  install(box);
  const pids = () => box.read("pids").split(/\s+/).filter(Boolean);
  const service = box.start();
  for (let typed = 1; typed <= 5; typed++) {
    service.send({ Search: `k ${typed}` });
    await eventually(() => pids().length === 2 * typed);
  }
  await eventually(() => expect(pids().filter(isAlive)).toEqual(pids().slice(-2)), 2000);
  await service.exit();
  await eventually(() => expect(pids().filter(isAlive)).toEqual([]), 1000);
});

describe("script plugins", () => {
  test.each(VALUES)("the query %s is one argument, and a title stays text", async (value) => {
    const box = new Sandbox();
    const script =
      'import json, os, sys\nprint(json.dumps({"results": [{"title": json.dumps(sys.argv[1:]), "subtitle": os.getcwd() + os.environ["MINE"], "command": "touch ran", "icon": "own"}]}))';
    box.scriptPlugin("k", script, {
      execution: 'interpreter = "python3"',
      more: '[environment]\nMINE = "!"',
    });
    const service = box.start();
    const [row] = await service.search(`k  ${value} `, some);
    expect([JSON.parse(row.name), row.description, row.icon]).toEqual([
      [value],
      `${box.path(PLUGINS)}/k!`,
      { Name: "own" },
    ]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    await eventually(() => box.has("ran"));
    expect(box.has("x") || box.has(`${PLUGINS}/k/x`)).toBe(false);
  });

  test("text output: a command may hold |, and defaults to the title", async () => {
    const box = new Sandbox();
    box.scriptPlugin("k", String.raw`printf 'z|sub|echo a | tr a b > piped\r\n\n  \ntouch bare\n'`, TEXT);
    const service = box.start();
    expect(await service.search("k ", some)).toMatchObject([
      { name: "z", description: "sub" },
      { name: "touch bare", description: "" },
    ]);
    service.send({ Activate: 0 }, { Activate: 1 });
    await eventually(() => box.has("bare") && box.read("piped") === "b\n");
  });

  test("triggers: the longest is stripped, priority orders, and a built-in's prefix gives way", async () => {
    const box = new Sandbox();
    box.app("w", "w x");
    box.scriptPlugin("low", 'echo "low [$1]"', {
      ...TEXT,
      triggers: ["w ", ":", "::"],
      metadata: "priority = 100",
    });
    const top = box.scriptPlugin("high", 'echo "high [$1]"', {
      ...TEXT,
      triggers: [],
      metadata: "priority = 900",
    });
    box.write(top, `triggers = ["w "]\n${box.read(top)}`);
    expect(await box.names("w x")).toEqual(["high [x]", "low [x]", "w x"]);
    expect(await box.names("w")).not.toContain("low []");
    expect(await box.names("::qq")).toEqual(["low [qq]"]);
  });

  test("show_on_empty, and --plugin-dir instead of ./plugins", async () => {
    const box = new Sandbox();
    box.write(
      "../plugins/k/plugin.toml",
      '[metadata]\nname = "k"\n[execution]\nscript = "run"\noutput_format = "text"\nshow_on_empty = true',
    );
    box.write("../plugins/k/run", "echo always");
    expect(await box.names("")).toEqual([]);
    expect(await box.names("", {}, ["--plugin-dir", "plugins"])).toEqual(["always"]);
    box.write("../plugins/k/run", "exit 1");
    expect(await box.names("", {}, ["--plugin-dir", "plugins"])).toEqual(["k failed"]);
  });

  test.each([
    ["echo oops >&2; exit 2", "it exited with status 2: oops"],
    ["sleep 100", "it took longer than 1000 ms"],
    ["echo '{'", "its output is not JSON"],
    [`echo '{"results":[{"command":"x"}]}'`, "`results.0.title` is missing"],
    ["yes", "it printed more than"],
    ["#!/bin/nothing", "The interpreter /bin/nothing is not installed"],
  ])("%s gives one inert row with the cause", async (script, cause) => {
    const box = new Sandbox();
    box.scriptPlugin("k", script, { execution: "timeout_ms = 1000" });
    const service = box.start();
    expect(await service.search("k qq", some)).toMatchObject([
      { name: "k failed", description: expect.stringContaining(cause) },
    ]);
    expect(await service.ask({ Activate: 0 }, { Search: "qqq" })).toEqual({ Update: [] });
    expect(box.log).toContain(cause);
  });

  test("a daemon that it starts does not hold up its rows", async () => {
    const box = new Sandbox();
    box.scriptPlugin("k", "setsid sleep 4 &\necho row >/dev/stdout", TEXT);
    expect(await box.names("k qq")).toEqual(["row"]);
  });

  test("of 50 that are not triggered, none starts", async () => {
    const box = new Sandbox();
    for (let at = 0; at < 50; at++) box.scriptPlugin(`k${at}`, "touch ~/started");
    await box.run([], { input: '{"Search":""}\n{"Activate":0}\n{"Search":"k1"}\n' });
    expect(box.has("started")).toBe(false);
  });
});

describe("search rules", () => {
  describe.each(VALUES)("%s stays text", (value) => {
    test.each([
      ["record $V '$V' \"$V\" <${V}> ${NOTHING:-$V} $NOTHING ''", (v) => [v, v, v, `<${v}>`, v, ""]],
      [`sh -c 'record "$V" $V "<\${V}>" "$(printf %s $V)" $KEYWORD9'`, (v) => [v, v, `<${v}>`, v]],
      [`env bash -ec "record '$V' '<$V>'"`, (v) => [v, `<${v}>`]],
      [`sh -c "sh -c 'record \\"$V\\"'"`, (v) => [v]],
      [`sh -c 'record "$1"' sh $V`, (v) => [v]],
      ["sh -c 'record ${V#nothing} \"`printf %s $V`\"'", (v) => [v, v]],
      ["sh ~/../bin/record -c $V", (v) => ["-c", v]],
    ])("in %s", async (template, expected) => {
      const box = new Sandbox();
      box.stub("record", 'printf "%s\\n" "$LINE"');
      const using = (name) => template.replace(/\$(\{?)V\b/g, `$$$1${name}`);
      rule(box, {
        query_command: using("QUERY"),
        output_captures: "^(.*)$",
        result_name: "$OUTPUT",
        result_desc: "$CAPTURE1",
        result_icon: "$QUERY",
        run_command: using("OUTPUT"),
      });
      const service = box.start([], { env: { LINE: value } });
      expect(await service.search(`k ${value}`, some)).toMatchObject([
        { name: value, description: value, icon: { Name: value } },
      ]);
      expect(await service.ask({ Activate: 0 })).toBe("Close");
      expect([await box.called("record", 0), await box.called("record", 1)]).toEqual([
        expected(value),
        expected(value),
      ]);
      expect(box.has("x")).toBe(false);
    });
  });

  test("words, captures, defaults and the environment", async () => {
    const box = new Sandbox();
    rule(box, {
      query_command: "printf '%s\\n' $KEYWORD0/ a/$KEYWORD1 skipped /$KEYWORD2",
      output_captures: "^(.*)/(.*)$",
      result_name: "[$CAPTURE2]",
      result_desc: "${CAPTURE1:-in $LANG}",
    });
    expect(
      (await box.search('k "two words" \'still open')).map(
        ({ name, description }) => `${name} ${description}`,
      ),
    ).toEqual(["[] k", "[two words] a", "[still open] in en_US.UTF-8"]);
  });

  test("an apostrophe is text, and ? shows the rule's name", async () => {
    const box = new Sandbox();
    const head = 'name: "Echo", description: "Says it again", pattern: StartsWithKeyword(["k"])';
    rule(box, { query_command: "echo <$KEYWORD1> <$KEYWORD2>" }, head);
    expect((await box.names("k it's here"))[0]).toBe("<it's> <here>");
    expect((await box.search("?"))[0]).toMatchObject({
      name: "Echo",
      description: expect.stringContaining("Says it again"),
    });
  });

  test("a plain prefix, split by a regex", async () => {
    const box = new Sandbox();
    rule(
      box,
      { query_command: "echo <$KEYWORD0> <$KEYWORD1>" },
      'pattern: StartsWith(["="]), split: Regex("^=")',
    );
    expect(await box.names("=1 + 1")).toEqual(["<> <1 + 1>"]);
  });

  test("the keyword alone goes below applications that start with it", async () => {
    const box = new Sandbox();
    box.app("a", "Krita");
    box.app("b", "Old Kite");
    rule(box, { query_command: "printf 'z\\na\\n'" });
    const service = box.start();
    await eventually(async () => expect(await service.names("k")).toEqual(["Krita", "z", "a", "Old Kite"]));
    expect((await box.names("k ")).slice(0, 3)).toEqual(["z", "a", "Krita"]);
    expect(await box.names("kr")).toEqual(["Krita"]);
  });

  test("conditions, and the first rule of an id wins", async () => {
    const box = new Sandbox();
    const head = (condition) =>
      `id: "same", pattern: StartsWithKeyword(["k"]), conditions: [Exists("${condition}")]`;
    rule(box, { query_command: "echo first" }, head("zebra"), "a");
    rule(box, { query_command: "echo second" }, head("~/.local"), "b");
    expect(await box.names("k qq")).toEqual(["second"]);
    box.stub("zebra");
    expect(await box.names("k qq")).toEqual(["first"]);
  });

  test("output is read as it comes, and the command ends at the row limit or after 3 s", async () => {
    const box = new Sandbox();
    rule(box, { query_command: "sh -c 'echo $$ > pid; seq $KEYWORD1; exec sleep 100'" });
    const service = box.start();
    for (const [lines, shown] of [
      [2, 2],
      [100, 8],
    ]) {
      expect(await service.search(`k ${lines}`, (rows) => rows.length === shown)).toHaveLength(shown);
      await eventually(() => !isAlive(Number(box.read("pid"))), lines > shown ? 2000 : 6000);
    }
  });

  test("a command that cannot run, or fails with a message, says so", async () => {
    const box = new Sandbox();
    rule(box, { query_command: "$KEYWORD1 -q zebra $KEYWORD2" });
    expect((await box.search("k nothing"))[0].description).toBe("cannot start nothing: it is not installed");
    expect((await box.search("k grep /missing"))[0].description).toContain("/missing");
    expect(names(await box.search("k grep /dev/null"))).toEqual([]);
  });
});
