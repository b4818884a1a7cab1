/** A long login in a few minutes: `bun run soak [searches]`. Fails if anything piles up. */
import { chromiumProfile, firefoxProfile } from "../tests/support/browsers.ts";
import { cleanUp, eventually, isAlive, Sandbox, which } from "../tests/support/sandbox.ts";
import { childrenOf, openFiles, proportionalMemory } from "../tests/support/usage.ts";

const SEARCHES_PER_CYCLE = 50;
const SAMPLES = 10;
/** The heap goes up and down. Its late lows may lie this far above its early highs. */
const MAX_GROWTH_MEGABYTES = 5;
/** The service keeps up to this many pipes in stock, for the next programs that it starts. */
const SPARE_PIPES = 6;
const cycles = Math.ceil(Number(process.argv[2] ?? 100_000) / SEARCHES_PER_CYCLE);

const box = new Sandbox();
const WORDS =
  "amber birch cedar delta ember fjord grove heath inlet jetty knoll ledge marsh north oasis".split(" ");
const NAMES = WORDS.flatMap((first) =>
  WORDS.filter((word) => word !== first).map((second) => `${first} ${second}`),
);
for (const name of NAMES) box.app(name.replace(" ", "-"), { Name: name, Comment: `The ${name} tool` });
for (const name of NAMES) box.write(`docs/${name}.txt`);
box.write(
  ".config/pop-launcher/config.toml",
  '[web]\nfavicons = false\n[terminal]\ncommand = ["term", "-e"]',
);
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
for (const tool of ["xdg-open", "term", "ssh"]) box.stub(tool);
box.env.WAYLAND_DISPLAY = "none";
box.clipboard();
const clips = NAMES.map((name, at) => `${at}\\t${name}\\n`).join("");
box.stub("cliphist", `if [ "$1" = list ]; then printf '${clips}'; else cut -f2; fi`);
const hostOf = (name) => name.replace(" ", "-");
box.write(".ssh/config", NAMES.map((name) => `Host ${hostOf(name)}\n`).join(""));
const address = (path) => Bun.pathToFileURL(box.path(path)).href;
for (const word of WORDS) box.write(`${word} place/file`);
box.write(".config/gtk-3.0/bookmarks", WORDS.map((word) => address(`${word} place`)).join("\n"));
const pages = (kind) => NAMES.map((name) => [`${name} ${kind}`, `https://${kind}.example/${hostOf(name)}`]);
const firefox = firefoxProfile(box, ".mozilla/firefox/abc.default", pages("page"));
const victim = box.spawn([box.link(`${box.bin}/soak-victim`, which("sleep")), "1d"]);

/** As a desktop in use does, so that each source is read anew. */
function changeFiles(name, cycle) {
  firefox.db.run("UPDATE moz_bookmarks SET dateAdded = ? WHERE title = ?", [cycle, `${name} page`]);
  firefox.checkpoint();
  chromiumProfile(box, ".config/chromium/Default", pages("site"));
  const recent = `<xbel><bookmark href="${address(`docs/${name}.txt`)}"/></xbel>`;
  box.write(".local/share/recently-used.xbel", recent);
}

/** The text, and the name of the row to pick if it is not the first. */
const PICKS = [
  (name) => [name],
  () => ["chore"],
  (name) => [`+${name}`],
  (name) => [`script ${name}`],
  (name) => [`process ${name}`],
  (name) => [`find ${name}`, `${name}.txt`],
  (name) => [`~/docs/${name}`],
  (name) => [`recent ${name}`, `${name}.txt`],
  (name) => [`ddg ${name}`],
  (name) => [`=${name.length}*7`],
  (name) => [`${name.length} km in miles`],
  (name) => [`${name.split(" ")[0]} place`, `${name.split(" ")[0]} place`],
  (name) => [`${name} txt`, `${name}.txt`],
  (name) => [`${name} page`, `${name} page`],
  (name) => [`bm ${name} site`, `${name} site`],
  (name) => [`emoji ${name[0]}`],
  (name) => [`clip ${name}`, name],
  (name) => [`ssh ${hostOf(name)}`, hostOf(name)],
  // This only opens the question, which is never answered.
  () => ["kill soak-victim", "soak-victim"],
];

const service = box.start();
const { pid } = service.child;
const samples = [];
try {
  for (let cycle = 1; cycle <= cycles; cycle++) {
    const name = NAMES[cycle % NAMES.length];
    changeFiles(name, cycle);
    await service.search("");
    // The number makes many texts new, so that a cache keyed by them would grow.
    for (let key = 2; key < SEARCHES_PER_CYCLE; key++)
      await service.search(key % 4 ? name.slice(0, key % 12) : `${name.slice(0, 3)}r ${cycle}${key}`);
    const [text, row] = PICKS[cycle % PICKS.length](name);
    const answer = await service.pick(text, row);
    if (answer.Update?.[0].icon?.Name === "dialog-warning")
      throw new Error(`${text}: ${answer.Update[0].name}`);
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
  if (!isAlive(victim.pid)) throw new Error("`kill` ended a program without asking");
} finally {
  await cleanUp();
}

const figures = (key, from, to) => samples.slice(from, to).map((sample) => sample[key]);
const growth = (key) => Math.min(...figures(key, -3)) - Math.max(...figures(key, 1, 4));
const flat =
  growth("megabytes") <= MAX_GROWTH_MEGABYTES && growth("files") <= SPARE_PIPES && service.stderr === "";
console.log(
  `${flat ? "Flat" : "Not flat"}: ${growth("megabytes")} MB and ${growth("files")} files more. ${service.stderr}`,
);
process.exit(flat ? 0 : 1);
