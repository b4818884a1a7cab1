/** The built entry points, as a user of the package imports them, under Bun and under Node. */
import { describe, expect, test } from "bun:test";
import { BINARY, eventually, lacks, names, ROOT, Sandbox, which } from "../support/sandbox.ts";

const PLUGIN = `
import { runPlugin } from "pop-launcher/plugin";
console.log("stray at the start");
await runPlugin({
  async search(query, { signal }) {
    console.log("stray", query);
    process.stdout.write("stray write\\n");
    if (query === "p throw") throw new Error("no luck");
    if (query === "p slow") await new Promise((resolve) => signal.addEventListener("abort", resolve));
    const inner = { name: "inner", activate: () => "close" };
    return [
      { name: query, complete: () => "p done", activate: () => ({ show: [inner] }), actions: () => [{ name: "Fill", activate: () => ({ fill: "p filled" }) }] },
      { name: "fails", activate() { throw new Error("cannot"); }, complete() { throw new Error("no"); }, actions() { throw new Error("no"); } },
    ];
  },
});`;

describe.each(["bun", "node"])("under %s", (runtime) => {
  const executable = runtime === "bun" ? process.execPath : which("node");
  const each = test.skipIf(runtime === "node" && lacks("node"));

  function setUp() {
    const box = new Sandbox();
    box.link("node_modules/pop-launcher", ROOT);
    box.link(`${box.bin}/pop-launcher`, BINARY);
    box.executablePlugin(
      "p",
      `#!/bin/sh\nexec '${executable}' ~/plugin.mjs`,
      'query: (regex: "^p ", isolate: true, no_sort: true)',
    );
    box.write("plugin.mjs", PLUGIN);
    return box;
  }

  async function client(box, body) {
    const source = `import { startLauncher } from "pop-launcher/client";\nconst say = (value) => console.log(JSON.stringify(value));\n${body}`;
    const { stdout, stderr } = await box.run([box.write("client.mjs", source)], { binary: executable });
    expect(stderr).toBe("");
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }

  each("a plugin's items carry their actions, and its errors become rows", async () => {
    const box = setUp();
    const service = box.start();
    expect(names(await service.search("p one", (rows) => rows.length === 2))).toEqual(["p one", "fails"]);
    expect(await service.ask({ Complete: 0 })).toEqual({ Fill: "p done" });
    expect(await service.choose(0, "Fill")).toEqual({ Fill: "p filled" });
    expect(names((await service.ask({ Activate: 0 })).Update)).toEqual(["inner"]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(names((await service.pick("p two", "fails")).Update)).toEqual(["cannot"]);
    await service.search("p three", (rows) => rows.length === 2);
    expect(await service.ask({ Complete: 1 }, { Context: 1 }, { Complete: 0 })).toEqual({ Fill: "p done" });
    expect(await service.names("p throw")).toEqual(["no luck"]);
    await eventually(() => expect(box.log).toContain("p: stray p one"));
  });

  each("each Search gets one Finished, and nothing stray is on the wire", async () => {
    const box = setUp();
    const input =
      '{"Search":"p slow"}\n"Interrupt"\n"Interrupt"\njunk\n{"Search":"p slow"}\n{"Search":"p last"}\n';
    const { stdout, status } = await box.run([box.path("plugin.mjs")], { binary: executable, input });
    expect(status).toBe(0);
    const replies = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(replies.map((reply) => reply.Append?.name ?? reply)).toEqual([
      "Finished",
      "Finished",
      "p last",
      "fails",
      "Finished",
    ]);
  });

  each("the client searches, acts, and hears later updates", async () => {
    const box = setUp();
    box.app("zebra", { Name: "Zebra", Actions: "a;", more: "[Desktop Action a]\nName=New\nExec=x\n" });
    box.plugin(
      "late",
      'def Search(q): wait_for("go"); send(row(0, "late"), "Finished")',
      'query: (regex: "^zebr")',
    );
    const said = await client(
      box,
      `
      import { writeFileSync } from "node:fs";
      import { RequestSchema } from "pop-launcher/protocol";
      const launcher = startLauncher();
      const names = (rows) => rows.map((row) => row.name);
      say(names(await launcher.search("zebr")));
      const later = new Promise((resolve) => launcher.onUpdate(resolve));
      writeFileSync(process.env.HOME + "/go", "");
      say(names(await later));
      say(await launcher.context(0));
      say(Object.keys(await launcher.activate(0)));
      say((await Promise.all([launcher.search("1+1"), launcher.complete(0), launcher.search("2+2"), launcher.search("3+3")])).map((each) => each[0].name ?? each));
      say(RequestSchema["~standard"].validate({ Exit: null }).value);
      say(await launcher.exit());`,
    );
    expect(said).toEqual([
      ["Zebra"],
      ["Zebra", "late"],
      [
        { id: 0, name: "New" },
        { id: 1, name: "Hide" },
      ],
      ["DesktopEntry"],
      ["2", "= 2", "6", "6"],
      "Exit",
      { code: 0, signal: null },
    ]);
  });

  each("the client learns when the service dies, or never starts", async () => {
    const said = await client(
      setUp(),
      `
      const dying = startLauncher({ command: "sh", args: ["-c", "read line; exit 3"] });
      say(await dying.search("a").catch((error) => error.message));
      say((await dying.ended).code);
      say(await dying.activate(0).catch((error) => error.message));
      say(await startLauncher({ command: "nothing" }).search("a").catch((error) => error.message.split(":")[0]));`,
    );
    expect(said).toEqual(["sh has ended (status 3)", 3, "sh has ended (status 3)", "cannot start nothing"]);
  });
});
