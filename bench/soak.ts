/** A long login in a few minutes: `bun run soak [searches]`. Fails if anything piles up. */
import { cleanUp, eventually, Sandbox } from "../tests/support/sandbox.ts";
import { childrenOf, openFiles, proportionalMemory } from "../tests/support/usage.ts";

const SEARCHES_PER_CYCLE = 50;
const SAMPLES = 10;
/** The heap goes up and down. Its late lows may lie this far above its early highs. */
const MAX_GROWTH_MEGABYTES = 5;
const cycles = Math.ceil(Number(process.argv[2] ?? 100_000) / SEARCHES_PER_CYCLE);

const box = new Sandbox();
const WORDS =
  "amber birch cedar delta ember fjord grove heath inlet jetty knoll ledge marsh north oasis".split(" ");
const NAMES = WORDS.flatMap((first) => WORDS.map((second) => `${first} ${second}`));
for (const name of NAMES) box.app(name.replace(" ", "-"), { Name: name, Comment: `The ${name} tool` });
for (const name of NAMES) box.write(`docs/${name}.txt`);
box.write(".config/pop-launcher/config.toml", "[web]\nfavicons = false\n");
box.write(".local/share/pop-launcher/scripts/chore", "true\n");
box.write(
  ".local/share/pop-launcher/plugins/search/config.ron",
  '(rules: [(pattern: StartsWith(["+"]), action: (query_command: "echo $QUERY", run_command: "echo"))])',
);
box.scriptPlugin("script", 'echo "$1||true"', { execution: 'output_format = "text"' });
box.executablePlugin(
  "process",
  `#!/bin/sh\nwhile read -r line; do case $line in *Search*) printf '%s\\n' '{"Append":{"id":0,"name":"row"}}' '"Finished"' ;; *Activate*) echo '"Close"' ;; esac; done`,
  'query: (regex: "^process ", isolate: true), history: true',
);
box.stub("xdg-open");
const PICKS = [
  (name) => name,
  () => "chore",
  (name) => `+${name}`,
  (name) => `script ${name}`,
  (name) => `process ${name}`,
  (name) => `find ${name}`,
  (name) => `~/docs/${name}`,
  (name) => `ddg ${name}`,
  (name) => `=${name.length}*7`,
];

const service = box.start();
const { pid } = service.child;
const samples = [];
try {
  for (let cycle = 1; cycle <= cycles; cycle++) {
    const name = NAMES[cycle % NAMES.length];
    await service.search("");
    // The number makes many texts new, so that a cache keyed by them would grow.
    for (let key = 2; key < SEARCHES_PER_CYCLE; key++)
      await service.search(key % 4 ? name.slice(0, key % 12) : `${name.slice(0, 3)}r ${cycle}${key}`);
    await service.pick(PICKS[cycle % PICKS.length](name));
    service.send("Close");
    service.responses.length = 0;
    if (cycle % Math.ceil(cycles / SAMPLES) !== 0) continue;
    await eventually(() => childrenOf(pid).length === 0);
    await Bun.sleep(200);
    const sample = {
      searches: cycle * SEARCHES_PER_CYCLE,
      megabytes: Math.round(proportionalMemory(pid)),
      files: openFiles(pid),
    };
    console.log(
      `${sample.searches} searches: ${sample.megabytes} MB, ${sample.files} open files, no children`,
    );
    samples.push(sample);
  }
} finally {
  await cleanUp();
}

const figures = (key, from, to) => samples.slice(from, to).map((sample) => sample[key]);
const growth = (key) => Math.min(...figures(key, -3)) - Math.max(...figures(key, 1, 4));
const flat = growth("megabytes") <= MAX_GROWTH_MEGABYTES && growth("files") <= 0 && service.stderr === "";
console.log(
  `${flat ? "Flat" : "Not flat"}: ${growth("megabytes")} MB and ${growth("files")} files more. ${service.stderr}`,
);
process.exit(flat ? 0 : 1);
