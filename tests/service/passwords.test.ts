import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { History } from "../../src/ranking/history/history.ts";
import { CHROMIUM, FIREFOX } from "../support/bookmarks.ts";
import { chromiumProfile, firefoxProfile } from "../support/browsers.ts";
import { CONFIG, eventually, HISTORY, PLUGINS, Sandbox } from "../support/sandbox.ts";

const SMB = "smb://ann:hunter2@nas.example/media";
const WEB = "https://ann:hunter2@nas.example/media";
const STATE = ".local/state/pop-launcher";

/** The files of ours that hold the password. */
function leaks(box) {
  return [STATE, ".cache/pop-launcher"]
    .filter((folder) => box.has(folder))
    .flatMap((folder) => [...new Bun.Glob("**").scanSync({ cwd: box.path(folder), absolute: true })])
    .filter((file) => readFileSync(file).includes("hunter2"));
}

const rule = `(rules: [(matches: ["nas"], queries: [(name: "NAS", query: "${WEB}?q=")])])`;
const SOURCES = {
  "a place": [(box) => box.write(".config/gtk-3.0/bookmarks", SMB), "media", SMB],
  "a bookmark of Firefox": [(box) => firefoxProfile(box, FIREFOX, [["Media", WEB]]), "media", WEB],
  "a bookmark that is its own title": [(box) => chromiumProfile(box, CHROMIUM, [[WEB, WEB]]), "bm nas", WEB],
  "a bookmark's query": [
    (box) => chromiumProfile(box, CHROMIUM, [["Media", "https://nas.example/?password=hunter2"]]),
    "media",
    "https://nas.example/?password=hunter2",
  ],
  "a typed address": [() => {}, SMB, SMB],
  "a typed command": [() => {}, `:xdg-open ${SMB}`, SMB],
  "a web keyword": [(box) => box.write(`${PLUGINS}/web/config.ron`, rule), "nas x", `${WEB}?q=x`],
};

test.each(Object.keys(SOURCES))("the password of %s reaches only the opener", async (source) => {
  const [prepare, text, address] = SOURCES[source];
  const box = new Sandbox({ POP_LAUNCHER_LOG: "trace" });
  box.write(CONFIG, "[web]\nfavicons = false");
  prepare(box);
  box.stub("xdg-open", 'echo "cannot open $1" >&2; exit 4');
  box.stub("notify-send");
  // The second start has the caches of the first.
  for (const start of [0, 1]) {
    const service = box.start();
    expect(await service.pick(text)).toBe("Close");
    expect(await box.called("xdg-open", start)).toEqual([address]);
    const notice = await box.called("notify-send", start);
    await service.exit();
    expect(JSON.stringify([service.responses, service.stderr, notice])).not.toContain("hunter2");
  }
  for (const args of [["history"], ["doctor"], ["search", text], ["search", "--explain", text]])
    expect(JSON.stringify(await box.run(args))).not.toContain("hunter2");
  expect(box.log).toContain("cannot open");
  expect(leaks(box)).toEqual([]);
});

test("a plugin's row keeps its password out of the history and the log, and its picks are learnt", async () => {
  const box = new Sandbox({ POP_LAUNCHER_LOG: "trace" });
  const history = new History();
  history.record({ key: `shares:${SMB}`, name: SMB, typed: SMB, at: 1 });
  expect(JSON.stringify([...history.picks.values()])).not.toContain("hunter2");
  expect(history.learnt(`shares:${SMB}`, SMB, "smb", 1)).toMatchObject({ uses: 1, claim: 1 });
  box.scriptPlugin("shares", `#!/bin/sh\necho '${SMB}'; echo '${SMB}' >&2`);
  expect(JSON.stringify(await box.search(`shares ${SMB}`))).not.toContain("hunter2");
  expect(box.log).toContain("smb://ann@nas.example/media");
  expect(leaks(box)).toEqual([]);
});

