/** Real files from the shared data, where that folder exists beside the checkout. */
import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { hasSharedData, installMachine, judgeRanking, labelledQueries, SETS } from "../support/machine.ts";
import { lacksGi, PLUGINS, ROOT, Sandbox, SHARED } from "../support/sandbox.ts";

const filesOf = (folder) =>
  readdirSync(`${SHARED}/${folder}`).map((name) => [name, readFileSync(`${SHARED}/${folder}/${name}`)]);

describe.skipIf(!hasSharedData)("real data", () => {
  test.each(["basic", "gnome", "xfce"])(
    "the right row comes first for 97% of the %s queries",
    async (set) => {
      const judged = await judgeRanking(installMachine(1, SETS[set]), labelledQueries(SETS[set]));
      expect(judged.filter(({ right }) => right).length / judged.length).toBeGreaterThanOrEqual(0.97);
    },
  );

  test.skipIf(lacksGi()).each(["en_US", "de_DE", "pt_BR"])(
    "the entries left to the frontend are those that GLib shows, with its names in %s",
    async (locale) => {
      const box = new Sandbox({ XDG_CURRENT_DESKTOP: "GNOME", LANG: `${locale}.UTF-8` });
      box.stub("xyzzy");
      const texts = new Map();
      for (const [name, bytes] of filesOf("desktop")) {
        texts.set(name, bytes.toString("latin1"));
        // GLib drops an entry whose program is not installed, which the specification leaves to TryExec.
        const text = texts
          .get(name)
          .replace(/^Exec *=.*/gm, "Exec=xyzzy")
          .replace(/^(?:Terminal|Path) *=.*/gm, "");
        box.write(`../share/applications/${name}`, Buffer.from(text, "latin1"));
      }
      // Every entry's program is now `xyzzy`, so that text lists them all.
      box.write(".config/pop-launcher/config.toml", 'history = false\ndisabled = ["scripts"]');
      const service = box.start(["--max-search", "9999"]);
      const ours = new Map();
      for (const { id, name } of await service.search("xyzzy", (rows) => rows.length > 0)) {
        const { path } = (await service.ask({ Activate: id })).DesktopEntry ?? {};
        if (path) ours.set(path.slice(path.lastIndexOf("/") + 1), name);
      }
      expect(box.log).toBe("");
      const theirs = JSON.parse(
        (await box.run([`${ROOT}/tests/fixtures/gio_applications.py`], { binary: `${box.bin}/python3` }))
          .stdout,
      );
      const differences = [...texts].flatMap(([id, text]) => {
        const [name, shown] = theirs[id] ?? [];
        if (shown ? ours.get(id) === name.trim() : !ours.has(id)) return [];
        const isSettingsPanel =
          /^Categories=.*-Settings-Panel;/m.test(text) && /^OnlyShowIn=.*GNOME;/m.test(text);
        return isSettingsPanel && ours.get(id) === name
          ? []
          : [{ id, ours: ours.get(id), theirs: theirs[id] }];
      });
      expect(differences).toEqual([]);
      expect(ours.size).toBeGreaterThan(500);
    },
  );

  test("every manifest parses", async () => {
    const box = new Sandbox();
    const manifests = [...filesOf("plugin-ron"), ...filesOf("plugin-toml")];
    for (const [name, bytes] of manifests)
      box.write(`${PLUGINS}/${name}/plugin.${name.split(".").at(-1)}`, bytes);
    const listed = JSON.parse((await box.run(["plugins", "list", "--json"])).stdout).filter(
      ({ kind }) => kind !== "builtin",
    );
    expect(listed).toHaveLength(manifests.length);
    expect(listed.filter(({ state }) => state === "broken")).toEqual([]);
  });

  test("Native Launcher's manifests run unchanged", async () => {
    const box = new Sandbox();
    for (const [name, bytes] of filesOf("plugin-toml")) {
      const script = /script = "(.*)"/.exec(bytes.toString())[1];
      box.write(`.config/native-launcher/plugins/${name}/plugin.toml`, bytes);
      const python = `import json, sys\nprint(json.dumps({"results": [{"title": "${name} " + sys.argv[1], "command": "true"}]}))`;
      box.write(
        `.config/native-launcher/plugins/${name}/${script}`,
        script.endsWith(".py") ? python : `echo '{"results":[{"title":"'"$1 $WTTR_FORMAT"'"}]}'`,
      );
    }
    expect(await box.names("#fff")).toEqual(["color.toml fff"]);
    expect(await box.names(":smile")).toEqual(["emoji.toml smile"]);
    expect(await box.names("w Oslo")).toEqual(["Oslo %l:+%C+%t+%h+%w"]);
  });

  test("web rules and recent-file lists are read", async () => {
    for (const [, bytes] of filesOf("web-config")) {
      const box = new Sandbox();
      box.write(`${PLUGINS}/web/config.ron`, bytes);
      expect(await box.names("ddg x")).toEqual(["DuckDuckGo: x"]);
      expect(box.log).toBe("");
    }
    for (const [, bytes] of filesOf("xbel")) {
      const box = new Sandbox();
      const text = bytes.toString().replaceAll('href="file:///', `href="file://${box.home}/`);
      for (const [, path] of text.matchAll(/href="file:\/\/([^"]*)"/g)) box.write(decodeURIComponent(path));
      box.write(".local/share/recently-used.xbel", text);
      expect(await box.search("recent ", {}, ["--max-search", "99"])).toHaveLength(
        // An empty list has a row that says so.
        Math.max(text.split("<bookmark href").length - 1, 1),
      );
    }
  });
});
