/** Builds the package's three entry points, for Node and Bun, into `dist/lib`. */
import { resolve } from "node:path";
import { $ } from "bun";

process.chdir(resolve(import.meta.dir, ".."));
await $`rm -rf dist/lib`;
await Bun.build({
  entrypoints: ["protocol", "plugin", "client"].map((entry) => `src/sdk/${entry}.ts`),
  outdir: "dist/lib",
  target: "node",
  packages: "external",
  splitting: true,
});
await $`${process.execPath} --bun node_modules/.bin/tsc --project packaging/tsconfig.library.json`;
