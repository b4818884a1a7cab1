/** Start-up, keystrokes, memory and idleness, with 300 and with 3,000 desktop entries. */
import { readdirSync, rmSync } from "node:fs";
import { installMachine, labelledQueries } from "../tests/support/machine.ts";
import { CONFIG, HISTORY, lacksGi, ROOT } from "../tests/support/sandbox.ts";
import { childrenOf, proportionalMemory, wakeUps } from "../tests/support/usage.ts";
import { interleaved, median, ms, percentile, printTable, startToAnswer, timed } from "./measure.ts";

const ROUNDS = 41;
/** The runtime tidies its heap for a while after work; idleness is counted after that. */
const SETTLE_MS = 45_000;
const IDLE_MS = 10_000;

const TARGETS = {
  "Floor: an empty Bun executable": "",
  "Start to the first Update for one letter": "1.8x / 5x",
  "The same with no cache yet": "4x / 15x",
  "Start to the Update for the empty query": "1.4x",
  'First search after "Close"': "3 ms / 15 ms",
  "Keystroke, median": "0.35 ms / 2.5 ms",
  "Keystroke, 99th percentile": "2 ms / 10 ms",
  "A sum": "2 ms",
  "The first sum": "25 ms",
  "Memory (PSS) after the first search": "30 MB / 40 MB",
  "Memory (PSS) after all keystrokes": "30 MB / 40 MB",
  [`Wake-ups in ${IDLE_MS / 1000} s of idleness`]: "0",
};

/** Every start of every labelled query, typos included. */
const keystrokes = () =>
  labelledQueries().flatMap(({ query }) =>
    Array.from(query, (_, at) => [...query].slice(0, at + 1).join("")),
  );

/** With the installed manifests, a config file and a full history. */
export async function livedInMachine(copies) {
  const box = installMachine(copies);
  await box.run(["install"]);
  box.write(CONFIG, 'hidden = ["Enter BIOS"]\n[aliases]\nws = "code.desktop"\n[web]\nfavicons = false\n');
  const ids = readdirSync(`${box.root}/share/applications`);
  const picks = Array.from({ length: 500 }, (_, at) => {
    const key = ids[at] ?? `terminal:command ${at}`;
    const texts = [3, 5].map((length) => [key.slice(0, length).toLowerCase(), 1]);
    return {
      key,
      name: key,
      count: 1 + (at % 9),
      last: Math.floor(Date.now() / 1000) - at * 3600,
      uses: 1 + (at % 9),
      texts,
    };
  });
  box.write(HISTORY, JSON.stringify({ version: 1, picks }));
  await Bun.sleep(100);
  return box;
}

export async function benchLauncher(binaries, floor) {
  const bySize = [];
  const glib = [];
  for (const copies of [1, 10]) {
    const box = await livedInMachine(copies);
    const starts = await measureStarts(box, binaries, floor);
    const running = await measureRunning(box, binaries);
    bySize.push(binaries.map((_, at) => [...starts[at], ...running[at]]));
    if (lacksGi()) continue;
    const input = JSON.stringify(keystrokes());
    glib.push(
      JSON.parse(
        (await box.run([`${ROOT}/bench/glib_search.py`], { binary: `${box.bin}/python3`, input })).stdout,
      ),
    );
  }
  const cells = (row) => binaries.map((_, at) => bySize.map((size) => size[at][row]).join(" / "));
  const rows = Object.entries(TARGETS).map(([measure, target], row) => [measure, ...cells(row), target]);
  printTable(
    "With 300 / 3,000 desktop entries",
    ["Measure", "This build", ...binaries.slice(1), "Target"],
    rows,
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

async function measureStarts(box, binaries, floor) {
  const withNoCache = (binary) => {
    rmSync(box.path(".cache"), { recursive: true, force: true });
    return startToAnswer(box, binary, "f");
  };
  // The run with no cache comes first, and leaves this binary's cache for the other two.
  const measures = binaries.flatMap((binary) => [
    () => withNoCache(binary),
    () => startToAnswer(box, binary, "f"),
    () => startToAnswer(box, binary, ""),
  ]);
  const [base, ...times] = await interleaved(ROUNDS, [() => startToAnswer(box, floor, "f"), ...measures]);
  const ratio = (time) => `${(time / base).toFixed(2)}x (${ms(time)})`;
  return binaries.map((_, at) => [ms(base), ...[1, 0, 2].map((offset) => ratio(times[3 * at + offset]))]);
}

async function measureRunning(box, binaries) {
  // A cache serves only the build that wrote it, so builds that shared a folder would keep rebuilding it.
  const start = (binary, at) => box.start([], { binary, env: { XDG_CACHE_HOME: box.path(`.cache/${at}`) } });
  const firstSums = await interleaved(
    11,
    binaries.map((binary, at) => async () => {
      const service = start(binary, at);
      await service.search("f");
      return timed(() => service.search("=1+1")).finally(() => service.exit());
    }),
  );
  const services = binaries.map(start);
  const family = (pid) => [pid, ...childrenOf(pid).flatMap(family)];
  const totals = (figure) =>
    services.map(({ child }) => family(child.pid).reduce((sum, pid) => sum + figure(pid), 0));
  for (const service of services) await service.search("f");
  const fresh = totals(proportionalMemory);
  const typing = services.map(() => []);
  for (const text of keystrokes()) {
    for (const [at, service] of services.entries()) typing[at].push(await timed(() => service.search(text)));
  }
  const used = totals(proportionalMemory);
  const reopen = (service) => async () => {
    service.send("Close");
    await Bun.sleep(20);
    return timed(() => service.search("f"));
  };
  const reopened = await interleaved(ROUNDS, services.map(reopen));
  const sums = await interleaved(
    ROUNDS,
    services.map((service) => () => timed(() => service.search("=12.5*(3+4)"))),
  );
  for (const service of services) service.send("Close");
  await Bun.sleep(SETTLE_MS);
  const before = totals(wakeUps);
  await Bun.sleep(IDLE_MS);
  const after = totals(wakeUps);
  await Promise.all(services.map((service) => service.exit()));
  return binaries.map((_, at) => [
    ...[reopened[at], median(typing[at]), percentile(typing[at], 0.99), sums[at], firstSums[at]].map(ms),
    ...[fresh[at], used[at]].map((megabytes) => `${megabytes.toFixed(0)} MB`),
    after[at] - before[at],
  ]);
}
