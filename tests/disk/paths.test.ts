import { expect, test } from "bun:test";
import { ROOT, Sandbox } from "../support/sandbox.ts";

const REPORT = `const paths = await import("${ROOT}/src/disk/paths.ts");
console.log(JSON.stringify({
  data: paths.dataDirectories(), config: paths.configDirectories(),
  cache: paths.cacheDirectory, state: paths.stateDirectory, runtime: paths.runtimeDirectory,
}))`;
const SYSTEM_DATA = ["/usr/local/share", "/usr/share"];
const VARIABLES = ["DATA_HOME", "DATA_DIRS", "CONFIG_HOME", "CACHE_HOME", "STATE_HOME", "RUNTIME_DIR"];

const each = (value) => Object.fromEntries(VARIABLES.map((name) => [`XDG_${name}`, value]));
const defaultsUnder = (home) => ({
  data: [`${home}/.local/share`, ...SYSTEM_DATA],
  config: [`${home}/.config`, "/etc/xdg"],
  cache: `${home}/.cache/pop-launcher`,
  state: `${home}/.local/state/pop-launcher`,
});

test.each([
  ["unset", each(undefined), defaultsUnder("/h")],
  ["empty", { ...each(""), XDG_CONFIG_DIRS: "" }, defaultsUnder("/h")],
  ["relative", each("some/where"), defaultsUnder("/h")],
  ["unset, with a relative home", { ...each(undefined), HOME: "h" }, defaultsUnder("/nonexistent")],
  [
    "absolute",
    { ...each("/x/"), XDG_CONFIG_DIRS: "/c" },
    {
      data: ["/x", ...SYSTEM_DATA],
      config: ["/x", "/c"],
      cache: "/x/pop-launcher",
      state: "/x/pop-launcher",
      runtime: "/x",
    },
  ],
  [
    "lists with gaps, repeats and relative parts",
    { XDG_DATA_DIRS: ":/a/:b:/h/.local/share:/a:/c", XDG_CONFIG_DIRS: "d::/e" },
    { ...defaultsUnder("/h"), data: ["/h/.local/share", "/a", "/c"], config: ["/h/.config", "/e"] },
  ],
])("the base directories when the variables are %s", async (_, env, expected) => {
  const { stdout } = await new Sandbox().run(["--eval", REPORT], {
    binary: process.execPath,
    env: { HOME: "/h", BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0", ...env },
  });
  expect(JSON.parse(stdout)).toEqual(expected);
});
