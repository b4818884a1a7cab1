/** A name that the theme lacks shows as a broken image. */
import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { ROOT } from "../support/sandbox.ts";

const THEMES = "/usr/share/icons";
const ICON_LINE = /\bName: |\bicon\b|ICON|"(?:audio|dialog|drive|edit|folder|media|system|user)-/;
/** Every icon's name has a dash but `folder`, which leaves out the other texts on such a line. */
const ICON_NAME = /(?<=^# icon: ).+|(?<=")(?!pop-launcher)[a-z]+(?:-[a-z]+)+(?=")/g;
/** The original's badge for windows, which both frontends that show it have in their themes. */
const LACKING = { Adwaita: [], breeze: ["focus-windows"] };

/** A theme gives the one form for the other. */
const plain = (name) => name.replace(/-symbolic$/, "");

function ourNames() {
  const files = new Bun.Glob("{src,builtin-plugins,scripts}/**/*.{ts,sh}").scanSync({ cwd: ROOT });
  const lines = [...files].flatMap((file) => readFileSync(`${ROOT}/${file}`, "utf8").split("\n"));
  return lines.filter((line) => ICON_LINE.test(line)).flatMap((line) => line.match(ICON_NAME) ?? []);
}

for (const [theme, lacking] of Object.entries(LACKING)) {
  test.skipIf(!process.env.CI && !existsSync(`${THEMES}/${theme}`))(`${theme} has our icons`, () => {
    const files = readdirSync(`${THEMES}/${theme}`, { recursive: true });
    const theirs = new Set(files.map((file) => plain(basename(file).split(".")[0])));
    const ours = new Set(ourNames().map(plain));
    expect(ours).toContain("window-new");
    expect([...ours].filter((name) => !theirs.has(name))).toEqual(lacking);
  });
}
