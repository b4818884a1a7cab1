/** The Debian package. */
import { chmodSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { $ } from "bun";
import { description, version } from "../package.json";
import { put } from "./put.ts";
import { inScratchFolder, LICENCES, maintainer, type Packer, ZSH_COMPLETIONS } from "./tree.ts";

/** The original ships the graphics scripts in this package; ours holds the same files. */
const GRAPHICS_SCRIPTS = "pop-launcher-system76-power";
/** Pop!_OS gives its own archive 1001, at which apt installs even a lower version. */
const PIN_PRIORITY = 1002;

export const packDeb: Packer = (tree, architecture, out) =>
  inScratchFolder(async (folder) => {
    const root = `${folder}/root`;
    await $`cp --archive ${tree} ${root}`;
    const kilobytes = Number.parseInt(await $`du -sk --apparent-size ${root}`.text(), 10);
    for (const [path, text] of Object.entries(debianFiles(architecture, kilobytes)))
      put(`${root}/${path}`, text);
    // Debian has places of its own for these.
    const doc = `${root}/usr/share/doc/pop-launcher`;
    renameSync(`${root}/${ZSH_COMPLETIONS}`, `${root}/usr/share/zsh/vendor-completions`);
    renameSync(`${root}/${LICENCES}/THIRD-PARTY.txt`, `${doc}/THIRD-PARTY.txt`);
    rmSync(dirname(`${root}/${LICENCES}`), { recursive: true });
    await $`gzip -9n ${doc}/changelog ${doc}/THIRD-PARTY.txt`;
    await $`find etc usr -type f -exec md5sum ${"{}"} + > DEBIAN/md5sums`.cwd(root);
    chmodSync(`${root}/DEBIAN/md5sums`, 0o644);
    // Every dpkg in use can unpack gzip, and xz would take ten times as long over the runtime.
    await $`dpkg-deb --root-owner-group -Zgzip --build ${root} ${out}/pop-launcher_${version}_${architecture}.deb`.quiet();
  });

function debianFiles(architecture: string, installedKilobytes: number): Record<string, string> {
  const { SOURCE_DATE_EPOCH } = process.env;
  const date = new Date(SOURCE_DATE_EPOCH ? Number(SOURCE_DATE_EPOCH) * 1000 : Date.now());
  const read = (path: string): string => readFileSync(`${import.meta.dir}/${path}`, "utf8");
  return {
    "DEBIAN/control": `Package: pop-launcher
Version: ${version}
Architecture: ${architecture}
Maintainer: ${maintainer}
Installed-Size: ${installedKilobytes}
Depends: libc6 (>= 2.17)
Recommends: xdg-utils
Suggests: qalc, wl-clipboard | xclip | xsel
Provides: ${GRAPHICS_SCRIPTS} (= ${version})
Conflicts: ${GRAPHICS_SCRIPTS}
Replaces: ${GRAPHICS_SCRIPTS}
Section: utils
Priority: optional
Description: ${description.replace(/^The /, "")}
 A frontend such as Pop Shell, the COSMIC launcher or Onagre starts it and
 sends what is typed. It answers with applications, windows, files, sums and
 the rows of third-party plugins, the best first.
`,
    // It is no conffile, since one of those would outlast the package.
    "etc/apt/preferences.d/pop-launcher": `# Keeps apt from replacing this pop-launcher with the one in the distribution's archive.
# This file belongs to the package, and goes with it.
Package: pop-launcher
Pin: version ${version}
Pin-Priority: ${PIN_PRIORITY}
`,
    "usr/share/doc/pop-launcher/changelog": `pop-launcher (${version}) unstable; urgency=medium

  * Version ${version}.

 -- ${maintainer}  ${date.toUTCString().replace("GMT", "+0000")}
`,
    "usr/share/doc/pop-launcher/copyright": `${read("../LICENSE")}
The binary embeds the Bun runtime and several libraries. Their licences are in
THIRD-PARTY.txt.gz in this folder; see also /usr/share/common-licenses/LGPL-2
and /usr/share/common-licenses/Apache-2.0.
`,
    "usr/share/lintian/overrides/pop-launcher": read("lintian-overrides"),
  };
}
