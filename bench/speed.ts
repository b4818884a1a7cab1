/**
 * The figures of docs/performance.md.
 *
 *     bun run bench [--only launcher|opening|find|documents|sources|extras] [path of another pop-launcher …]
 */
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "../build.ts";
import { hasSharedData } from "../tests/support/machine.ts";
import { BINARY, cleanUp, ROOT, SHARED } from "../tests/support/sandbox.ts";
import { benchDocuments } from "./documents.ts";
import { benchExtras } from "./extras.ts";
import { benchFind } from "./find.ts";
import { benchLauncher } from "./launcher.ts";
import { benchOpening } from "./opening.ts";
import { benchSources } from "./sources.ts";

if (!hasSharedData) {
  console.error(`This benchmark needs the data in ${SHARED}.`);
  process.exit(1);
}

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
const binaries = [BINARY, ...positionals.map((path) => resolve(path))];
const floor = `${ROOT}/dist/floor`;
build({ entry: "bench/floor.ts", outfile: floor });
console.log(`${cpus().length} cores of ${cpus()[0].model}, Bun ${Bun.version}`);
for (const [name, bench] of Object.entries({
  launcher: benchLauncher,
  opening: benchOpening,
  find: benchFind,
  documents: () => benchDocuments(),
  sources: benchSources,
  extras: benchExtras,
})) {
  if (!values.only || values.only === name) await bench(binaries, floor).finally(cleanUp);
}
