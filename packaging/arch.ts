/** The Arch Linux package, by `PKGBUILD`. */
import { copyFileSync } from "node:fs";
import { $ } from "bun";
import { inScratchFolder, MACHINES, maintainer, type Packer, putRecipe } from "./tree.ts";

const EXTENSION = ".pkg.tar.zst";
/** The user and group `nobody`. Distributions agree on the number, and not on the group's name. */
const NOBODY = 65534;

export const packArch: Packer = (tree, architecture, out) =>
  inScratchFolder(async (folder) => {
    await putRecipe("PKGBUILD", tree, folder);
    // makepkg must be run by an ordinary user.
    const isRoot = process.getuid?.() === 0;
    if (isRoot) await $`chown -R ${NOBODY}:${NOBODY} ${folder}`;
    const asUser = isRoot ? ["setpriv", `--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"] : [];
    const env = {
      ...process.env,
      HOME: folder,
      PKGDEST: folder,
      PKGEXT: EXTENSION,
      CARCH: MACHINES[architecture],
      PACKAGER: maintainer,
    };
    // Nothing is compiled, so the package's dependencies need not be installed.
    await $`${[...asUser, "makepkg", "--nodeps"]}`.cwd(folder).env(env).quiet();
    for (const name of new Bun.Glob(`*${EXTENSION}`).scanSync(folder))
      copyFileSync(`${folder}/${name}`, `${out}/${name}`);
  });
