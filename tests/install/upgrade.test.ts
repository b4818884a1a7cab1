/** Homes as the released commits left them, under today's binary. */
import { describe, expect, test } from "bun:test";
import { appendFileSync, readdirSync, statSync } from "node:fs";
import { firefoxProfile } from "../support/browsers.ts";
import { fixturesOf, LAUNCHER, LOCAL, releasedHome } from "../support/released.ts";
import { BINARY, CONFIG, eventually, HISTORY, PLUGINS, Sandbox } from "../support/sandbox.ts";

/** What each release's settings turn off, and what shows that its settings and its picks are in force. */
const RELEASES = {
  d749f5c: {
    disabled: "pulse",
    async expectInForce(box) {
      const found = await box.names("zo");
      expect(found.slice(0, 2)).toEqual(["Zork Gamma", "Zork Alpha"]);
      expect(found).not.toContain("Zork Beta");
      expect((await box.names("qq"))[0]).toBe("Zork Alpha");
    },
  },
  d169d26: {
    disabled: "processes",
    async expectInForce(box) {
      // Each picked row has a rival that would come first without the history.
      box.write(
        ".config/gtk-3.0/bookmarks",
        "smb://nas.example/a Quux a\nsmb://nas.example/media Quux media\n",
      );
      box.write(".ssh/config", "Host zorka\nHost zorkdb\n");
      firefoxProfile(box, ".mozilla/firefox/a.default", [
        ["Plugh z", "https://example.com/z"],
        ["Plugh a", "https://example.com/a"],
      ]);
      box.write(".mozilla/firefox/profiles.ini", "[Profile0]\nName=a\nIsRelative=1\nPath=a.default\n");
      const firsts = async (env) => {
        const texts = ["zo", "quux", "plugh", "emoji cat", "ssh zork"];
        return Promise.all(texts.map(async (text) => (await box.names(text, env))[0]));
      };
      const picked = ["Zork Gamma", "Quux media", "Plugh z", "😽  kissing cat", "zorkdb"];
      expect(await firsts()).toEqual(picked);
      const unlearnt = await firsts({ XDG_STATE_HOME: box.path("no-history") });
      expect(unlearnt.filter((name) => picked.includes(name))).toEqual([]);
    },
  },
};

/** The user has changed the prefix of `find` to `f `. */
function livedInHome(commit) {
  const box = releasedHome(commit);
  const find = `${PLUGINS}/find/plugin.ron`;
  box.write(find, box.read(find).replace("^(find )", "^(f )"));
  for (const [id, name] of Object.entries({ za: "Alpha", zb: "Beta", zc: "Gamma" }))
    box.app(id, `Zork ${name}`);
  box.write("report.txt");
  return box;
}

async function listed(box) {
  return JSON.parse((await box.run(["plugins", "list", "--json"])).stdout);
}

const states = (plugins) =>
  Object.fromEntries(plugins.map(({ id, kind, state }) => [id, `${kind} ${state}`]));

/** Each file under `~/.local` that `install` writes, with its text, or its size if it is the binary. */
function installedFiles(box) {
  const paths = readdirSync(box.path(".local"), { recursive: true })
    .map((path) => `.local/${path}`)
    .filter((path) => !/^\.local\/(state|share\/applications)\/|installed\.json$/.test(path));
  return Object.fromEntries(
    paths.flatMap((path) => {
      const status = statSync(box.path(path));
      return status.isFile()
        ? [[path, status.size === statSync(BINARY).size ? "the binary" : box.read(path)]]
        : [];
    }),
  );
}

