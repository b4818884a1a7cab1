/** Places, documents and bookmarks: what they cost in a home folder of each size, and what they do to the ranking. */
import { rmSync } from "node:fs";
import { fillHome, ORDINARY } from "../tests/support/full-home.ts";
import { installMachine, judgeRanking, labelledQueries, SETS } from "../tests/support/machine.ts";
import { cleanUp } from "../tests/support/sandbox.ts";
import { proportionalMemory } from "../tests/support/usage.ts";
import { keystrokes, livedInMachine } from "./machine.ts";
import { median, ms, percentile, printTable, timed } from "./measure.ts";

const ROUNDS = 7;
const WAIT_MS = { opening: 500, closed: 1500 };
const HOMES = {
  "Empty home": undefined,
  "2,000 bookmarks, 20,000 files": ORDINARY,
  "20,000 bookmarks, 200,000 files": { files: 200_000, bookmarks: 20_000, recent: 5000, places: 100 },
};

const megabytes = (size) => `${size.toFixed(1)} MB`;
const ROWS = [
  ["median", "Keystroke, median", ms],
  ["slowest", "Keystroke, 99th percentile", ms],
  ["noCache", "Start to the rows of `bm `, with no cache", ms],
  ["cached", "Start to the rows of `bm `", ms],
  ["typed", "Memory (PSS) after typing", megabytes],
  ["walked", "Memory with the walk of `find`", megabytes],
  ["closed", 'Memory after `"Close"`', megabytes],
];

const hasFile = (rows) => rows.some(({ description }) => /^~\/.*\.\w+$/.test(description));

async function opened(box, work) {
  const service = box.start();
  await service.search("");
  await Bun.sleep(WAIT_MS.opening);
  return work(service).finally(() => service.exit());
}

async function typingAndMemory(service) {
  const { pid } = service.child;
  const times = [];
  for (const text of keystrokes()) times.push(await timed(() => service.search(text)));
  const typed = proportionalMemory(pid);
  await service.search("find needle", hasFile);
  const walked = proportionalMemory(pid);
  service.send("Close");
  await Bun.sleep(WAIT_MS.closed);
  const closed = proportionalMemory(pid);
  return { median: median(times), slowest: percentile(times, 0.99), typed, walked, closed };
}

async function startToBookmarks(box) {
  let service;
  const took = await timed(() => {
    service = box.start();
    return service.search("bm ", (rows) => rows.length > 0);
  });
  await service.exit();
  return took;
}

async function measureOnce(box) {
  rmSync(box.path(".cache/pop-launcher/bookmarks"), { recursive: true, force: true });
  return {
    noCache: await startToBookmarks(box),
    cached: await startToBookmarks(box),
    ...(await opened(box, typingAndMemory)),
  };
}

async function benchCosts() {
  const boxes = [];
  for (const size of Object.values(HOMES)) {
    const box = await livedInMachine(1);
    const lastFolder = size ? fillHome(box, size).at(-1) : box.home;
    box.write(`${lastFolder}/needle.txt`);
    boxes.push(box);
  }
  const rounds = boxes.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [at, box] of boxes.entries()) rounds[at].push(await measureOnce(box));
  printTable(
    "Places, documents and bookmarks, with 300 desktop entries",
    ["Measure", ...Object.keys(HOMES)],
    ROWS.map(([key, measure, format]) => [
      measure,
      ...rounds.map((all) => format(median(all.map((figures) => figures[key])))),
    ]),
  );
}

/** Prints each query that a full home turns wrong. */
async function benchRankingAtHome() {
  const rows = [];
  for (const [name, set] of Object.entries(SETS)) {
    const [box, queries] = [installMachine(1, set), labelledQueries(set)];
    const before = await judgeRanking(box, queries);
    fillHome(box);
    const after = await judgeRanking(box, queries);
    for (const [at, { query, first, right }] of after.entries())
      if (before[at].right && !right) console.log(`lost (${name}): "${query}" gave ${first}`);
    const gibberish = before.filter(({ right, first }) => right && first === "-");
    let answered = 0;
    for (const { query } of gibberish) if ((await box.search(query)).length > 0) answered++;
    const score = (judged) => `${judged.filter(({ right }) => right).length}/${judged.length}`;
    rows.push([name, score(before), score(after), `${answered}/${gibberish.length}`]);
    await cleanUp();
  }
  printTable("The right row first", ["Queries", "Empty home", "Full home", "Gibberish with a row"], rows);
}

export async function benchSources() {
  await benchCosts().finally(cleanUp);
  await benchRankingAtHome();
}