test("an application's command keeps its password out of the index", async () => {
  const box = new Sandbox();
  box.app("media", { Name: "Zebra", Exec: `browser --app=${WEB}`, Comment: `Opens ${WEB}` });
  box.app("link", { Name: "Zebra link", Type: "Link", URL: WEB });
  box.write(
    "Desktop/media.desktop",
    `[Desktop Entry]\nType=Application\nName=Zebra shortcut\nExec=sh ${WEB}\n`,
    0o755,
  );
  for (const _ of [0, 1]) {
    const service = box.start();
    expect(JSON.stringify(await service.search("zebra", (rows) => rows.length >= 3))).not.toContain(
      "hunter2",
    );
    await service.exit();
  }
  expect(leaks(box)).toEqual([]);
});

const now = Math.floor(Date.now() / 1000);
const pick = (key, name, count, ...texts) => ({
  key,
  name,
  count,
  last: now,
  uses: count,
  texts: texts.map((text) => [text, 1]),
});
const STORED = [
  pick(`places:${SMB}`, "media on nas.example", 2, "media", "hunter2"),
  pick("zebra.desktop", "Zebra", 1, "zeb", "rdp remote desktop"),
  pick("places:smb://ann:older@nas.example/media", "media on nas.example", 3, "media", "nas"),
  pick(`terminal:curl ${WEB}`, `curl ${WEB}`, 1, "curl https ann hunter2 nas example media", "curl"),
  pick("videos:Download", "Download", 1, "https ann hunter2 nas example"),
];
const CLEANED = [
  STORED[1],
  {
    ...pick("places:smb://ann@nas.example/media", "media on nas.example", 5),
    texts: [
      ["media", 2],
      ["nas", 1],
    ],
  },
  pick("terminal:curl https://ann@nas.example/media", "curl https://ann@nas.example/media", 1, "curl"),
  pick("videos:Download", "Download", 1),
];

test("history prints no stored password, and leaves none", async () => {
  const box = new Sandbox();
  box.write(HISTORY, JSON.stringify({ version: 1, picks: STORED }));
  const { stdout } = await box.run(["history"]);
  expect(stdout).toMatch(/media on nas.example +5 /);
  expect(stdout).not.toContain("hunter2");
  expect(JSON.parse(box.read(HISTORY)).picks).toEqual(CLEANED);
});

test.each(["", 'history = false\ndisabled = ["bookmarks"]'])(
  "the first opening cleans what an earlier version stored, with the settings %p",
  async (config) => {
    const box = new Sandbox();
    box.write(CONFIG, config);
    box.write(HISTORY, JSON.stringify({ version: 1, picks: STORED }));
    for (const name of ["pop-launcher.log", "pop-launcher.log.old", "history.json.damaged-1"])
      box.write(`${STATE}/${name}`, `WARN Opening ${SMB}: it failed\n`);
    box.write(".cache/pop-launcher/bookmarks/1234", WEB);
    await box.start().search("");
    await eventually(() => leaks(box).length === 0);
    expect(JSON.parse(box.read(HISTORY)).picks).toEqual(CLEANED);
    expect(box.log).toStartWith("WARN Opening smb://ann@nas.example/media: it failed\n");
  },
);

test("old passwords go even if the opening is over at once", async () => {
  const box = new Sandbox();
  const pick = { key: `places:${SMB}`, name: "Media", count: 1, last: 1, uses: 1, texts: [["med", 1]] };
  box.write(HISTORY, JSON.stringify({ version: 1, picks: [pick] }));
  await box.run([], { input: '{"Search":"a"}\n"Exit"\n' });
  expect(box.read(HISTORY)).toContain("smb://ann@nas.example/media");
  expect(leaks(box)).toEqual([]);
});

test("a password in a destination of ssh is not shown", async () => {
  expect(JSON.stringify(await new Sandbox().search("ssh ann:hunter2@nas"))).not.toContain("hunter2");
});
