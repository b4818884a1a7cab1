import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { BINARY, eventually, isAlive, names, PLUGINS, Sandbox } from "../support/sandbox.ts";

const ALONE = 'query: (regex: "^p", isolate: true, no_sort: true)';
const ECHO = 'def Search(q): send(row(0, "echo " + q), "Finished")';

function setUp(handlers, manifest = ALONE) {
  const box = new Sandbox();
  const plugin = box.plugin("p", handlers, manifest);
  return { box, plugin, service: box.start() };
}

const some = (rows) => rows.length > 0;

describe("service rules", () => {
  test("a plugin starts on first need, by its full path, with its arguments", async () => {
    const { box, plugin, service } = setUp('def Search(q): send(row(0, " ".join(sys.argv)), "Finished")');
    box.write(
      `${PLUGINS}/p/plugin.ron`,
      `(name: "p", description: "", bin: (path: "run", args: ["-v"]), icon: Name("i"), ${ALONE})`,
    );
    await service.search("qqq");
    await service.ask("Close", { Search: "" });
    expect(plugin.pids()).toEqual([]);
    expect(await service.search("p", some)).toMatchObject([
      { name: `${box.path(PLUGINS)}/p/run -v`, category_icon: { Name: "i" } },
    ]);
  });

  test("three quick searches against a slow plugin end on the third one's rows", async () => {
    const { box, plugin, service } = setUp(
      'def Search(q): wait_for("go"); send(row(0, "for " + q), "Finished")',
    );
    service.send({ Search: "p1" });
    await eventually(() => plugin.requests().length === 1);
    await service.search("p2");
    await service.search("p3");
    box.write("go");
    await eventually(() => expect(service.updates.at(-1)).toMatchObject([{ name: "for p3" }]));
    expect(service.updates.flat()).toHaveLength(1);
    expect(plugin.requests()).toEqual([{ Search: "p1" }, "Interrupt", { Search: "p3" }]);
  });

  test("a sharing plugin's late rows come in a further Update, and never first", async () => {
    const { box, service } = setUp(
      'def Search(q): wait_for("go"); send(row(0, "zeb"), "Finished")',
      "query: (priority: High)",
    );
    box.app("zebra", "Zebra");
    box.app("zebu", "Zebu Tool");
    expect(await service.names("zeb")).toEqual(["Zebra", "Zebu Tool"]);
    box.write("go");
    expect(names((await service.next()).Update)).toEqual(["Zebra", "zeb", "Zebu Tool"]);
  });

  test("with nothing else to show, a sharing plugin is waited for", async () => {
    const { service } = setUp(
      'def Search(q): time.sleep(0.1); send(row(0, "Window"), "Finished")',
      "query: (persistent: true)",
    );
    await service.search("qqq", some);
    expect(await service.names("")).toEqual(["Window"]);
  });

  test("an isolated plugin's partial list goes out when the wait is over", async () => {
    const { box, service } = setUp(
      'def Search(q): send(row(0, "one")); wait_for("go"); send(row(1, "two"), "Finished")',
    );
    expect(names(await service.search("p", some))).toEqual(["one"]);
    box.write("go");
    expect(names((await service.next()).Update)).toEqual(["one", "two"]);
  });

  test("a plugin that never answers delays nothing else, and is stopped after 10 s", async () => {
    const { box, plugin, service } = setUp("", "");
    box.app("zebra", "Zebra");
    for (const text of ["zeb", "zebr", "zebra"]) expect(await service.names(text)).toEqual(["Zebra"]);
    await eventually(() => plugin.pids().length === 2 && !isAlive(plugin.pids()[0]), 20_000);
    expect(box.log).toContain('no "Finished" within 10 s');
    await eventually(() =>
      expect(plugin.requests().flatMap((request) => request.Search ?? [])).toEqual(["zeb", "zebra"]),
    );
  });

  test("two plugins that both use id 0 get their own menus and activations", async () => {
    const box = new Sandbox();
    for (const id of ["one", "two"]) {
      box.plugin(
        id,
        `
def Search(q): send(row(0, "qq ${id}"), "Finished")
def Context(id): send({"Context": {"id": id, "options": [{"id": 7, "name": "menu of ${id}"}]}})
def ActivateContext(it): send({"Fill": "${id} %(id)d %(context)d" % it})`,
      );
    }
    const service = box.start();
    await service.search("qq", (rows) => rows.length === 2);
    for (const { id, name } of await service.search("qq", (rows) => rows.length === 2)) {
      const plugin = name.slice(3);
      expect(await service.ask({ Context: id })).toEqual({
        Context: { id, options: [{ id: 7, name: `menu of ${plugin}` }] },
      });
      expect(await service.ask({ ActivateContext: { id, context: 7 } })).toEqual({ Fill: `${plugin} 0 7` });
    }
  });

  test("Clear during a search clears; in answer to Activate it starts a submenu", async () => {
    const { service } = setUp(`
def Search(q): send(row(0, "dropped"), "Clear", row(1, "menu"), "Finished")
def Activate(id): send("Clear", row(5, "inner a"), row(6, "inner b"), "Finished") if id == 1 else send({"Fill": str(id)})`);
    expect(names(await service.search("p", some))).toEqual(["menu"]);
    expect(names((await service.ask({ Activate: 0 })).Update)).toEqual(["inner a", "inner b"]);
    expect(await service.ask({ Activate: 1 })).toEqual({ Fill: "6" });
  });

  test("Close stops plugins after delivering what was asked, but not long-lived ones", async () => {
    const { box, plugin, service } = setUp(
      `${ECHO}\ndef Activate(id): time.sleep(0.5); send({"DesktopEntry": {"path": "/a.desktop", "gpu_preference": {"SpecificIdx": 1}}})`,
    );
    const lasting = box.plugin("q", ECHO, 'query: (regex: "^q"), long_lived: true');
    await service.ask("Close", { Search: "q" });
    await service.search("p", some);
    expect(await service.ask({ Activate: 0 }, "Close")).toEqual({
      DesktopEntry: { path: "/a.desktop", gpu_preference: { SpecificIdx: 1 }, action_name: null },
    });
    await eventually(() => !isAlive(plugin.pids()[0]));
    expect(lasting.pids().map(isAlive)).toEqual([true]);
    expect(names(await service.search("p again", some))).toEqual(["echo p again"]);
  });

  test("a program that a plugin started survives the service", async () => {
    const { box, service } = setUp(
      `${ECHO}\ndef Exit(_): time.sleep(1)\ndef Activate(id): record("../../../../../program", subprocess.Popen(["sleep", "20"]).pid); send("Close")`,
    );
    expect(await service.pick("p")).toBe("Close");
    await service.exit();
    const pid = Number(box.read("program"));
    expect(isAlive(pid)).toBe(true);
    process.kill(pid);
  });

  test("that program can go on writing, and does not hide its plugin's exit", async () => {
    const box = new Sandbox();
    const program = "until [ -e ~/go ]; do sleep 0.02; done; seq 99999 && seq 99999 >&2 && touch ~/wrote";
    box.executablePlugin(
      "p",
      `#!/bin/sh
while read -r line; do case $line in
  *Search*) echo '{"Append":{"id":0,"name":"row"}}'; echo '"Finished"' ;;
  *Activate*) setsid sh -c '${program}' & echo '"Close"'; exit ;;
esac; done`,
      ALONE,
    );
    const service = box.start();
    expect(await service.pick("p")).toBe("Close");
    await service.search("p again", some);
    await service.exit();
    box.write("go");
    await eventually(() => box.has("wrote"));
    expect(box.log).toBe("");
  });

  test("Deactivate: it is not asked again", async () => {
    const { plugin, service } = setUp('def Search(q): send("Deactivate")', "");
    await service.search("qq");
    await eventually(() => plugin.requests().includes("Exit"));
    await service.ask("Close", { Search: "qqq" });
    await service.exit();
    expect(plugin.requests()).toEqual([{ Search: "qq" }, "Exit"]);
  });

  test("Quit reaches the plugin under the plugin's own id", async () => {
    const { plugin, service } = setUp('def Search(q): send(row(41, "w", window=[1, 2]), "Finished")');
    expect((await service.search("p", some))[0].window).toEqual([1, 2]);
    service.send({ Quit: 0 });
    await eventually(() => expect(plugin.requests().at(-1)).toEqual({ Quit: 41 }));
  });
});

