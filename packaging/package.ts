/**
 * Writes a `.deb`, a tarball and their checksums into `dist/packages`.
 *
 *     bun run package                         for this machine
 *     bun run package --target arm64 …        for others, on the runtimes in node_modules/@oven
 */
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { $ } from "bun";
import { build } from "../build.ts";
import { builtins } from "../builtin-plugins/index.ts";
import { version } from "../package.json";
import { filesFor } from "../src/cli/install.ts";
import { layoutFor } from "../src/install/layout.ts";
import { debianFiles } from "./debian.ts";
import { thirdPartyLicences } from "./licences.ts";
import { put } from "./put.ts";

/** Bun's name for each target's runtime. Debian has no musl architectures, so those get a tarball only. */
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
  options: { target: { type: "string", multiple: true }, plain: { type: "boolean" } },
});
const licences = await thirdPartyLicences();
mkdirSync(OUT, { recursive: true });

for (const target of values.target ?? [NATIVE]) {
  const stage = mkdtempSync(`${tmpdir()}/pop-launcher-package-`);
  try {
    await packageFor(target, stage);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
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
  if (target.endsWith("-musl")) return;

  const root = `${stage}/deb`;
  const layout = layoutFor("/usr", root);
  put(layout.binary, readFileSync(binary), 0o755);
  for (const [path, content] of await filesFor(layout, builtins)) {
    mkdirSync(dirname(path), { recursive: true });
    if ("link" in content) symlinkSync(content.link, path);
    else put(path, content.bytes, content.mode);
  }
  const kilobytes = Number.parseInt(await $`du -sk --apparent-size ${root}`.text(), 10);
  for (const [path, text] of Object.entries(debianFiles(target, kilobytes))) put(`${root}/${path}`, text);
  const doc = `${root}/usr/share/doc/pop-launcher`;
  put(`${doc}/THIRD-PARTY.txt`, licences);
  await $`gzip -9n ${layout.manPage} ${doc}/changelog ${doc}/THIRD-PARTY.txt`;
  await $`find usr -type f -exec md5sum ${"{}"} + > DEBIAN/md5sums`.cwd(root);
  chmodSync(`${root}/DEBIAN/md5sums`, 0o644);
  // Every dpkg in use can unpack gzip, and xz would take ten times as long over the runtime.
  await $`dpkg-deb --root-owner-group -Zgzip --build ${root} ${OUT}/pop-launcher_${version}_${target}.deb`.quiet();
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
