/** The RPM spec and the PKGBUILD, under the real tools. `.ci/check-packages` does it with the real binary. */
import { expect, test } from "bun:test";
import { lstatSync, mkdirSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { $ } from "bun";
import { version } from "../../package.json";
import { packArch } from "../../packaging/arch.ts";
import { packRpm } from "../../packaging/rpm.ts";
import { stageTree } from "../../packaging/tree.ts";
import { lacks, Sandbox } from "../support/sandbox.ts";

function contentsOf(root) {
  const describe = (path) => {
    const status = lstatSync(path);
    if (status.isSymbolicLink()) return readlinkSync(path);
    return `${status.mode.toString(8)} ${status.isFile() ? Bun.hash(readFileSync(path)) : ""}`;
  };
  const paths = readdirSync(`${root}/usr`, { recursive: true });
  return Object.fromEntries(paths.map((path) => [path, describe(`${root}/usr/${path}`)]));
}

/** Packs a tree whose binary has symbols to strip, and expects to unpack the very same tree. */
async function packed(pack) {
  const box = new Sandbox();
  const [tree, out, unpacked] = ["tree", "out", "unpacked"].map((folder) => box.path(folder));
  for (const folder of [out, unpacked]) mkdirSync(folder);
  await $`cc -g -o binary ${box.write("main.c", "int main(void) { return 0; }\n")}`.cwd(box.home);
  await stageTree(tree, box.path("binary"), "licences");
  await pack(tree, "amd64", out);
  const [name, ...others] = readdirSync(out);
  expect(others).toEqual([]);
  await $`bsdtar --extract --preserve-permissions --file ${out}/${name} --directory ${unpacked}`;
  expect(contentsOf(unpacked)).toEqual(contentsOf(tree));
  return { box, path: `${out}/${name}` };
}

test.skipIf(lacks("rpmbuild", "bsdtar", "cc"))(
  "the RPM holds the staged tree, unstripped, and has the original's epoch",
  async () => {
    const { box, path } = await packed(packRpm);
    const query = (format) => $`rpm --dbpath ${box.path("db")} -qp --queryformat ${format} ${path}`.text();
    expect(await query("%{NAME} %{EPOCH}:%{VERSION} %{ARCH}")).toBe(`pop-launcher 1:${version} x86_64`);
    expect(new Set((await query("[%{FILEUSERNAME} ]")).trim().split(" "))).toEqual(new Set(["root"]));
  },
);

test.skipIf(lacks("makepkg", "fakeroot", "zstd", "bsdtar", "cc"))(
  "the Arch package holds the staged tree, unstripped",
  async () => {
    const { path } = await packed(packArch);
    expect(path).toEndWith(`/pop-launcher-${version}-1-x86_64.pkg.tar.zst`);
    const listing = await $`bsdtar --list --verbose --numeric-owner --file ${path}`.text();
    for (const line of listing.trim().split("\n")) expect(line).toMatch(/^\S+ +\d+ +0 +0 /);
  },
);
