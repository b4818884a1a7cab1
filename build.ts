/**
 * Builds `dist/pop-launcher`.
 *
 *     bun build.ts                 machine code, with the unused runtime trimmed: the fastest start
 *     bun build.ts --plain         bytecode on the whole runtime, with none of Bun's experiments
 *     bun build.ts --runtime PATH  bytecode on that Bun executable, such as another machine's
 */

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeEmojiTable } from "./builtin-plugins/emoji/make-table.ts";
import { renameBunVariables } from "./packaging/bun-variables.ts";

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
    compile(entry, `${scratch}/recorder`, [...MACHINE_CODE, "--aot-record-order"]);
    compile(entry, outfile, [...MACHINE_CODE, `--aot-order=${recordStarts(scratch).join(",")}`]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function compile(entry: string, outfile: string, flags: string[]): void {
  // A launcher runs in any folder, and must not take settings or code from it.
  const isolated = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  const argv = [process.execPath, "build", entry, "--compile", `--outfile=${outfile}`, ...isolated, ...flags];
  const { success, stdout, stderr } = Bun.spawnSync(argv, { cwd: import.meta.dir });
  if (!success) throw new Error(`could not build ${outfile}:\n${stdout}${stderr}`);
  renameBunVariables(resolve(import.meta.dir, outfile));
}

/**
 * Notes which code a start runs, without a cache and then with one. Laid out together, that code
 * is on fewer pages, and page faults are most of a start's time. Gives the files, the warm one first.
 */
function recordStarts(home: string): string[] {
  mkdirSync(`${home}/applications`);
  writeFileSync(
    `${home}/applications/a.desktop`,
    "[Desktop Entry]\nType=Application\nName=Files\nExec=files\n",
  );
  const record = (order: string, requests: string): string => {
    // A file that has only just changed is not trusted to the cache.
    Bun.sleepSync(50);
    const env = { HOME: home, XDG_DATA_DIRS: home, BUN_AOT_ORDER_OUT: order };
    Bun.spawnSync([`${home}/recorder`], { env, stdin: Buffer.from(requests) });
    return order;
  };
  const cold = record(`${home}/cold`, '{"Search":"files"}\n{"Activate":0}\n');
  return [record(`${home}/warm`, '{"Search":"f"}\n'), cold];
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
