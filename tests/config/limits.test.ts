/** Huge settings, manifests, rules and sources, under a cap on memory: each is read or refused, and costs only itself. */
import { describe, expect, test } from "bun:test";
import { mkdirSync, writeFileSync } from "node:fs";
import { firefoxProfile } from "../support/browsers.ts";
import { BINARY, CONFIG, lacks, names, PLUGINS, Sandbox, which } from "../support/sandbox.ts";

const CAP = `--data=${512 * 1024 * 1024}`;
const TOO_LARGE = "larger than the limit of 262144 bytes";

const many = (count, each) => Array.from({ length: count }, (_, at) => each(at)).join("");
const mistakes = (count) => many(count, (at) => `key${at} = 1\n`);
const rules = (count) =>
  `(rules: [${many(count, (at) => `(pattern: StartsWith(["k${at} "]), action: (query_command: "echo row ${at}")),`)}])`;
const shortcut = (keywords) =>
  `[Desktop Entry]\nType=Application\nName=Zebra two\nExec=sh\nKeywords=${many(keywords, (at) => `k${at};`)}`;
const manifest = (more) => `(name: "p", description: "", bin: (path: "run"), ${more})`;

function searchWith(path, content, text = "zebra") {
  const box = new Sandbox();
  box.write(path, content, 0o755);
  return searchIn(box, text);
}

async function searchIn(box, text) {
  box.app("zebra", "Zebra");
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
    ["a shortcut of 1 MB", "Desktop/a.desktop", shortcut(120_000), TOO_LARGE],
    ["a shortcut with 10,000 keywords", "Desktop/a.desktop", shortcut(10_000), "limit of 8192 characters"],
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

  test.each([
    ["a line of 15 MB", `Host ${"a ".repeat(7_500_000)}`, "1048576 characters in a line"],
    ["a million includes", "Include gone\n".repeat(1_000_000), "50000 files that it names"],
  ])("SSH's config is read up to %s", async (_what, rest, limit) => {
    const { found, logged } = await searchWith(".ssh/config", `Host zebu\n${rest}`, "ssh zeb");
    expect(found).toContain("zebu");
    expect(logged).toEqual([expect.stringContaining(`past the limit of ${limit}`)]);
  });

  test("a bookmark with an address of 15 MB costs only itself", async () => {
    const lines = `https://a.test/?${"a=b&".repeat(3_750_000)} Zebra\nhttps://b.test/ Zebu`;
    const { found } = await searchWith(".config/qutebrowser/bookmarks/urls", lines, "bm zeb");
    expect(found).toEqual(["Zebu"]);
  });

  test.each([
    ["moz_keywords (keyword, place_id) SELECT n, n", 200_000, "100000 bookmarks, folders, tags and keywords"],
    ["moz_bookmarks (type, title) SELECT 2, hex(zeroblob(400000))", 50, "33554432 characters"],
  ])("Firefox's file is refused while it is read: %s", async (rows, count, limit) => {
    const box = new Sandbox();
    const { db } = firefoxProfile(box, ".mozilla/firefox/a.default");
    db.run(`WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${count})
      INSERT INTO ${rows} FROM s`);
    const { logged } = await searchIn(box, "bm zeb");
    expect(logged).toEqual([expect.stringContaining(`more than the limit of ${limit}`)]);
  });

  test("an index of documents whose list is 4 MB of brackets is made anew", async () => {
    const box = new Sandbox();
    box.write("Documents/quagga.pdf");
    box.write(".cache/pop-launcher/documents/list", "[".repeat(4_000_000));
    expect((await searchIn(box, "quagga")).found).toEqual(["quagga.pdf"]);
  });

  test("the index of documents goes 64 folders deep", async () => {
    const box = new Sandbox();
    for (const depth of [64, 65]) box.write(`${"d/".repeat(depth)}quagga ${depth}.pdf`);
    expect((await searchIn(box, "quagga")).found).toEqual(["quagga 64.pdf"]);
  });

  test("of a folder of long names, the index leaves out numbered files first", async () => {
    const box = new Sandbox();
    mkdirSync(box.path("Documents"));
    for (let at = 0; at < 4200; at++) writeFileSync(box.path(`Documents/${"a".repeat(240)} ${at}.pdf`), "");
    box.write("Documents/quagga.pdf");
    const service = box.start([CAP, BINARY], { binary: which("prlimit") });
    expect(names(await service.search("quagga", (rows) => rows.length > 0))).toEqual(["quagga.pdf"]);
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
