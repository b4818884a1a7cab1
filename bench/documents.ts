/** The index of documents, in a home of each size: `bun bench/documents.ts [20000] [200000]`. */
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { fillHome, ORDINARY } from "../tests/support/full-home.ts";
import { BINARY, cleanUp } from "../tests/support/sandbox.ts";
import { peakMemory, proportionalMemory } from "../tests/support/usage.ts";
import { keystrokes, livedInMachine } from "./machine.ts";
import { interleaved, median, ms, percentile, printTable, startToAnswer, timed } from "./measure.ts";

const INDEX = ".cache/pop-launcher/documents";
const SIZES = [20_000, 200_000];
const ROUNDS = 9;
const SHORT_OPENING_MS = 1000;
const MAX_OPENINGS = 100;
/** A service that has used no processor for this long has finished its sweep. */
const QUIET_MS = 400;
const BETWEEN_KEYS_MS = 10;
/** People type their second letter no sooner after the opening. */
const SECOND_LETTER_MS = 150;

const megabytes = (size) => `${size.toFixed(1)} MB`;
const ROWS = [
  ["size", "The index", megabytes],
  ["openings", "Openings of one second, each ended by SIGKILL, until it is complete", String],
  ["firstCost", "Processor time of making it in one opening", ms],
  ["firstMemory", "Peak memory (RSS) meanwhile", megabytes],
  ["whileMaking", "Keystroke meanwhile, 99th percentile", ms],
  ["cost", "Processor time that it adds to an opening", ms],
  ["start", "Time that it adds from the start to the rows for one letter", ms],
  ["startToWord", "The same for four letters", ms],
  ["saved", "From the start to a file just saved in Downloads", ms],
  ["median", "Keystroke, median", ms],
  ["slowest", "Keystroke, 99th percentile", ms],
  ["slowestWithout", "The same with `documents` off", ms],
  ["costliest", "The event loop's processor time for a keystroke, 99th percentile", ms],
  ["memory", "Memory (PSS) after typing", megabytes],
  ["memoryWithout", "The same with `documents` off", megabytes],
];

/** By the scheduler's own count. */
function threadMs({ child }, thread) {
  return Number.parseInt(readFileSync(`/proc/${child.pid}/task/${thread}/schedstat`, "utf8"), 10) / 1e6;
}

function processorMs(service) {
  const threads = readdirSync(`/proc/${service.child.pid}/task`);
  return threads.reduce((sum, thread) => sum + threadMs(service, thread), 0);
}

/** Gives the processor time that it has used by then. */
async function untilQuiet(service) {
  for (let before = 0; ; ) {
    await Bun.sleep(QUIET_MS);
    const used = processorMs(service);
    if (used - before < 2) return used;
    before = used;
  }
}

async function opened(box, work) {
  const service = box.start();
  await service.search("");
  return work(service).finally(() => service.exit());
}

async function typed(service, texts, betweenMs = 0) {
  const times = [];
  for (const text of texts) {
    if (betweenMs > 0) await Bun.sleep(betweenMs);
    times.push(await timed(() => service.search(text)));
  }
  return times;
}

const dropIndex = (box) => rmSync(box.path(INDEX), { recursive: true, force: true });

function indexMegabytes(box) {
  const files = box.has(INDEX) ? readdirSync(box.path(INDEX)) : [];
  return files.reduce((sum, name) => sum + statSync(box.path(`${INDEX}/${name}`)).size, 0) / 2 ** 20;
}

async function shortOpenings(box) {
  dropIndex(box);
  for (let count = 1; count < MAX_OPENINGS; count++) {
    const service = box.start();
    await service.search("");
    await Bun.sleep(SHORT_OPENING_MS);
    const isThere = (await service.names("needle")).includes("needle.txt");
    service.child.kill("SIGKILL");
    await service.child.exited;
    if (isThere) return count;
  }
  return Number.NaN;
}

async function making(box) {
  dropIndex(box);
  const whileMaking = await opened(box, async (service) => {
    await service.search("needle");
    return percentile(await typed(service, keystrokes().slice(0, 100), BETWEEN_KEYS_MS), 0.99);
  });
  dropIndex(box);
  const figures = await opened(box, async (service) => ({
    firstCost: await untilQuiet(service),
    firstMemory: peakMemory(service.child.pid),
  }));
  return { whileMaking, ...figures, size: indexMegabytes(box) };
}

function typing(box) {
  return opened(box, async (service) => {
    await Bun.sleep(SECOND_LETTER_MS);
    const [times, costs] = [[], []];
    for (const text of keystrokes()) {
      const before = threadMs(service, service.child.pid);
      times.push(await timed(() => service.search(text)));
      await Bun.sleep(BETWEEN_KEYS_MS);
      costs.push(threadMs(service, service.child.pid) - before);
    }
    return {
      costliest: percentile(costs, 0.99),
      median: median(times),
      slowest: percentile(times, 0.99),
      memory: proportionalMemory(service.child.pid),
    };
  });
}

async function toSavedFile(box) {
  const name = `saved ${Date.now()}.pdf`;
  box.write(`Downloads/${name}`);
  const service = box.start();
  let rows;
  const took = await timed(async () => {
    rows = await service.names(name);
  });
  await service.exit();
  return rows.includes(name) ? took : Number.POSITIVE_INFINITY;
}

async function measure(files) {
  const box = await livedInMachine(1);
  const scale = files / ORDINARY.files;
  const folders = fillHome(box, { ...ORDINARY, files, bookmarks: ORDINARY.bookmarks * scale });
  box.write(`${folders.at(-1)}/needle.txt`);
  // The same home, with its own settings and cache.
  const env = { XDG_CONFIG_HOME: `${box.root}/config`, XDG_CACHE_HOME: `${box.root}/cache` };
  const without = { start: (args, options) => box.start(args, { ...options, env }) };
  box.write(`${box.root}/config/pop-launcher/config.toml`, 'disabled = ["documents"]');
  box.link(`${box.root}/config/chromium`, box.path(".config/chromium"));
  await opened(without, untilQuiet);
  const figures = { openings: await shortOpenings(box), ...(await making(box)), ...(await typing(box)) };
  const { slowest, memory } = await typing(without);
  const [cost, costWithout, start, startWithout, word, wordWithout, saved] = await interleaved(ROUNDS, [
    ...[box, without].map((each) => () => opened(each, untilQuiet)),
    ...[box, without].map((each) => () => startToAnswer(each, BINARY, "f")),
    ...[box, without].map((each) => () => startToAnswer(each, BINARY, "fire")),
    () => toSavedFile(box),
  ]);
  const added = {
    firstCost: figures.firstCost - costWithout,
    cost: cost - costWithout,
    start: start - startWithout,
    startToWord: word - wordWithout,
  };
  return { ...figures, ...added, saved, slowestWithout: slowest, memoryWithout: memory };
}

export async function benchDocuments(sizes = SIZES) {
  const columns = [];
  for (const files of sizes) columns.push(await measure(files).finally(cleanUp));
  printTable(
    "The index of documents, with 300 desktop entries and a bookmark for every ten files",
    ["Measure", ...sizes.map((files) => `${files.toLocaleString("en")} files`)],
    ROWS.map(([key, measure, format]) => [measure, ...columns.map((figures) => format(figures[key]))]),
  );
}

if (import.meta.main) await benchDocuments(Bun.argv.length > 2 ? Bun.argv.slice(2).map(Number) : SIZES);
