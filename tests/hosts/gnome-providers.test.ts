import { describe, expect, test } from "bun:test";
import {
  gnomeProvider,
  listWith,
  noBus,
  QUIET_MS,
  session,
  startAll,
  withNotes,
} from "../support/providers.ts";
import { eventually, HISTORY, NASTY, names } from "../support/sandbox.ts";

const metas = (...each) => `([${each.map((keys) => `{${keys}}`).join(", ")}],)`;

describe.skipIf(noBus)("a GNOME search provider", () => {
  test("adds three rows after the first list, and only their metas are fetched", async () => {
    const { notes, service } = await withNotes({
      replies: { GetInitialResultSet: "(['special:copy', 'a', 'a', 'b', 'c', 'd'],)" },
    });
    const rows = await listWith(service, " zebra  str", "a");
    expect(service.updates[0]).toEqual([]);
    expect(names(rows)).toEqual(["a", "b", "c"]);
    expect(rows[0]).toMatchObject({ description: "Notes", icon: { Name: "Notes-icon" } });
    expect(notes.calls().slice(0, 2)).toEqual([
      ["GetInitialResultSet", ["zebra", "str"]],
      ["GetResultMetas", ["a", "b", "c"]],
    ]);
  });

  test.each([
    ["zebra str", "Zebra street"],
    ["zebr", "Zebr crossing"],
    ["zebra", "Zebras of Kenya"],
  ])("beside an application, %s keeps only the row that it names", async (text, named) => {
    const found = `(['Horse face', '${named}', 'Zebrine'],)`;
    const { box, service } = await withNotes({ replies: { GetInitialResultSet: found } });
    box.app("zebra", "Zebra Stripes");
    expect(names(await listWith(service, text, named))).toEqual(["Zebra Stripes", named]);
  });

  test("narrows a longer text down, but not another text or a new opening", async () => {
    const { notes, service } = await withNotes();
    for (const text of ["zeb", "zebra x", "yak"]) await listWith(service, text, "Notes result");
    service.send("Close");
    await listWith(service, "yaks", "Notes result");
    expect(notes.calls("GetSubsearchResultSet")).toEqual([
      ["GetSubsearchResultSet", ["Notes result"], ["zebra", "x"]],
    ]);
    expect([...new Set(notes.calls("GetInitialResultSet").flat(2).slice(1))]).toContain("yaks");
  });

  test("is not asked for two letters, a keyword's text, or a text that is typed over", async () => {
    const { box, notes, service } = await withNotes();
    box.stub("gsettings");
    for (const text of ["", "ze", "run zebra", "= 1+1", "~/zebra"]) {
      await service.search(text);
      await Bun.sleep(QUIET_MS / 2);
    }
    service.send({ Search: "zebra" }, "Interrupt");
    await Bun.sleep(QUIET_MS);
    expect([notes.calls(), box.calls("gsettings")]).toEqual([[], []]);
  });

  test("Enter activates with the terms, copies its text, and is not recorded", async () => {
    const { box, notes, service } = await withNotes({
      replies: {
        GetResultMetas: metas("'id': <'Notes result'>, 'name': <'Snail'>, 'clipboardText': <'<b>🐌\\n'>"),
      },
    });
    const copied = box.clipboard();
    await listWith(service, `${NASTY}\0`, "Snail");
    expect(await service.ask({ Activate: service.updates.at(-1).at(-1).id })).toBe("Close");
    expect(await notes.called("ActivateResult")).toEqual(["Notes result", NASTY.split(" "), 0]);
    expect(await copied()).toBe("<b>🐌\n");
    await service.exit();
    expect(box.has(HISTORY)).toBe(false);
  });

  test("searching in the application is in the menu, and in the list that Tab leads to", async () => {
    const { notes, service } = await withNotes();
    await listWith(service, "zebra", "Notes result");
    expect(await service.choose(0, "Search in Notes")).toBe("Close");
    const { Fill } = await service.ask({ Complete: 0 });
    expect(await service.names(Fill)).toEqual(["Notes result", "Search in Notes"]);
    expect(await service.ask({ Activate: 1 })).toBe("Close");
    expect(await notes.called("LaunchSearch", 1)).toEqual([["zebra"], 0]);
  });

  test("a meta with an id of its own is shown, and activated by that id", async () => {
    const { notes, service } = await withNotes({
      replies: { GetResultMetas: metas("'id': <'1'>, 'name': <'Renumbered'>") },
    });
    await listWith(service, "zebra", "Renumbered");
    await service.ask({ Activate: 0 });
    expect(await notes.called("ActivateResult")).toEqual(["1", ["zebra"], 0]);
  });

  test("the first version of the interface is activated by the id alone", async () => {
    const { notes, service } = await withNotes({ keys: { Version: undefined } });
    await listWith(service, "zebra", "Notes result");
    await service.ask({ Activate: 0 });
    expect(await notes.called("ActivateResult")).toEqual(["Notes result"]);
  });

  test.each([
    ["'icon': <('themed', <['face-smile', 'face']>)>", { Name: "face-smile" }],
    ["'icon': <('file', <'file:///tmp/a%20b.png'>)>", { Name: "/tmp/a b.png" }],
    ["'icon': <('emblemed', <(('themed', <['folder']>), @a(va{sv}) [])>)>", { Name: "folder" }],
    ["'gicon': <'. GThemedIcon alarm alarm-symbolic'>", { Name: "alarm" }],
    ["'gicon': <'/tmp/a.png'>", { Name: "/tmp/a.png" }],
    ["'icon': <('file', <'https://example.org/a.png'>)>", { Name: "Notes-icon" }],
    ["'icon': <('bytes', <[byte 1, 2]>)>", { Name: "Notes-icon" }],
    ["'icon-data': <(1, 1, 4, true, 8, 4, [byte 0, 0, 0, 0])>", { Name: "Notes-icon" }],
    ["'icon': <7>, 'description': <7>, 'clipboardText': <7>", { Name: "Notes-icon" }],
  ])("the icon of %s", async (keys, icon) => {
    const { service } = await withNotes({ replies: { GetResultMetas: metas(`'name': <'Row'>, ${keys}`) } });
    expect((await listWith(service, "zebra", "Row"))[0].icon).toEqual(icon);
  });

  test("text loses its markup and control characters, and nothing else", async () => {
    const text = `'name': <'<b>Tom</b> &amp; <span color="red">Jerry</span>'>, 'description': <'a < b, vector<int>\\n<ann@example.org><br/>\\u001b&#233; &lt;i&gt;'>`;
    const { service } = await withNotes({ replies: { GetResultMetas: metas(text) } });
    const [row] = await listWith(service, "zebra", "Tom & Jerry");
    expect(row.description).toBe("a < b, vector<int> <ann@example.org> é <i>");
  });

  test("a file that two providers find is shown once, with its type's icon", async () => {
    const box = await session("GNOME");
    const finding = (uri, other) => ({
      replies: {
        GetInitialResultSet: `(['${uri}', '${other}'],)`,
        GetResultMetas: metas(
          `'id': <'${other}'>, 'name': <'${other}'>`,
          `'id': <'${uri}'>, 'name': <'é.txt'>, 'icon': <('themed', <['text-plain', 'text-x-generic']>)>`,
        ),
      },
    });
    await startAll(
      gnomeProvider(box, "One", finding("file:///x/%C3%A9.txt", "one")),
      gnomeProvider(box, "Two", finding("file://localhost/x/é.txt", "two")),
    );
    await eventually(async () => expect((await box.names("zebra")).sort()).toEqual(["one", "two", "é.txt"]));
    expect((await box.search("zebra")).find(({ name }) => name === "é.txt").icon).toEqual({
      Mime: "text/plain",
    });
  });

  test("an Activate with Exit right behind it reaches a provider that has to start again", async () => {
    const box = await session("GNOME");
    const notes = gnomeProvider(box, "Notes", { startSeconds: 0.5 });
    notes.makeStartable();
    const service = box.start();
    await listWith(service, "zebra", "Notes result");
    process.kill(notes.pid());
    await eventually(async () => !(await notes.isOnBus()));
    service.send({ Activate: 0 }, "Exit");
    expect(await notes.called("ActivateResult")).toEqual(["Notes result", ["zebra"], 0]);
    expect(await service.child.exited).toBe(0);
  });

  test("a refused activation is reported", async () => {
    const { box, service } = await withNotes({ replies: { ActivateResult: "refuse" } });
    box.stub("notify-send");
    await listWith(service, "zebra", "Notes result");
    const response = await service.ask({ Activate: 0 });
    const told = response === "Close" ? await box.called("notify-send") : names(response.Update);
    expect(told.join(": ")).toEndWith("Notes failed: org.example.Error: it is locked");
  });

  test("with AutoStart=false it is asked only while it runs", async () => {
    const box = await session("GNOME");
    const notes = gnomeProvider(box, "Notes", { keys: { AutoStart: false } });
    notes.makeStartable();
    const service = box.start();
    for (const text of ["one", "two", "three"])
      await Promise.all([service.search(text), Bun.sleep(QUIET_MS)]);
    expect([notes.pid(), box.log]).toEqual([0, ""]);
    await notes.start();
    await listWith(service, "zebra", "Notes result");
  });
});

