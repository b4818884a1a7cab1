/** Timing, by the protocol alone, so that any pop-launcher can be measured. */

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs each measure in turn, again and again, so that the machine's moods hit all alike. */
export async function interleaved(rounds, measures) {
  const times = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, measure] of measures.entries()) times[at].push(await measure());
  }
  return times.map(median);
}

/** From before the spawn to the first line of output. */
export async function startToAnswer(box, binary, text) {
  let service;
  const took = await timed(() => {
    service = box.start([], { binary });
    return service.ask({ Search: text });
  });
  service.child.stdin.end();
  await service.child.exited;
  return took;
}

export function printTable(title, heading, rows) {
  console.log(
    `\n${title}\n\n${[heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`,
  );
}

export const ms = (value) => `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)} ms`;
