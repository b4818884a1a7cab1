/** The RPM package, by `pop-launcher.spec`. */
import { $ } from "bun";
import { inScratchFolder, MACHINES, maintainer, type Packer, putRecipe } from "./tree.ts";

export const packRpm: Packer = (tree, architecture, out) =>
  inScratchFolder(async (folder) => {
    await putRecipe("pop-launcher.spec", tree, folder);
    const macros = {
      _topdir: folder,
      _sourcedir: folder,
      _dbpath: `${folder}/database`,
      _rpmdir: out,
      _rpmfilename: "%%{NAME}-%%{VERSION}-%%{RELEASE}.%%{ARCH}.rpm",
      packager: maintainer.replaceAll("%", "%%"),
    };
    const defines = Object.entries(macros).flatMap((macro) => ["--define", macro.join(" ")]);
    await $`rpmbuild -bb --target ${MACHINES[architecture]}-linux ${defines} ${folder}/pop-launcher.spec`.quiet();
  });