describe.skipIf(noBus)("a provider that misbehaves", () => {
  test.each([
    ["hangs", { GetInitialResultSet: "hang" }, ""],
    ["hangs over its metas", { GetResultMetas: "hang" }, ""],
    ["dies", { GetInitialResultSet: "die" }, "NoReply"],
    ["refuses", { GetInitialResultSet: "refuse" }, "it is locked"],
    ["floods", { GetInitialResultSet: "flood" }, "bytes is too long"],
    ["sends numbers", { GetInitialResultSet: "([1, 2],)" }, 'the type "ai", not "as"'],
    ["sends nothing", { GetResultMetas: "()" }, 'the type "", not "aa{sv}"'],
  ])("one that %s costs only its own rows, and is asked twice", async (_what, replies, logged) => {
    const box = await session("GNOME");
    const bad = gnomeProvider(box, "Bad", { replies });
    bad.makeStartable();
    await startAll(bad, gnomeProvider(box, "Good"));
    const service = box.start();
    for (const text of ["one", "two", "three", "four"]) {
      expect(names(await listWith(service, text, "Good result"))).toEqual(["Good result"]);
      // A failure counts only once it has arrived, and one that hangs logs nothing.
      await eventually(() => box.log.includes(logged && text !== "one" ? "it is not asked for" : logged));
      if (text === "two") service.send("Close");
    }
    await bad.called("GetInitialResultSet", 1);
    await listWith(service, "five", "Good result");
    expect(bad.calls("GetInitialResultSet")).toHaveLength(2);
    expect(await service.exit()).toBe(0);
  });

  test("20,000 results are not sent back for narrowing", async () => {
    const { notes, service } = await withNotes({ replies: { GetInitialResultSet: "many" } });
    for (const text of ["zeb", "zebra"]) expect(await listWith(service, text, "result 0")).toHaveLength(3);
    expect(notes.calls("GetSubsearchResultSet")).toEqual([]);
  });

  test("search --plugin waits for one that is slow to start", async () => {
    const box = await session("GNOME");
    gnomeProvider(box, "Notes", { startSeconds: 1.5 }).makeStartable();
    expect(await box.names("zebra", {}, ["--plugin", "gnome/org.example.Notes"])).toEqual(["Notes result"]);
  });

  test("search --plugin shows the calls and the failure", async () => {
    const { box } = await withNotes({ replies: { GetResultMetas: "refuse" } });
    const { stdout, status } = await box.run(["search", "--plugin", "gnome/org.example.Notes", "zebra"]);
    expect(stdout).toMatch(/GetInitialResultSet is sent.*GetResultMetas is sent.*it is locked/s);
    expect(status).toBe(1);
  });
});
