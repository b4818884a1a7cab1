import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { allBookmarks, CACHE, CHROMIUM, FIREFOX, numbered, RECIPE, some } from "../support/bookmarks.ts";
import { chromiumBookmarks, chromiumProfile, firefoxProfile } from "../support/browsers.ts";
import { CONFIG, eventually, NASTY, names, Sandbox } from "../support/sandbox.ts";
import { seeded } from "../support/seeded.ts";

describe.each([
  ["Firefox", (box, marks) => firefoxProfile(box, FIREFOX, marks)],
  ["Chromium", (box, marks) => chromiumProfile(box, CHROMIUM, marks)],
])("a bookmark of %s", (_browser, profile) => {
  test("is found by the start of a word of its title or host", async () => {
    const box = new Sandbox();
    profile(box, [RECIPE, ["Crème brûlée", "https://b.example/"], ["東京の天気予報", "https://c.example/"]]);
    const service = box.start();
    const hosts = ["kitchen", "kitchen.example.com", "www.kitchen.exa"];
    for (const text of ["pan", "recipe panc", "recipe kitchen", ...hosts]) {
      const rows = await service.search(text, (shown) => names(shown).includes(RECIPE[0]));
      expect(rows.at(-1).description).toBe("kitchen.example.com/pancakes?x=1");
    }
    expect(await service.names("creme bru")).toEqual(["Crème brûlée"]);
    expect(await service.names("天気予")).toEqual(["東京の天気予報"]);
    for (const text of ["pa", "p r", "cake", "pnacake", "com", "www", "https"])
      expect(await service.names(text)).not.toContain(RECIPE[0]);
    for (const text of ["bm p", "bm cake", "bm .com"]) expect(await service.names(text)).toEqual([RECIPE[0]]);
  });

  test("is found by its address's path after the keyword, or as part of an address", async () => {
    const box = new Sandbox();
    profile(box, [["Plans", "https://wiki.example.org/team/Road%20map/roadmap?utm=feed"], ...numbered(50)]);
    const service = box.start();
    for (const text of ["bm roadmap", "bm plans team", "bm road map", "bm org", "wiki.example.org/team"])
      expect(await service.names(text)).toContain("Plans");
    for (const text of ["roadmap", "org", "bm feed"])
      expect(await service.names(text)).not.toContain("Plans");
  });

  test("needs a third letter, unless its whole name or CJK is typed", async () => {
    const box = new Sandbox();
    profile(box, [
      ["HN", "https://a.example/"],
      ["Hnefatafl", "https://b.example/"],
      ["坚果云", "https://c.example/"],
    ]);
    expect(await box.names("hn")).toEqual(["HN"]);
    expect(await box.names("坚果")).toEqual(["坚果云"]);
  });

  test("that was saved many times is one row, found by each of its titles", async () => {
    const box = new Sandbox();
    const again = Array.from({ length: 30 }, () => ["Zebra again", "https://a.example/"]);
    profile(box, [["Zebra other", "https://b.example/"], ["Okapi", "https://a.example/"], ...again]);
    expect(await box.names("zebra")).toEqual(["Zebra again", "Zebra other"]);
    expect(await box.names("okapi")).toEqual(["Zebra again"]);
  });

  test("shows an address in its own letters, and is found by them", async () => {
    const box = new Sandbox();
    profile(box, [["Shop", "https://xn--bcher-kva.example/p%C3%A4th%20%FF%2F%E2%80%AE"]]);
    expect(await box.search("bücher")).toMatchObject([
      { description: "bücher.example/päth%20%FF%2F%E2%80%AE" },
    ]);
  });

  test("opens, and copies its address", async () => {
    const box = new Sandbox();
    const url = `https://me:secret@a.example/${NASTY}`;
    profile(box, [[NASTY, url]]);
    box.stub("xdg-open");
    const copied = box.clipboard();
    const service = box.start();
    const [row] = await service.search("bm touch", some);
    expect([row.name, row.description]).toEqual([NASTY, `a.example/${NASTY}`]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(await box.called("xdg-open")).toEqual([url]);
    await service.choose(0, "Copy address");
    expect(await copied()).toBe(`https://me@a.example/${NASTY}`);
  });

  test("is left out if only its browser can open it, and is named by its address if it has no title", async () => {
    const box = new Sandbox();
    const own = ["javascript:alert(1)", "place:sort=8", "chrome://settings/", "--help"];
    profile(box, [...own.map((url) => ["Own", url]), ["", "https://bare.example/"]]);
    expect(await allBookmarks(box)).toEqual(["bare.example"]);
  });

  test("that was picked comes first, however many others match", async () => {
    const box = new Sandbox();
    profile(box, numbered(3000));
    box.stub("xdg-open");
    const service = box.start();
    await service.pick("zebra 1234", "Zebra fact 1234");
    for (const text of ["zebra", "bm zebra", "bm "])
      expect((await box.names(text))[0]).toBe("Zebra fact 1234");
  });

  test("with the very name is not lost among many that hold the word", async () => {
    const box = new Sandbox();
    profile(box, [["Fact", "https://a.example/"], ["Factory", "https://b.example/"], ...numbered(500)]);
    expect((await box.names("fact")).slice(0, 2)).toEqual(["Fact", "Factory"]);
  });
});

test("Firefox's folders, tags and keywords find a bookmark, and its own folders do not", async () => {
  const box = new Sandbox();
  const firefox = firefoxProfile(box, FIREFOX, numbered(50));
  const sweet = firefox.addFolder("Sweet", firefox.addFolder("Recipes"));
  firefox.tag(firefox.add("Bread", "https://a.example/", sweet), "banana");
  const page = firefox.add("Atlas", "https://b.example/?q=%s");
  firefox.add("WMO", "https://c.example/");
  box.stub("xdg-open");
  for (const text of ["bm recipes", "bm sweet br", "bm banana", "banana"])
    expect(await box.names(text)).toEqual(["Bread"]);
  for (const text of ["recipes", "bm menu", "bm tags"]) expect(await box.names(text)).toEqual([]);
  firefox.keyword(page, "wm");
  expect(await box.names("wm")).toEqual(["Atlas"]);
  expect(await box.names("bm wm")).toEqual(["Atlas", "WMO"]);
  await box.start().pick("bm wm");
  expect(await box.called("xdg-open")).toEqual(["https://b.example/?q="]);
});

test("Chromium's folders find a bookmark, and its own folders do not", async () => {
  const box = new Sandbox();
  const folder = (name, ...children) => ({ children, name, type: "folder" });
  const mark = (name) => ({ name, type: "url", url: `https://a.example/${name.length}` });
  const bar = folder(
    "Toolbar",
    folder("Recipes", folder("Sweet", mark("Bread")), mark("Soup")),
    mark("Outside"),
  );
  box.write(`${CHROMIUM}/Bookmarks`, JSON.stringify({ roots: { bookmark_bar: bar } }));
  expect(await allBookmarks(box, "recipes")).toEqual(["Bread", "Soup"]);
  expect(await allBookmarks(box, "sweet")).toEqual(["Bread"]);
  expect(await allBookmarks(box, "toolbar")).toEqual([]);
});

test("qutebrowser's bookmarks and quickmarks are read", async () => {
  const box = new Sandbox();
  box.write(
    ".config/qutebrowser/bookmarks/urls",
    "https://a.example/x A long  title\n\n# https://b.example/ Off\nhttps://bare.example/\nqute://help/ Help\n",
  );
  box.write(
    ".var/app/org.qutebrowser.qutebrowser/config/qutebrowser/quickmarks",
    "my mail https://mail.example/\nnas nas:5000\nalone\nown javascript:f()\n",
  );
  expect(await allBookmarks(box)).toEqual(["A long  title", "bare.example", "my mail", "nas"]);
  box.stub("xdg-open");
  await box.start().pick("bm nas");
  expect(await box.called("xdg-open")).toEqual(["http://nas:5000"]);
});

test("an alias finds a bookmark by its name", async () => {
  const box = new Sandbox();
  chromiumProfile(box, CHROMIUM, [RECIPE, ...numbered(50)]);
  box.write(CONFIG, `[aliases]\nzz = "${RECIPE[0]}"`);
  expect(await box.names("zz")).toEqual([RECIPE[0]]);
});

test("bookmarks stand below the applications, three at most, and alone after the keyword", async () => {
  const box = new Sandbox();
  box.app("viewer", "Wild Zebra Viewer");
  box.app("bmon", "bmon");
  chromiumProfile(box, CHROMIUM, [...numbered(20), ["Zebra", "https://zebra.example/"]]);
  const shown = await box.names("zebra");
  expect(shown.slice(0, 2)).toEqual(["Wild Zebra Viewer", "Zebra"]);
  expect(shown).toHaveLength(4);
  expect(await box.names("zebra fact")).toHaveLength(8);
  expect(await box.names("bm zebra")).not.toContain("Wild Zebra Viewer");
  expect((await box.names("bm")).slice(0, 2)).toEqual(["bmon", "Zebra"]);
  expect(await box.names("?bm")).toContain("Bookmarks");
  box.write(CONFIG, 'disabled = ["bookmarks"]');
  expect(await box.names("zebra")).toEqual(["Wild Zebra Viewer"]);
});

test.each([
  ["the settings", (box) => box.write(CONFIG, 'disabled = ["bookmarks"]')],
  ["the command", (box) => box.run(["plugins", "disable", "bookmarks"])],
])("turning them off by %s removes the copies, and they can be turned on again", async (_how, turnOff) => {
  const box = new Sandbox();
  chromiumProfile(box, CHROMIUM, [RECIPE]);
  const service = box.start();
  const isListed = async () => (await service.names("pancake")).includes(RECIPE[0]);
  await eventually(
    async () => (await isListed()) && readdirSync(box.path(CACHE)).some((name) => !name.includes(".")),
  );
  await turnOff(box);
  await eventually(async () => !(await isListed()) && !box.has(CACHE));
  box.write(CONFIG, "");
  await eventually(isListed);
});

test("every profile of every install is read, and an address shows once", async () => {
  const box = new Sandbox();
  const firefoxes = [
    ".mozilla/firefox/a.default",
    ".mozilla/firefox/b.Profile 1",
    ".config/mozilla/firefox/a",
    ".librewolf/a",
    ".var/app/org.mozilla.firefox/.mozilla/firefox/a",
    ".var/app/org.mozilla.firefox/config/mozilla/firefox/a",
    ".var/app/app.zen_browser.zen/.zen/a",
    "snap/firefox/common/.mozilla/firefox/a",
    "../elsewhere",
  ];
  const chromiums = [
    ".config/google-chrome/Default",
    ".config/google-chrome/Profile 2",
    ".config/google-chrome/Work",
    ".config/opera",
    ".var/app/com.brave.Browser/config/BraveSoftware/Brave-Browser/Default",
    "snap/chromium/common/chromium/Default",
    "snap/brave/current/.config/BraveSoftware/Brave-Browser/Default",
  ];
  const marks = (folder) => [[folder, `https://a.example/${folder}`], RECIPE];
  for (const folder of firefoxes) firefoxProfile(box, folder, marks(folder));
  for (const folder of chromiums) chromiumProfile(box, folder, marks(folder), { trash: numbered(1) });
  box.write(".mozilla/firefox/profiles.ini", `[Profile0]\r\nIsRelative=0\r\nPath=${box.root}/elsewhere\r\n`);
  box.write(
    ".config/google-chrome/Default/AccountBookmarks",
    chromiumBookmarks([["Account", "https://b.example/"]]),
  );
  expect(await allBookmarks(box)).toEqual([...firefoxes, ...chromiums, RECIPE[0], "Account"].sort());
});

describe("a running Firefox", () => {
  test("has its newest bookmarks shown, never its history or tags, and its files left as they are", async () => {
    const box = new Sandbox();
    const firefox = firefoxProfile(box, FIREFOX, [RECIPE]);
    firefox.visit("Secret visit", "https://secret.example/");
    firefox.tag(firefox.add("Only in the log", "https://log.example/"), "A tag");
    const files = () =>
      readdirSync(box.path(FIREFOX)).map((name) => [name, statSync(box.path(`${FIREFOX}/${name}`)).ctimeMs]);
    const before = files();
    expect(await allBookmarks(box)).toEqual(["Only in the log", RECIPE[0]]);
    expect(files()).toEqual(before);
    const [copy] = readdirSync(box.path(CACHE));
    expect(statSync(box.path(`${CACHE}/${copy}`)).mode & 0o777).toBe(0o600);
    expect(box.read(`${CACHE}/${copy}`)).not.toMatch(/secret/i);
  });

  test("is followed as bookmarks come, change and go", async () => {
    const box = new Sandbox();
    const firefox = firefoxProfile(box, FIREFOX, [RECIPE]);
    const service = box.start();
    const reopened = async () => {
      service.send("Close");
      return names(await service.search("bm ", some));
    };
    expect(await reopened()).toEqual([RECIPE[0]]);
    firefox.add("Second", "https://second.example/");
    expect(await reopened()).toEqual(["Second", RECIPE[0]]);
    firefox.checkpoint();
    firefox.db.run("UPDATE moz_bookmarks SET title = 'Secund' WHERE title = 'Second'");
    expect(await reopened()).toEqual(["Secund", RECIPE[0]]);
    firefox.visit("A page", "https://page.example/");
    expect(await reopened()).toEqual(["Secund", RECIPE[0]]);
    firefox.db.run("DELETE FROM moz_bookmarks WHERE title = 'Secund'");
    await eventually(async () => expect(await service.names("bm ")).toEqual([RECIPE[0]]));
  });

  test("shows nothing of a transaction that is not committed, or whose frames are torn", async () => {
    const box = new Sandbox();
    const firefox = firefoxProfile(box, FIREFOX, [], { pageSize: 512 });
    firefox.db.run("PRAGMA wal_checkpoint(TRUNCATE); PRAGMA cache_size = 1");
    firefox.add("Committed", "https://a.example/");
    const committed = statSync(`${firefox.file}-wal`).size;
    firefox.db.run("BEGIN");
    for (const [title, url] of numbered(500)) firefox.add(title, url);
    expect(statSync(`${firefox.file}-wal`).size).toBeGreaterThan(committed);
    expect(await allBookmarks(box)).toEqual(["Committed"]);
    firefox.db.run("COMMIT");
    expect(await allBookmarks(box, "fact 499")).toEqual(["Zebra fact 499"]);
    const log = readFileSync(`${firefox.file}-wal`);
    log[committed + 100] ^= 1;
    writeFileSync(`${firefox.file}-wal`, log);
    expect(await allBookmarks(box)).toEqual(["Committed"]);
  });

  test.each([
    [512, "UTF-8"],
    [4096, "UTF-16le"],
    [65536, "UTF-16be"],
  ])(
    "with pages of %d bytes in %s gives what SQLite gives after seeded changes",
    async (pageSize, encoding) => {
      const box = new Sandbox();
      const firefox = firefoxProfile(box, FIREFOX, [], { pageSize, encoding });
      const below = seeded(pageSize);
      const oneRow = () => `(SELECT max(id) FROM moz_bookmarks WHERE type = 1 AND id <= ${below(600)})`;
      // Lengths around a page's size, where a row begins to spill into further pages.
      const padding = () => "x".repeat(below(20) === 0 ? pageSize * (1 + below(2)) - below(80) : below(300));
      const changes = [
        (at) => firefox.add(`Größe ${at} 🦓`, `https://a.example/${at}/${padding()}`),
        (at) => firefox.add(`Zebra ${at}`, `https://b.example/${at}/${padding()}`),
        (at) => firefox.visit("Visit", `https://h.example/${at}/${padding()}`),
        () => firefox.db.run(`DELETE FROM moz_bookmarks WHERE id = ${oneRow()}`),
        (at) => firefox.db.run(`UPDATE moz_bookmarks SET title = 'Renamed ${at}' WHERE id = ${oneRow()}`),
      ];
      for (let round = 0; round < 12; round++) {
        // The last rounds stay in the log, in front of the stale frames of earlier ones.
        if (round % 5 === 0) firefox.checkpoint();
        if (round === 7) firefox.db.run("VACUUM");
        firefox.db.transaction(() => {
          for (let step = 0; step < 150; step++) changes[below(changes.length)](150 * round + step);
        })();
      }
      const expected = firefox.db
        .query(
          "SELECT b.title, substr(url, 9) FROM moz_bookmarks b JOIN moz_places p ON p.id = fk ORDER BY b.id DESC",
        )
        .values();
      expect(expected.length).toBeGreaterThan(200);
      const rows = await box.search("bm ", {}, ["--max-search", "1000"]);
      expect(rows.map(({ name, description }) => [name, description])).toEqual(expected);
    },
  );
});