describe.each(Object.keys(RELEASES))("a home from %s", (commit) => {
  const { disabled, expectInForce } = RELEASES[commit];

  describe.each([
    ["before install", async () => {}],
    ["after install", async (box) => expect((await box.run(["install"])).status).toBe(0)],
  ])("%s", (_when, upgrade) => {
    test("the history, the settings and the changed prefix are whole", async () => {
      const box = livedInHome(commit);
      await upgrade(box);
      const stored = box.read(`${fixturesOf(commit)}/history.json`);
      expect(box.read(CONFIG)).toBe(box.read(`${fixturesOf(commit)}/config.toml`));
      expect(box.read(HISTORY)).toBe(stored);
      await expectInForce(box);
      expect(await box.names("f report")).toEqual(["report.txt"]);

      const service = box.start();
      await service.pick("zork alpha");
      await service.exit();
      const { picks } = JSON.parse(stored);
      const { stdout } = await box.run(["history"]);
      for (const name of ["Zork Alpha", ...picks.map((pick) => pick.name)]) expect(stdout).toContain(name);
      const saved = JSON.parse(box.read(HISTORY)).picks;
      for (const { key, count, last } of picks)
        expect(saved.find((pick) => pick.key === key)).toMatchObject({ count, last });
      expect(box.log).toBe("");
    });

    test("every built-in is on, once, and only the changed manifest changes one", async () => {
      const box = livedInHome(commit);
      await upgrade(box);
      const [fresh, plugins] = [await listed(new Sandbox()), await listed(box)];
      expect(states(plugins)).toEqual({ ...states(fresh), [disabled]: "builtin disabled" });
      expect(plugins.map(({ prefix }) => prefix)).toEqual(
        fresh.map(({ id, prefix }) => (id === "find" ? "^(f )" : prefix)),
      );
      expect((await box.names("sqrt(4)"))[0]).toBe("2");
      expect(await box.names("reboot")).toEqual(["Restart"]);
      expect(box.has("old-binary-ran")).toBe(false);
      expect((await box.run(["doctor"])).stdout).not.toMatch(
        /^warning .*\/((plugin|config)\.ron|config\.toml)|^error (?!.*xterm)/m,
      );
    });
  });

  test("install leaves what a fresh one does, and uninstall then only the changed file", async () => {
    const [box, fresh] = [livedInHome(commit), new Sandbox()];
    const find = `${PLUGINS}/find/plugin.ron`;
    const changed = { [find]: box.read(find) };
    const { stdout } = await box.run(["install"]);
    await fresh.run(["install"]);
    expect(stdout.match(/^(kept|moved|skipped) +\S+/gm)).toEqual([`kept      ${box.path(find)}`]);
    expect(installedFiles(box)).toEqual({ ...installedFiles(fresh), ...changed, [LOCAL]: "the binary" });
    await box.run(["uninstall"]);
    expect(installedFiles(box)).toEqual(changed);
    expect(box.has(`${LAUNCHER}/installed.json`)).toBe(false);
  });

  test("a binary that was replaced by hand is set aside, and not left in charge", async () => {
    const box = livedInHome(commit);
    box.write(LOCAL, "another build", 0o755);
    await box.run(["install"]);
    expect(Bun.file(box.path(LOCAL)).size).toBe(Bun.file(BINARY).size);
    expect(box.read(`${LOCAL}.previous`)).toBe("another build");
  });
});

test("an old choice of built-ins keeps the new ones off, until an install with no choice", async () => {
  const box = new Sandbox();
  const on = async () =>
    (await listed(box)).flatMap(({ id, state }) => (state === "enabled" ? id : [])).sort();
  const all = await on();
  await box.run(["install", "--plugins", "calc,web"]);
  // The released commit wrote the same bytes.
  expect(box.read(`${PLUGINS}/builtins.txt`)).toBe(
    "# Version 1. Only the built-in plugins listed here are on; without this file, all are.\ncalc\nweb\n",
  );
  expect(await on()).toEqual(["calc", "help", "web"]);
  await box.run(["install"]);
  expect(await on()).toEqual(all);
});

test("an index that another build wrote is made anew, also where the files look the same", async () => {
  const box = new Sandbox();
  box.app("zebra", "Zebra");
  const binary = box.write("../pop-launcher", await Bun.file(BINARY).bytes(), 0o755);
  const index = () => statSync(box.path(".cache/pop-launcher/index")).ino;
  // A start keeps the index only once its files are old enough to be trusted.
  const kept = await eventually(async () => {
    await box.run(["search", "zebra"], { binary });
    const before = index();
    await box.run(["search", "zebra"], { binary });
    return index() === before && before;
  });
  appendFileSync(binary, "newer");
  expect((await box.run(["search", "zebra"], { binary })).stdout).toContain("Zebra");
  expect(index()).not.toBe(kept);
});
