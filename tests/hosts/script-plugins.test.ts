/** Plugins with a `plugin.toml`. */
import { describe, expect, test } from "bun:test";
import { TEXT, VALUES } from "../support/extensions.ts";
import { some } from "../support/process-plugin.ts";
import { eventually, PLUGINS, Sandbox } from "../support/sandbox.ts";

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
