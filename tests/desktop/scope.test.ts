import { describe, expect, test } from "bun:test";
import { familyOf } from "../../src/process/family.ts";
import { fileOf } from "../../src/process/proc.ts";
import { startBus } from "../support/desktops.ts";
import { Frontend } from "../support/frontend.ts";
import { eventually, isAlive, lacks, lacksGi, onCleanUp, ROOT, Sandbox, which } from "../support/sandbox.ts";

/** Runs until the sandbox is gone. */
const STAY = "while [ -e ~ ]; do sleep 0.05; done";

async function userManager(box, ...args) {
  await startBus(box);
  const argv = [which("python3"), `${ROOT}/tests/fixtures/user_manager.py`, ...args];
  const manager = new Frontend(argv, { env: box.env });
  onCleanUp(() => manager.end());
  await manager.next();
  return manager;
}

describe.skipIf(lacks("dbus-daemon") || lacksGi())("systemd scopes", () => {
  test.each([
    ["org.example.Zebra", "org.example.Zebra"],
    ["wine/zé bra", "wine\\x2dz\\xc3\\xa9\\x20bra"],
  ])("%s gets one by its desktop ID, though the frontend leaves at once", async (id, escaped) => {
    const box = new Sandbox();
    const manager = await userManager(box);
    box.stub("zebra", `echo $$ > pid; ${STAY}`);
    box.app(id, { Name: "Zebra", Actions: "go;", more: "[Desktop Action go]\nName=Go\nExec=zebra\n" });
    await box.run([], { input: '{"Search":"zebra"}\n{"ActivateContext":{"id":0,"context":0}}\n"Exit"\n' });
    const { name, PIDs, ...rest } = await manager.next();
    expect(name.replace(/-[\da-f]+\.scope$/, "")).toBe(`app-pop_launcher-${escaped}`);
    expect(rest).toEqual({ Description: "Zebra", Slice: "app.slice", CollectMode: "inactive-or-failed" });
    await eventually(() => expect(PIDs).toContain(Number(box.read("pid"))));
    expect(PIDs).not.toContain(process.pid);
  });

  test("an activated plugin gets one, with the two readers of its output", async () => {
    const box = new Sandbox();
    const manager = await userManager(box);
    const handlers = 'def Search(q): send(row(0, q), "Finished")\ndef Activate(id): send("Close")';
    const plugin = box.plugin("p", handlers, 'query: (regex: "^p", isolate: true)');
    expect(await box.start().pick("p")).toBe("Close");
    const { name, PIDs } = await manager.next();
    expect(name).toStartWith("app-pop_launcher-p-");
    expect([PIDs[0], PIDs.length]).toEqual([plugin.pids()[0], 3]);
  });

  test("a manager that hangs holds up neither the program nor Close", async () => {
    const box = new Sandbox();
    const manager = await userManager(box, "hang");
    box.stub("zebra", STAY);
    const service = box.start();
    expect(await service.pick(":zebra")).toBe("Close");
    await box.called("zebra");
    expect((await manager.next()).name).toStartWith("app-pop_launcher-zebra-");
    expect(await service.exit()).toBe(0);
  });
});

test("a program's family holds its children and its daemons, and no stranger", async () => {
  const box = new Sandbox();
  const stay = box.write("stay", "echo $$ >> ~/pids; read -r _ <&3");
  const script = `exec 3<&0; sh ${stay} & setsid -f sh ${stay}; . ${stay}`;
  const leader = box.spawn(["/bin/sh", "-c", script], { detached: true, stderr: "pipe" });
  box.spawn([which("sleep"), "60"]);
  await eventually(() => box.read("pids").split("\n").length === 4);
  const pids = box.read("pids").trim().split("\n").map(Number);
  await eventually(() => expect(new Set(familyOf(leader.pid, fileOf(leader.pid, 2)))).toEqual(new Set(pids)));
  await leader.stdin.end();
  await eventually(() => !pids.some(isAlive));
});
