/** What a person waits for under Pop Shell, which starts a new process at each opening, on the lived-in home. */
import { buildHome, HOMES } from "../tests/support/homes.ts";
import { lacks, lacksGi, which } from "../tests/support/sandbox.ts";
import { install } from "./machine.ts";
import { median, ms, printTable, timed } from "./measure.ts";

const ROUNDS = 31;
/** From the list of windows to the first key. */
const PAUSES_MS = { quick: 0, usual: 300 };
/** Long enough for the documents to be indexed. */
const FIRST_OPENING_MS = 3000;

const ROWS = [
  ["empty", "Start to the first answer for the empty query"],
  ["windows", "Start to the list of windows"],
  ["quick", "Then the first letter, at once"],
  ["usual", "Or the first letter, 300 ms later"],
];

async function open({ box, binary, shell, times }, pause, staysMs = 0) {
  const start = performance.now();
  const service = box.start(["-c", '"$0"; exit', binary], { binary: shell });
  let response = await service.ask({ Search: "" });
  times.empty.push(performance.now() - start);
  while (!response.Update?.some((row) => row.window)) response = await service.next();
  times.windows.push(performance.now() - start);
  await Bun.sleep(PAUSES_MS[pause]);
  times[pause].push(await timed(() => service.search("f", (rows) => rows.some((row) => !row.window))));
  await Bun.sleep(staysMs);
  await service.exit();
}

export async function benchOpening(binaries) {
  if (lacks("dbus-daemon") || lacksGi())
    return console.log("Pop Shell's opening needs dbus-daemon and python3-gi.");
  const contenders = [];
  for (const binary of binaries) {
    const { box } = await buildHome(HOMES.office);
    await box.run(["install"]);
    const shell = box.link(`${box.bin}/gnome-shell`, which("sh"));
    const times = Object.fromEntries(ROWS.map(([key]) => [key, []]));
    contenders.push({ box, binary: install(box, binary), shell, times });
    await open(contenders.at(-1), "usual", FIRST_OPENING_MS);
  }
  for (let round = 0; round < ROUNDS; round++)
    for (const pause of Object.keys(PAUSES_MS)) for (const each of contenders) await open(each, pause);
  printTable(
    "An opening of Pop Shell",
    ["Measure", "This build", ...binaries.slice(1)],
    ROWS.map(([key, measure]) => [measure, ...contenders.map(({ times }) => ms(median(times[key])))]),
  );
}
