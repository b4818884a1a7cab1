/**
 * Builds `dist/pop-launcher`.
 *
 *     bun build.ts                 machine code, with the unused runtime trimmed: the fastest start
 *     bun build.ts --plain         bytecode on the whole runtime, with none of Bun's experiments
 *     bun build.ts --runtime PATH  bytecode on that Bun executable, such as another machine's
 */
import { parseArgs } from "node:util";

export interface BuildOptions {
  entry?: string;
  outfile?: string;
  plain?: boolean;
  runtime?: string;
}

export function build({
  entry = "src/main.ts",
  outfile = "dist/pop-launcher",
  plain,
  runtime,
}: BuildOptions = {}): void {
  const engine = plain || runtime ? ["--bytecode", "--format=esm"] : ["--aot", "--trim"];
  const { success } = Bun.spawnSync(
    [
      ...[process.execPath, "build", entry, "--compile", `--outfile=${outfile}`, ...engine],
      // A launcher runs in any folder, and must not take settings or code from it.
      ...["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"],
      ...(runtime ? [`--compile-executable-path=${runtime}`] : []),
    ],
    { cwd: import.meta.dir, stdout: 2, stderr: "inherit" },
  );
  if (!success) throw new Error(`could not build ${outfile}`);
}

if (import.meta.main) {
  const options = {
    outfile: { type: "string" },
    plain: { type: "boolean" },
    runtime: { type: "string" },
  } as const;
  build(parseArgs({ options }).values);
}
