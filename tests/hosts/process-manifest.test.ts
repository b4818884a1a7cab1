/** What each field of `plugin.ron` does. */
import { describe, expect, test } from "bun:test";
import { ALONE, ECHO, setUp } from "../support/process-plugin.ts";
import { eventually, names, PLUGINS, Sandbox } from "../support/sandbox.ts";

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

  test("a mistake is reported until it is mended in place, and not once more", async () => {
    const box = new Sandbox();
    box.plugin("p", ECHO, 'query: (regex: "(")');
    const complaint = async () => (await box.run(["search", "p"])).stderr;
    for (const _start of ["with no index", "with one"])
      expect(await complaint()).toContain("not a valid regex");
    box.plugin("p", ECHO, ALONE);
    expect(await complaint()).toBe("");
  });

  test("? lists the plugins with a help text, and choosing one fills it in", async () => {
    const box = new Sandbox();
    box.plugin("helpful", ECHO, 'query: (regex: "^h ", help: "h ")');
    box.plugin("silent", ECHO, 'query: (regex: "^s ", help: "")');
    const service = box.start();
    const listed = await service.names("?");
    expect(listed.slice(0, 2)).toEqual(["helpful", "Calculator"]);
    expect(listed).not.toContain("silent");
    expect(await service.ask({ Activate: 0 })).toEqual({ Fill: "h " });
    expect(await service.pick("?calc")).toEqual({ Fill: "= " });
  });
});
