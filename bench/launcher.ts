/** Start-up, keystrokes, memory and idleness, with 300 and with 3,000 desktop entries. */
import { lacksGi, ROOT } from "../tests/support/sandbox.ts";
import { contender, keystrokes } from "./machine.ts";
import { median, ms, percentile, printTable } from "./measure.ts";
import { measureStarts } from "./starts.ts";
import { measureTyping } from "./typing.ts";

const overFloor = (time, { floor }) => `${(time / floor).toFixed(2)}x (${ms(time)})`;
const megabytes = (size) => `${size.toFixed(1)} MB`;

const ROWS = [
  ["floor", "The floor", ms],
  ["letter", "Start to the answer for one letter", overFloor],
  ["empty", "Start to the answer for the empty query", overFloor],
  ["noCache", "Start to one letter, with no index yet", overFloor],
  ["fromDisk", "Start to one letter, with the binary not in memory", ms],
  ["firstLetter", "First letter, 300 ms after opening", ms],
  ["reopened", 'First search after `"Close"`', ms],
  ["afterPause", "A letter after a pause of 2 s", ms],
  ["median", "Keystroke, median", ms],
  ["slowest", "Keystroke, 99th percentile, first uses included", ms],
  ["firstSum", "The first sum", ms],
  ["sum", "A sum", ms],
  ["memory", "Memory (PSS) after typing", megabytes],
  ["wakeUps", "Wake-ups in 10 s of idleness", String],
];

export async function benchLauncher(binaries, floor) {
  const bySize = [];
  const glib = [];
  for (const copies of [1, 10]) {
    const contenders = [];
    for (const binary of binaries) contenders.push(await contender(binary, copies));
    const starts = await measureStarts(contenders, floor);
    const typing = await measureTyping(contenders);
    bySize.push(contenders.map((_, at) => ({ ...starts[at], ...typing[at] })));
    if (lacksGi()) continue;
    const [{ box }] = contenders;
    const options = { binary: `${box.bin}/python3`, input: JSON.stringify(keystrokes()) };
    glib.push(JSON.parse((await box.run([`${ROOT}/bench/glib_search.py`], options)).stdout));
  }
  const cell = (figure) => bySize.map(figure).join(" / ");
  const others = binaries.slice(1);
  printTable(
    "With 300 / 3,000 desktop entries",
    ["Measure", "This build", ...others.flatMap((binary) => [binary, "Ours over it"])],
    ROWS.map(([key, measure, format]) => [
      measure,
      cell(([ours]) => format(ours[key], ours)),
      ...others.flatMap((_, at) => [
        cell((all) => format(all[at + 1][key], all[at + 1])),
        ["floor", "wakeUps"].includes(key) ? "" : cell((all) => (all[0][key] / all[at + 1][key]).toFixed(2)),
      ]),
    ]),
  );
  const ofGlib = (figure) => glib.map((each) => ms(figure(each))).join(" / ") || "needs python3-gi";
  printTable(
    "GLib's g_desktop_app_info_search, called in-process",
    ["Measure", "300 / 3,000"],
    [
      ["First search", ofGlib(({ first }) => first)],
      ["Keystroke, median", ofGlib((each) => median(each.keystrokes))],
      ["Keystroke, 99th percentile", ofGlib((each) => percentile(each.keystrokes, 0.99))],
    ],
  );
}