describe("plugin.ron", () => {
  const LIST = 'def Search(q): send(row(0, "unrelated"), row(1, "a zebra"), row(2, "zeb"), "Finished")';
  async function order(manifest, text = "zeb") {
    const { box, service } = setUp(LIST, manifest);
    box.app("zebra", "Zebra");
    const listed = (rows) => names(rows).includes("zeb");
    await service.search(text, listed);
    // A late answer may not take the first row, so ask until one is prompt.
    return names(await eventually(async () => ((rows) => listed(rows) && rows)(await service.search(text))));
  }

  test("rows are ordered and never filtered", async () =>
    expect(await order("")).toEqual(["zeb", "Zebra", "a zebra", "unrelated"]));
  test("no_sort keeps their order", async () =>
    expect(await order("query: (no_sort: true)")).toEqual(["Zebra", "unrelated", "a zebra", "zeb"]));
  test("High outranks the score", async () =>
    expect((await order("query: (priority: High)")).at(-1)).toBe("Zebra"));
  test("Low is outranked", async () => expect((await order("query: (priority: Low)"))[0]).toBe("Zebra"));
  test("isolate_with isolates", async () =>
    expect(await order('query: (isolate_with: "^ze")')).not.toContain("Zebra"));
  test("the keyword is left out of the match", async () =>
    expect(await order('query: (regex: r"^k\\w+\\s", isolate: true)', "kü zeb")).toEqual([
      "zeb",
      "a zebra",
      "unrelated",
    ]));
  test("the empty query is unsorted", async () =>
    expect(await order("query: (persistent: true)", "")).toEqual(["unrelated", "a zebra", "zeb"]));
  test("a user's plugin comes before a built-in", async () =>
    expect(await order('query: (regex: "^=", isolate: true)', "=1+1")).toEqual([
      "unrelated",
      "a zebra",
      "zeb",
    ]));

  test("the empty query goes only to persistent plugins whose regex allows it", async () => {
    const { box, plugin, service } = setUp(ECHO, "");
    const gated = box.plugin("q", ECHO, 'query: (persistent: true, isolate: true, regex: "^tm$")');
    expect(await service.ask("Close", { Search: "" })).toEqual({ Update: [] });
    expect([...plugin.pids(), ...gated.pids()]).toEqual([]);
  });

  test("the first of a name wins, and both data folders are read", async () => {
    const box = new Sandbox();
    box.plugin("p", ECHO, ALONE);
    const env = { XDG_DATA_HOME: box.path("data") };
    expect(await box.names("p", env)).toEqual(["echo p"]);
    const script = box.write(
      "other",
      `#!/bin/sh\nread line\necho '{"Append":{"id":0,"name":"first"}}'\n`,
      0o755,
    );
    box.write(
      "data/pop-launcher/plugins/x/plugin.ron",
      `(name: "p", description: "", bin: (path: "${script}"))`,
    );
    expect(await box.names("pqpq", env)).toEqual(["first"]);
  });

  test("a broken manifest is reported with its place, and affects only itself", async () => {
    const box = new Sandbox();
    box.plugin("p", ECHO, ALONE);
    const file = box.write(`${PLUGINS}/bad/plugin.ron`, '(\n  name: "bad",\n  description "x",\n)');
    expect(await box.names("p")).toEqual(["echo p"]);
    expect(box.log).toContain(`${file}:3:15: expected ":"`);
  });

  test("? lists the plugins with a help text, and choosing one fills it in", async () => {
    const box = new Sandbox();
    box.plugin("helpful", ECHO, 'query: (regex: "^h ", help: "h ")');
    box.plugin("silent", ECHO, 'query: (regex: "^s ", help: "")');
    const service = box.start();
    expect(await service.names("?")).toEqual([
      "helpful",
      "Calculator",
      "File navigation",
      "File search",
      "Recent documents",
      "Commands",
      "Web search",
    ]);
    expect(await service.ask({ Activate: 0 })).toEqual({ Fill: "h " });
    expect(await service.pick("?calc")).toEqual({ Fill: "= " });
  });
});

