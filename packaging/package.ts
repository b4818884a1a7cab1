/**
 * Writes a tarball, packages and their checksums into `dist/packages`.
 *
 *     bun run package                         a `.deb` for this machine
 *     bun run package --format rpm …          these kinds of package: deb, rpm or arch
 *     bun run package --target arm64 …        for other machines, on the runtimes in node_modules/@oven
 */
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { $ } from "bun";
import { build } from "../build.ts";
import { version } from "../package.json";
import { packArch } from "./arch.ts";
import { packDeb } from "./debian.ts";
import { thirdPartyLicences } from "./licences.ts";
import { put } from "./put.ts";
import { packRpm } from "./rpm.ts";
import { inScratchFolder, type Packer, stageTree } from "./tree.ts";

const FORMATS: Record<string, { tool: string; pack: Packer }> = {
  deb: { tool: "dpkg-deb", pack: packDeb },
  rpm: { tool: "rpmbuild", pack: packRpm },
  arch: { tool: "makepkg", pack: packArch },
};

/** Bun's name for each target's runtime. These distributions use glibc, so musl gets a tarball only. */
const RUNTIMES: Record<string, string> = {
  amd64: "bun-linux-x64",
  arm64: "bun-linux-aarch64",
  "amd64-musl": "bun-linux-x64-musl",
  "arm64-musl": "bun-linux-aarch64-musl",
};
const NATIVE = process.arch === "arm64" ? "arm64" : "amd64";
const OUT = "dist/packages";

process.chdir(resolve(import.meta.dir, ".."));
process.umask(0o022);
const { values } = parseArgs({
  options: {
    format: { type: "string", multiple: true },
    target: { type: "string", multiple: true },
    plain: { type: "boolean" },
  },
});
const packers = (values.format ?? ["deb"]).map(packerFor);
const licences = await thirdPartyLicences();
mkdirSync(OUT, { recursive: true });

for (const target of values.target ?? [NATIVE]) await inScratchFolder((stage) => packageFor(target, stage));
const written = readdirSync(OUT)
  .filter((name) => name !== "SHA256SUMS")
  .sort();
await $`sha256sum ${written} > SHA256SUMS`.cwd(OUT);
console.log([...written, "SHA256SUMS"].map((name) => `${OUT}/${name}`).join("\n"));

async function packageFor(target: string, stage: string): Promise<void> {
  const name = `pop-launcher-${version}-linux-${target}`;
  const binary = `${stage}/${name}/pop-launcher`;
  build({
    outfile: binary,
    plain: values.plain,
    runtime: target === NATIVE ? undefined : runtimeFor(target),
  });
  put(`${stage}/${name}/THIRD-PARTY.txt`, licences);
  await $`cp -r LICENSE README.md CONTRIBUTING.md docs examples ${stage}/${name}`;
  await $`tar --create --gzip --sort=name --owner=0 --group=0 --file ${OUT}/${name}.tar.gz --directory ${stage} ${name}`;
  if (target !== "amd64" && target !== "arm64") return;
  await stageTree(`${stage}/tree`, binary, licences);
  for (const pack of packers) await pack(`${stage}/tree`, target, resolve(OUT));
}

function packerFor(format: string): Packer {
  const known = FORMATS[format];
  if (!known) fail(`unknown format "${format}"; the formats are ${Object.keys(FORMATS).join(", ")}`);
  if (!Bun.which(known.tool)) fail(`the format ${format} needs ${known.tool}, which is not installed`);
  return known.pack;
}

function runtimeFor(target: string): string {
  if (!RUNTIMES[target])
    fail(`unknown target "${target}"; the targets are ${Object.keys(RUNTIMES).join(", ")}`);
  const path = resolve(`node_modules/@oven/${RUNTIMES[target]}/bin/bun`);
  if (!existsSync(path))
    fail(`${path} is missing; fetch the runtimes with: bun install --frozen-lockfile --cpu='*' --libc='*'`);
  return path;
}

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}
