/** The ways in which public plugins stray from the protocol. */
import { describe, expect, test } from "bun:test";
import { ALONE, ECHO, setUp, some } from "../support/process-plugin.ts";
import { eventually, names, PLUGINS, Sandbox } from "../support/sandbox.ts";
import { childrenOf } from "../support/usage.ts";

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
      await eventually(() => expect(childrenOf(service.child.pid)).toEqual([]));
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
