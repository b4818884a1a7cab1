/** Huge settings, manifests and rules, under a cap on memory: each is read or refused, and costs only itself. */
import { describe, expect, test } from "bun:test";
import { BINARY, CONFIG, lacks, names, PLUGINS, Sandbox, which } from "../support/sandbox.ts";

const CAP = `--data=${512 * 1024 * 1024}`;
const TOO_LARGE = "larger than the limit of 262144 bytes";

const many = (count, each) => Array.from({ length: count }, (_, at) => each(at)).join("");
const mistakes = (count) => many(count, (at) => `key${at} = 1\n`);
const rules = (count) =>
  `(rules: [${many(count, (at) => `(pattern: StartsWith(["k${at} "]), action: (query_command: "echo row ${at}")),`)}])`;
const manifest = (more) => `(name: "p", description: "", bin: (path: "run"), ${more})`;

async function searchWith(path, content, text = "zebra") {
  const box = new Sandbox();
  box.app("zebra", "Zebra");
  box.write(path, content);
  const { stdout, stderr, status } = await box.run([CAP, BINARY, "search", "--json", text], {
    binary: which("prlimit"),
  });
  expect(status, stderr).toBe(0);
  return { found: names(JSON.parse(stdout)), logged: box.log.split("\n").filter(Boolean) };
}

describe.skipIf(lacks("prlimit"))("under a cap of 512 MB", () => {
  test.each([
    ["settings with 50,000 mistakes", CONFIG, mistakes(50_000), TOO_LARGE],
    ["a plugin.toml of that size", `${PLUGINS}/p/plugin.toml`, mistakes(50_000), TOO_LARGE],
    [
      "2,001 excluded patterns",
      CONFIG,
      `find.exclude = [${many(2001, (at) => `"*${at}",`)}]`,
      "`find.exclude`: it has more than 2000 entries",
    ],
    ["1,001 rules", `${PLUGINS}/search/a.ron`, rules(1001), "`rules`: there are more than 1000"],
    [
      "a regex of 1 MB",
      `${PLUGINS}/p/plugin.ron`,
      manifest(`query: (regex: "${"a|".repeat(500_000)}")`),
      "longer than 100000 characters",
    ],
    [
      "1 MB of lists",
      `${PLUGINS}/web/config.ron`,
      `[${"[[[[1]]]],".repeat(100_000)}]`,
      "more than 150000 values",
    ],
    [
      "maps that are keys of maps",
      `${PLUGINS}/p/plugin.ron`,
      manifest(`x: ${"{".repeat(40)}"a"${": 1}".repeat(40)}`),
      "this key is too long",
    ],
  ])("%s: one line names the file and the limit", async (_what, path, content, message) => {
    const { found, logged } = await searchWith(path, content);
    expect(found).toEqual(["Zebra"]);
    expect(logged).toEqual([expect.stringContaining(message)]);
    expect(logged[0]).toContain(path);
  });

  test("settings just under the limit report their first mistakes, and their last line applies", async () => {
    const { found, logged } = await searchWith(CONFIG, `${mistakes(20_000)}aliases.qq = "Zebra"`, "qq");
    expect(found).toEqual(["Zebra"]);
    expect(logged).toHaveLength(30);
  });

  test("the last of 1,000 rules works", async () => {
    const { found } = await searchWith(`${PLUGINS}/search/a.ron`, rules(1000), "k999 x");
    expect(found).toEqual(["row 999"]);
  });

  test("the last of 15,000 web rules works", async () => {
    const sites = many(
      15_000,
      (at) => `(matches: ["k${at}"], queries: [(name: "S${at}", query: "app://")]),`,
    );
    const { found } = await searchWith(`${PLUGINS}/web/config.ron`, `(rules: [${sites}])`, "k14999 x");
    expect(found).toEqual(["S14999: x"]);
  });
});

test("settings that are too large are not edited either", async () => {
  const box = new Sandbox();
  const path = box.write(CONFIG, mistakes(50_000));
  const { stderr, status } = await box.run(["plugins", "disable", "calc"]);
  expect([status, box.read(CONFIG)]).toEqual([1, mistakes(50_000)]);
  expect(stderr).toContain(`${path}: it is ${TOO_LARGE} for a TOML file; correct that first`);
});
