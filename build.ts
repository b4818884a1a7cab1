/**
 * Builds `dist/pop-launcher`.
 *
 *     bun build.ts                 machine code, with the unused runtime trimmed: the fastest start
 *     bun build.ts --plain         bytecode on the whole runtime, with none of Bun's experiments
 *     bun build.ts --runtime PATH  bytecode on that Bun executable, such as another machine's
 */

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeEmojiTable } from "./builtin-plugins/emoji/make-table.ts";
import { renameBunVariables } from "./packaging/bun-variables.ts";
import { recordStarts } from "./packaging/record-starts.ts";

export interface BuildOptions {
  entry?: string;
  outfile?: string;
  plain?: boolean;
  runtime?: string;
}

/** `--smol` collects garbage sooner: 6 MB less while typing, at no measurable cost in time. */
const MACHINE_CODE = [
  "--compile-exec-argv=--smol",
  "--aot",
  "--trim",
  "--explain=trim",
  "--disallow-code-generation-from-strings=strict",
  "--minify",
  "--no-compile-function-source",
];

export function build({
  entry = "src/main.ts",
  outfile = "dist/pop-launcher",
  plain,
  runtime,
}: BuildOptions = {}): void {
  writeEmojiTable();
  if (plain || runtime) {
    compile(entry, outfile, [
      "--bytecode",
      "--format=esm",
      ...(runtime ? [`--compile-executable-path=${runtime}`] : []),
    ]);
    return;
  }
  const scratch = mkdtempSync(`${tmpdir()}/pop-launcher-build-`);
  try {
    const recorder = `${scratch}/recorder`;
    requireTrimmed(compile(entry, recorder, [...MACHINE_CODE, "--aot-record-order"]));
    compile(entry, outfile, [...MACHINE_CODE, `--aot-order=${recordStarts(recorder, scratch).join(",")}`]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Gives what the compiler printed. */
function compile(entry: string, outfile: string, flags: string[]): string {
  // A launcher runs in any folder, and must not take settings or code from it.
  const isolated = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  const argv = [process.execPath, "build", entry, "--compile", `--outfile=${outfile}`, ...isolated, ...flags];
  const { success, stdout, stderr } = Bun.spawnSync(argv, { cwd: import.meta.dir });
  if (!success) throw new Error(`could not build ${outfile}:\n${stdout}${stderr}`);
  renameBunVariables(resolve(import.meta.dir, outfile));
  return `${stdout}${stderr}`;
}

/** One `eval` or computed `import()`, in a dependency too, would cost 20 MB or fail when it is reached. */
function requireTrimmed(report: string): void {
  const blocks = report.split("\n").filter((line) => /trim: (blocked by|uses global eval)/.test(line));
  if (blocks.length > 0) throw new Error(`the runtime cannot be trimmed:\n${blocks.join("\n")}`);
}

if (import.meta.main) {
  const options = {
    outfile: { type: "string" },
    plain: { type: "boolean" },
    runtime: { type: "string" },
  } as const;
  const { values } = parseArgs({ options });
  build(values);
  console.warn(`Built ${values.outfile ?? "dist/pop-launcher"}`);
}
