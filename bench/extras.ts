/** The figures for windows, installed plugins and plugins that misbehave. */
import { popShell } from "../tests/support/desktops.ts";
import { MISBEHAVIOURS } from "../tests/support/misbehaviours.ts";
import { lacks, lacksGi, Sandbox } from "../tests/support/sandbox.ts";
import { peakMemory } from "../tests/support/usage.ts";
import { livedInMachine } from "./machine.ts";
import { interleaved, ms, printTable, startToAnswer, timed } from "./measure.ts";

const ROUNDS = 41;

export async function benchExtras([binary], floor) {
  const rows = [];
  const [plain, extended] = [await livedInMachine(1), await livedInMachine(1)];
  for (let at = 0; at < 50; at++) extended.scriptPlugin(`plugin${at}`, "true");
  await Bun.sleep(100);
  const [without, with50] = await interleaved(
    ROUNDS,
    [plain, extended].map((box) => () => startToAnswer(box, binary, "f")),
  );
  rows.push(["Start-up added by 50 script plugins", ms(with50 - without)]);

  if (!lacks("dbus-daemon") && !lacksGi()) {
    const desktop = await popShell(plain);
    for (const app of ["firefox", "code", "slack", "steam", "vim"])
      await desktop.open(app, `A window of ${app}`);
    const [base, time] = await interleaved(
      ROUNDS,
      [floor, binary].map((each) => () => startToAnswer(plain, each, "")),
    );
    rows.push(["Start to Pop Shell's window list", `${(time / base).toFixed(2)}x (${ms(time)})`]);
  }

  for (const [fault, script] of Object.entries(MISBEHAVIOURS)) {
    const box = new Sandbox();
    box.app("zebra", "Zebra");
    box.executablePlugin("bad", `#!/bin/sh\n${script}\n`);
    const service = box.start();
    await service.search("");
    let slowest = 0;
    for (let key = 0; key < 40; key++) {
      slowest = Math.max(slowest, await timed(() => service.search(`zebra${" ".repeat(key % 2)}`)));
      await Bun.sleep(20);
    }
    rows.push([
      `Slowest search beside a plugin that ${fault}`,
      `${ms(slowest)}, ${peakMemory(service.child.pid).toFixed(0)} MB`,
    ]);
    await service.exit();
  }
  printTable("With 300 desktop entries, and beside bad plugins", ["Measure", "This build"], rows);
}
