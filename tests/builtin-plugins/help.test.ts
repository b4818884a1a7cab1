/** Every row of `?` leads somewhere, also under Pop Shell, which trims the text. */
import { expect, test } from "bun:test";
import { names, Sandbox } from "../support/sandbox.ts";

const ECHO = 'def Search(q): send(row(0, "echo " + q), "Finished")';

test("each prefix, trimmed, gives its list or a hint", async () => {
  const box = new Sandbox();
  box.write(".config/pop-launcher/config.toml", "[web]\nfavicons = false");
  box.write("notes.txt");
  box.plugin("zebra", ECHO, 'icon: Name("z"), query: (regex: "^zebra ", help: "zebra ")');
  const service = box.start();
  const fills = [];
  for (const { name, icon } of await service.search("?")) {
    const { Fill } = await service.pick("?", name);
    fills.push(Fill);
    // What needs no prefix empties the field.
    if (Fill === "") continue;
    const isOwn = (row) => Bun.deepEquals(row.category_icon, icon);
    for (const how of ["filled in", "typed"]) {
      const rows = await service.search(Fill.trim(), (rows) => rows.some(isOwn));
      expect([Fill, how, rows.find(isOwn).name]).toEqual([Fill, how, expect.stringMatching(/\S/)]);
    }
  }
  expect(fills).toEqual(expect.arrayContaining(["= ", "~/", "find ", "recent ", "run ", "ddg ", "zebra "]));
});

test.each(["find", "recent", "run"])(
  "%s alone stands below an application that starts with it",
  async (word) => {
    const box = new Sandbox();
    box.app("a", `${word}er`);
    const rows = await box.start().search(word, (rows) => rows.length > 1);
    expect(names(rows)[0]).toBe(`${word}er`);
    expect(rows[1].icon).toBeDefined();
  },
);

test("a keyword that was filled in gets its list alone, until the text changes", async () => {
  const box = new Sandbox();
  box.app("a", "Runner");
  const service = box.start();
  expect(await service.pick("?", "Commands")).toEqual({ Fill: "run " });
  await service.search("");
  expect(await service.names("run")).toEqual(["Type a command"]);
  await service.search("ru");
  expect((await service.names("run"))[0]).toBe("Runner");
});

test("words after ? narrow the list", async () => {
  expect(await new Sandbox().names("?calculator")).toEqual(["Calculator"]);
});
