/** The files under `/usr` that every kind of package is made from. */
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { $ } from "bun";
import { builtins } from "../builtin-plugins/index.ts";
import { version } from "../package.json";
import { filesFor } from "../src/cli/install.ts";
import { layoutFor } from "../src/install/layout.ts";
import { put } from "./put.ts";

export const LICENCES = "usr/share/licenses/pop-launcher";
export const ZSH_COMPLETIONS = "usr/share/zsh/site-functions";

const { DEBFULLNAME = "pop-launcher contributors", DEBEMAIL = "pop-launcher@example.invalid" } = process.env;
export const maintainer = `${DEBFULLNAME} <${DEBEMAIL}>`;

/** Debian's name for each architecture, and the kernel's, which RPM and pacman use. */
export const MACHINES = { amd64: "x86_64", arm64: "aarch64" } as const;
export type Architecture = keyof typeof MACHINES;

/** Writes one package of the staged `tree` into the folder `out`, and leaves the tree as it is. */
export type Packer = (tree: string, architecture: Architecture, out: string) => Promise<void>;

export async function stageTree(tree: string, binary: string, thirdPartyLicences: string): Promise<void> {
  const layout = layoutFor("/usr", tree);
  layout.completions.zsh = `${tree}/${ZSH_COMPLETIONS}/_pop-launcher`;
  put(layout.binary, readFileSync(binary), 0o755);
  for (const [path, content] of await filesFor(layout, builtins)) {
    mkdirSync(dirname(path), { recursive: true });
    if ("link" in content) symlinkSync(content.link, path);
    else put(path, content.bytes, content.mode);
  }
  put(`${tree}/${LICENCES}/LICENSE`, readFileSync(`${import.meta.dir}/../LICENSE`));
  put(`${tree}/${LICENCES}/THIRD-PARTY.txt`, thirdPartyLicences);
  await $`gzip -9n ${layout.manPage}`;
}

export async function inScratchFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(`${tmpdir()}/pop-launcher-package-`);
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Puts a recipe of this folder into `folder`, beside the archive of the tree that it names as its source. */
export async function putRecipe(recipe: string, tree: string, folder: string): Promise<void> {
  cpSync(`${import.meta.dir}/${recipe}`, `${folder}/${recipe}`);
  await $`tar --create --owner=0 --group=0 --file ${folder}/pop-launcher-${version}-tree.tar --directory ${tree} usr`;
}