describe("a folder with a built-in's id", () => {
  const manifest = (path, query) =>
    `(name: "Theirs", description: "", bin: (path: "${path}"), query: (${query}))`;

  test("the original's stock manifests mean the built-in, once, with our ranking", async () => {
    const box = new Sandbox();
    box.app("ghostty", "Ghostty");
    box.write(
      `${PLUGINS}/calc/plugin.ron`,
      manifest("calc", String.raw`regex: "^[=\\-0-9].*", priority: High, isolate_with: "^(=).*"`),
    );
    box.link(`${PLUGINS}/calc/calc`, box.write("old/pop-launcher", "#!/bin/sh\ntouch ~/started\n", 0o755));
    box.write(`${PLUGINS}/web/plugin.ron`, manifest("web", "priority: High"));
    expect((await box.names("(1+1)*4"))[0]).toBe("8");
    expect(await box.names("gh")).toEqual(["Ghostty", "GitHub:"]);
    expect(box.has("started")).toBe(false);
  });

  test("a changed prefix is honoured, in searching, filling and help", async () => {
    const box = new Sandbox();
    box.write("report.txt");
    box.write(
      `${PLUGINS}/find/plugin.ron`,
      manifest("find", 'regex: "^(f )+", help: "find ", isolate: true'),
    );
    box.write(
      `${PLUGINS}/calc/plugin.ron`,
      manifest("calc", 'regex: "^[%0-9].*", isolate_with: "^(%).*", help: "%"'),
    );
    const service = box.start();
    expect(await service.names("f report")).toEqual(["report.txt"]);
    expect(await service.names("find report")).toEqual([]);
    expect((await service.names("1+1"))[0]).toBe("2");
    expect(await service.pick("%2*3")).toEqual({ Fill: "%6" });
    expect(await service.pick("?", "File search")).toEqual({ Fill: "f " });
  });

  test("another executable replaces the built-in, until it is removed", async () => {
    const box = new Sandbox();
    box.plugin("calc", ECHO, 'query: (regex: "^=")');
    expect(await box.names("=1+1")).toEqual(["echo =1+1"]);
    rmSync(box.path(`${PLUGINS}/calc/run`));
    expect((await box.names("=1+1"))[0]).toBe("2");
  });

  test("started under an executable name, the binary is that plugin", async () => {
    const box = new Sandbox();
    box.app("zebra", "Zebra");
    box.app("yak", "Yak");
    const replies = async (name, input) =>
      (await box.run([], { binary: box.link(name, BINARY), input })).stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    const sum = await replies("calc", '{"Search":"=6*7"}\n{"Activate":0}\n"Exit"\n');
    expect(sum.filter((reply) => !reply.Append?.id)).toMatchObject([
      { Append: { id: 0, name: "42" } },
      "Finished",
      { Fill: "= 42" },
    ]);
    expect(await replies("desktop-entries", '{"Search":"zeb"}\n')).toMatchObject([
      { Append: { name: "Zebra" } },
      "Finished",
    ]);
    expect(await replies("find", '{"Search":"not for it"}\n')).toEqual(["Finished"]);
  });
});

