/** `find` on 200,000 files, beside fd. */
import { mkdirSync, writeFileSync } from "node:fs";
import { eventually, Sandbox, which } from "../tests/support/sandbox.ts";
import { interleaved, median, ms, printTable, timed } from "./measure.ts";

const ROUNDS = 9;
const WORDS = "report invoice photo notes draft budget letter slides summary backup".split(" ");
const ENDINGS = ["txt", "pdf", "jpg", "md"];
/** It lies in the last folder of the deepest level, so a list that holds it is complete. */
const NEEDLE = "report-needle.txt";
const TYPED = ["report 7", "*.pdf", "photo draft", "nothing here"].flatMap((text) =>
  Array.from(text, (_, at) => text.slice(0, at + 1)),
);

/** Four levels of ten folders each, with 18 files in every one of the 11,111. */
function plant(folder, depth) {
  mkdirSync(folder, { recursive: true });
  for (let at = 0; at < 18; at++)
    writeFileSync(`${folder}/${WORDS[(at + folder.length) % 10]}-${at}.${ENDINGS[at % 4]}`, "");
  if (depth < 4) for (const word of WORDS) plant(`${folder}/${word}${depth}`, depth + 1);
}

export async function benchFind([binary]) {
  const box = new Sandbox();
  plant(box.home, 0);
  box.write(`summary0/summary1/summary2/summary3/${NEEDLE}`);
  const fd = which("fdfind") ?? which("fd");
  if (fd) box.allow(fd.split("/").at(-1));

  // The index of documents is made once, as it would be in use, and not again beside each walk.
  const indexing = box.start([], { binary });
  await eventually(async () => (await indexing.names("needle")).includes(NEEDLE));
  await indexing.exit();

  async function fresh(work) {
    const service = box.start([], { binary });
    await service.search("");
    return work(service).finally(() => service.exit());
  }
  const complete = (service) =>
    service.search("find needle", (rows) => rows.some(({ name }) => name.includes(NEEDLE)));
  const later = async (service) => {
    await complete(service);
    await Bun.sleep(300);
    const times = [];
    for (const text of TYPED) times.push(await timed(() => service.search(`find ${text}`)));
    return times;
  };
  const [ofFd, first, whole, usual, slowest] = await interleaved(ROUNDS, [
    () => (fd ? timed(() => box.run(["needle", box.home], { binary: fd })) : Number.NaN),
    () => fresh((service) => timed(() => service.search("find report", (rows) => rows.length > 0))),
    () => fresh((service) => timed(() => complete(service))),
    () => fresh(later).then(median),
    () => fresh(later).then((times) => Math.max(...times)),
  ]);
  printTable(
    `find on 200,000 files (fd's full run: ${fd ? ms(ofFd) : "not installed"})`,
    ["Measure", "This build"],
    [
      ["First rows", ms(first)],
      ["The complete list", `${(whole / ofFd).toFixed(2)}x fd (${ms(whole)})`],
      ["Later keystrokes, median", ms(usual)],
      ["Later keystrokes, slowest", ms(slowest)],
    ],
  );
}
