/** Installed folders and links that stand for a built-in, or replace it. */
import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { ECHO } from "../support/process-plugin.ts";
import { BINARY, PLUGINS, Sandbox } from "../support/sandbox.ts";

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

  test.each([
    ["calc", 'regex: "^c ", isolate: true', "c 2+2", "4"],
    ["calc", 'regex: "^calc "', "calc 20% of 150", "30"],
    ["calc", 'regex: "^[=(0-9]", isolate: true', "(1+1)*4", "8"],
    ["calc", 'regex: "^[=(0-9]", isolate: true', "5 * 3", "15"],
    ["emoji", 'regex: "^e "', "e rocket", "🚀"],
    ["bookmarks", 'regex: "^b "', "b soup", "Soup recipe"],
  ])("%s with %s answers %s", async (id, query, text, name) => {
    const box = new Sandbox();
    const children = [{ type: "url", name: "Soup recipe", url: "https://food.test/" }];
    const roots = { bookmark_bar: { type: "folder", name: "Bar", children } };
    box.write(".config/chromium/Default/Bookmarks", JSON.stringify({ roots }));
    box.write(`${PLUGINS}/${id}/plugin.ron`, manifest(id, query));
    expect((await box.names(text))[0]).toStartWith(name);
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
