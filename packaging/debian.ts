/** The files that make an installed tree a Debian package. */
import { readFileSync } from "node:fs";
import { description, version } from "../package.json";

const {
  DEBFULLNAME = "pop-launcher contributors",
  DEBEMAIL = "pop-launcher@example.invalid",
  SOURCE_DATE_EPOCH,
} = process.env;
const maintainer = `${DEBFULLNAME} <${DEBEMAIL}>`;
/** The original ships the graphics scripts in this package; ours holds the same files. */
const GRAPHICS_SCRIPTS = "pop-launcher-system76-power";

export function debianFiles(architecture: string, installedKilobytes: number): Record<string, string> {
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