describe("habits of public plugins", () => {
  test("nulls, unknown fields, bare icons, ids from 1, debug text and objects for bare words", async () => {
    const { box, service } = setUp(`
def Search(q):
    print("debug: searching", flush=True)
    send("Clear", row(1, "a", keywords=None, icon=None, exec=None, window=None, extra=1), row(2, "b \\ud83d", icon="bare"), {"Finished": None})
def Activate(id): send({"Fill": str(id)})`);
    expect(await service.search("p", some)).toStrictEqual([
      { id: 0, name: "a", description: "" },
      { id: 1, name: "b \ufffd", description: "", icon: { Name: "bare" } },
    ]);
    expect(await service.ask({ Activate: 1 })).toEqual({ Fill: "2" });
    expect(box.log).toContain("debug: searching");
  });

  test.each([
    ['{"Append":{"id":"1","name":"a"}}', '`Append.id`: expected number, found "1"'],
    ['{"Append":{"id":-1,"name":"a"}}', "`Append.id`: expected >=0, found -1"],
    ['{"Append":{"id":1,"title":"a"}}', "`Append.name` is missing"],
    ['{"Context":{"options":[{"id":1}]}}', "`Context.options.0.name` is missing"],
    ['{"Fill":null}', "`Fill`: expected string, found null"],
    ['{"Apend":1}', 'not a message of the protocol: {"Apend":1}'],
  ])("the log names what is wrong with %s", async (line, fault) => {
    const box = new Sandbox();
    box.executablePlugin("p", `#!/bin/sh\necho '${line}'`, ALONE);
    await box.search("p");
    expect(box.log).toContain(fault);
  });

  test("a shell plugin that opens /dev/stdin, /dev/stdout and /dev/stderr", async () => {
    const box = new Sandbox();
    const script = `#!/bin/sh\nread -r line </dev/stdin\necho seen >/dev/stderr\necho '{"Append":{"id":0,"name":"row"}}' >/dev/stdout`;
    box.executablePlugin("p", script, ALONE);
    expect(await box.names("p")).toEqual(["row"]);
    expect(box.log).toContain("p: seen");
  });

  test("context options without ids", async () => {
    const { service } = setUp(`${ECHO}
def Context(id): send({"Context": {"id": id, "options": [{"name": "a"}, {"name": "b"}]}})
def ActivateContext(it): send({"Fill": str(it["context"])})`);
    await service.search("p", some);
    expect(await service.choose(0, "b")).toEqual({ Fill: "1" });
  });

  test("Clear and Finished in answer to anything change nothing", async () => {
    const { service } = setUp(`${ECHO}
def Context(id): send("Clear", "Finished")
def Activate(id): send("Clear", "Finished")
def Complete(id): send("Clear", {"Fill": "p done"})`);
    await service.search("p", some);
    expect(await service.ask({ Context: 0 }, { Activate: 0 }, { Complete: 0 })).toEqual({ Fill: "p done" });
  });

  test("Enter does not wait for a Context that is never answered", async () => {
    // The plugin measures, so that a slow test runner does not count.
    const { service } = setUp(`${ECHO}
def Context(id): global asked; asked = time.time()
def Activate(id): send({"Fill": "prompt" if time.time() - asked < 0.9 else "late"})`);
    await service.search("p", some);
    expect(await service.ask({ Context: 0 }, { Activate: 0 })).toEqual({ Fill: "prompt" });
  });

  test("a Finished for a Context that crosses the next Search does not lose its rows", async () => {
    const { service } = setUp(`${ECHO}\ndef Context(id): time.sleep(0.2); send("Finished")`);
    await service.search("p", some);
    service.send({ Context: 0 });
    expect(names(await service.search("p2", some))).toEqual(["echo p2"]);
  });

  test("a Finished for an Interrupt does not put the plugin a query behind", async () => {
    const { plugin, service } = setUp(
      'def Search(q): time.sleep(0.1); send(row(0, q), "Finished")\ndef Interrupt(_): send("Finished")',
    );
    service.send({ Search: "p1" });
    await eventually(() => plugin.requests().length === 1);
    service.send({ Search: "p2" });
    await eventually(() => plugin.requests().length >= 2);
    expect(names(await service.search("p3", (rows) => rows[0]?.name === "p3"))).toEqual(["p3"]);
  });

  test("the list after a Fill does not replace the answer to the frontend's next Search", async () => {
    const { service } = setUp(
      `${ECHO}\ndef Activate(id): send({"Fill": "p x"}); time.sleep(0.05); send("Clear", row(0, "after"), "Finished")`,
    );
    await service.pick("p");
    await service.search("p x", (rows) => rows[0]?.name === "echo p x");
    await service.exit();
    expect(names(service.updates.at(-1))).toEqual(["echo p x"]);
  });

  test("a late Fill does not overwrite what was typed since", async () => {
    const { box, plugin, service } = setUp(
      `${ECHO}\ndef Complete(id): wait_for("go"); send({"Fill": "stale"})`,
    );
    await service.search("p", some);
    service.send({ Complete: 0 });
    await eventually(() => plugin.requests().length === 2);
    await service.search("p more");
    box.write("go");
    expect(names((await service.next()).Update)).toEqual(["echo p more"]);
  });

  test("a Search behind an Activate does not cut its work short", async () => {
    const { box, service } = setUp(`${ECHO}\ndef Activate(id): time.sleep(1.5); record("done", 1)`);
    await service.search("p", some);
    await service.ask({ Activate: 0 }, { Search: "p2" });
    service.send("Close");
    await eventually(() => box.has(`${PLUGINS}/p/done`));
  });

  test("work that goes on after its Close is finished", async () => {
    const { box, service } = setUp(
      `${ECHO}\ndef Activate(id): send("Close"); time.sleep(1.5); record("done", 1)`,
    );
    await service.pick("p");
    service.send("Close");
    await eventually(() => box.has(`${PLUGINS}/p/done`));
  });

  test("a Fill followed by a new list", async () => {
    const { service } = setUp(
      `${ECHO}\ndef Activate(id): send({"Fill": "p next"}, "Clear", row(0, "next"), "Finished")`,
    );
    expect(await service.pick("p")).toEqual({ Fill: "p next" });
    expect(names((await service.next()).Update)).toEqual(["next"]);
    expect(names(await service.search("p next", some))).toEqual(["echo p next"]);
  });

  test.each(["", `echo '"Finished"'; sleep 0.1`])(
    "a shell plugin that exits after one request (then: %s)",
    async (ending) => {
      const box = new Sandbox();
      box.executablePlugin(
        "p",
        `#!/bin/sh
read -r line
case $line in
  *Search*) echo "{\\"Append\\":{\\"id\\":0,\\"name\\":$(echo "$line" | cut -d: -f2 | tr -d '}')}}"; ${ending} ;;
  *Activate*) touch ~/activated; echo '"Close"' ;;
esac`,
        ALONE,
      );
      const service = box.start();
      for (const text of ["p1", "p2", "p3", "p4", "p5"])
        expect(names(await service.search(text, some))).toEqual([text]);
      await Bun.sleep(300);
      expect(await service.ask({ Activate: 0 })).toBe("Close");
      expect(box.has("activated")).toBe(true);
    },
  );

  test("a crash on a query without a space", async () => {
    const { box, service } = setUp('def Search(q): send(row(0, q.split(" ")[1]), "Finished")');
    for (const text of ["p", "pa", "pas", "pass"])
      expect(await service.search(text, some)).toMatchObject([
        { name: "p failed", description: "IndexError: list index out of range" },
      ]);
    expect(names(await service.search("pass word", some))).toEqual(["word"]);
    expect(box.log).toContain("p: IndexError");
  });
});
