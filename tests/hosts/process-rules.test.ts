/** What the service promises a process plugin, and the frontend about it. */
import { describe, expect, test } from "bun:test";
import { ALONE, ECHO, setUp, some } from "../support/process-plugin.ts";
import { eventually, isAlive, names, PLUGINS, Sandbox } from "../support/sandbox.ts";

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
    await eventually(() => plugin.pids().length === 2 && !isAlive(plugin.pids()[0]));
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
