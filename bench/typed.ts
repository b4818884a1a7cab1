/**
 * What people really type: `bun bench/typed.ts [--misses] [BINARY]`. The table of public counts comes from these
 * people, so without a binary each is judged by a build whose table leaves them out.
 */
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { cleanUp, ROOT } from "../tests/support/sandbox.ts";
import { machineOf, readPeople } from "../tests/support/typed.ts";
import { judgeFirstRows, judgeLetters } from "../tests/support/typed-judge.ts";
import { install } from "./machine.ts";
import { printTable } from "./measure.ts";
import { popularityTable, TABLE } from "./popularity.ts";

/** Each build leaves out one of this many groups of people. */
const FOLDS = 11;
const BUILT_FROM = ["src", "builtin-plugins", "scripts", "packaging", "build.ts", "package.json"];

const mean = (values) => (values.reduce((sum, value) => sum + value, 0) / values.length).toFixed(2);

function share(judged) {
  const right = judged.filter((each) => each.right).length;
  return `${right}/${judged.length} (${((100 * right) / judged.length).toFixed(1)}%)`;
}

/** Each person, with a binary that has never heard of them. */
function* leftOut(people) {
  const copy = mkdtempSync(`${tmpdir()}/pop-launcher-folds-`);
  try {
    for (const path of BUILT_FROM) cpSync(`${ROOT}/${path}`, `${copy}/${path}`, { recursive: true });
    symlinkSync(`${ROOT}/node_modules`, `${copy}/node_modules`);
    const bySize = people.toSorted((a, b) => b.texts.length - a.texts.length);
    for (const fold of Map.groupBy(bySize, (_, at) => at % FOLDS).values()) {
      writeFileSync(`${copy}/${TABLE}`, popularityTable(people.filter((person) => !fold.includes(person))));
      const { success, stderr } = Bun.spawnSync([process.execPath, "build.ts", "--plain"], { cwd: copy });
      if (!success) throw new Error(`could not build: ${stderr}`);
      for (const person of fold) yield [person, `${copy}/dist/pop-launcher`];
    }
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

export async function benchTyped({ binary, misses } = {}) {
  const [judged, justAfter, afterAll] = [[], [], []];
  const people = readPeople();
  for (const [person, built] of binary ? people.map((each) => [each, resolve(binary)]) : leftOut(people)) {
    const box = machineOf(person);
    const its = binary ? install(box, built) : built;
    judged.push(...(await judgeFirstRows(box, person, its)).map((each) => ({ ...each, person })));
    const letters = await judgeLetters(box, person, its);
    justAfter.push(...letters.justAfter);
    afterAll.push(...letters.afterAll);
    await cleanUp();
  }
  for (const { person, text, want, rows, right } of misses ? judged : [])
    if (!right)
      console.log(`miss (${person.name}): "${text}" gave ${rows[0]?.name ?? "nothing"}, not ${want}`);
  const ofKind = (kind) => share(judged.filter((each) => each.kind === kind));
  printTable(
    binary ? "What people typed" : "What people typed, each left out of the counts",
    ["Measure", "Figure"],
    [
      ["The right row is first, with no history", share(judged)],
      ["An application", ofKind("application")],
      ["A power or session action", ofKind("action")],
      ["A command", ofKind("command")],
      ["Letters needed for an application, just after one pick of it", mean(justAfter)],
      ["The same, after one pick of each of the person's applications", mean(afterAll)],
    ],
  );
}

if (import.meta.main) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { misses: { type: "boolean" } },
  });
  await benchTyped({ ...values, binary: positionals[0] });
}
