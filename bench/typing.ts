/** A running launcher: keystrokes at a person's pace, memory, and idleness. */
import { childrenOf, proportionalMemory, wakeUps } from "../tests/support/usage.ts";
import { keystrokes } from "./machine.ts";
import { median, percentile, timed } from "./measure.ts";

const OPENINGS = 11;
/** In each opening, before the pause and again after it. */
const KEYS = 15;
const WAIT_MS = { opening: 300, key: 150, pause: 2000 };
/** The runtime tidies its heap for a while after work; idleness is counted after that. */
const SETTLE_MS = 45_000;
const IDLE_MS = 10_000;

const family = (pid) => [pid, ...childrenOf(pid).flatMap(family)];
const total = ({ child }, figure) => family(child.pid).reduce((sum, pid) => sum + figure(pid), 0);

/** One new service, used as a person would. Adds its times to `times`. */
async function useOnce({ box, binary }, texts, times) {
  const service = box.start([], { binary });
  const type = async (waitMs, text, ...kinds) => {
    await Bun.sleep(waitMs);
    const took = await timed(() => service.search(text));
    for (const kind of kinds) times[kind] = [...(times[kind] ?? []), took];
  };
  await service.search("");
  await type(WAIT_MS.opening, "f", "firstLetter", "keys");
  for (const text of texts.slice(0, KEYS)) await type(WAIT_MS.key, text, "keys");
  await type(WAIT_MS.pause, "f", "afterPause", "keys");
  for (const text of texts.slice(KEYS)) await type(WAIT_MS.key, text, "keys");
  service.send("Close");
  await type(WAIT_MS.opening, "f", "reopened");
  await type(WAIT_MS.key, "=1+1", "firstSum");
  await type(WAIT_MS.key, "=12.5*(3+4)", "sum");
  await service.exit();
}

/** Types every query with no pauses. */
async function memoryAndIdleness(contenders) {
  const services = contenders.map(({ box, binary }) => box.start([], { binary }));
  for (const service of services) await service.search("");
  await Bun.sleep(WAIT_MS.opening);
  for (const text of keystrokes()) for (const service of services) await service.search(text);
  const memory = services.map((service) => total(service, proportionalMemory));
  for (const service of services) service.send("Close");
  await Bun.sleep(SETTLE_MS);
  const before = services.map((service) => total(service, wakeUps));
  await Bun.sleep(IDLE_MS);
  const figures = services.map((service, at) => ({
    memory: memory[at],
    wakeUps: total(service, wakeUps) - before[at],
  }));
  await Promise.all(services.map((service) => service.exit()));
  return figures;
}

export async function measureTyping(contenders) {
  const all = keystrokes();
  const times = contenders.map(() => ({}));
  for (let opening = 0; opening < OPENINGS; opening++) {
    // Stretches from all over the list, so that every kind of query has its turn.
    const from = Math.floor((opening * (all.length - 2 * KEYS)) / (OPENINGS - 1));
    for (const [at, each] of contenders.entries())
      await useOnce(each, all.slice(from, from + 2 * KEYS), times[at]);
  }
  const resting = await memoryAndIdleness(contenders);
  return times.map(({ keys, ...single }, at) => ({
    ...Object.fromEntries(Object.entries(single).map(([kind, values]) => [kind, median(values)])),
    median: median(keys),
    slowest: percentile(keys, 0.99),
    ...resting[at],
  }));
}
