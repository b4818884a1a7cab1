import { describe, expect, test } from "bun:test";
import {
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { allBookmarks, CACHE, CHROMIUM, FIREFOX, numbered, RECIPE, some } from "../support/bookmarks.ts";
import { chromiumBookmarks, chromiumProfile, firefoxProfile } from "../support/browsers.ts";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { SAVED_AS } from "../support/encodings.ts";
import { eventually, names, Sandbox } from "../support/sandbox.ts";

describe("the cache", () => {
  test("spares the next start the reading, and may be damaged or deleted", async () => {
    const box = new Sandbox();
    chromiumProfile(box, CHROMIUM, [RECIPE]);
    await Bun.sleep(50);
    await allBookmarks(box);
    const copy = box.path(`${CACHE}/${readdirSync(box.path(CACHE))[0]}`);
    const { ino } = statSync(copy);
    expect(await allBookmarks(box)).toEqual([RECIPE[0]]);
    expect(statSync(copy).ino).toBe(ino);
    writeFileSync(copy, readFileSync(copy, "latin1").replaceAll("Pancake", "Pincake"), "latin1");
    expect(await allBookmarks(box)).toEqual([RECIPE[0]]);
    rmSync(box.path(".cache"), { recursive: true });
    expect(await allBookmarks(box)).toEqual([RECIPE[0]]);
  });

  test("of many bookmarks serves while a change is being read, and no longer", async () => {
    const box = new Sandbox();
    chromiumProfile(box, CHROMIUM, [RECIPE, ...numbered(5001)]);
    await allBookmarks(box);
    const file = chromiumProfile(box, CHROMIUM, [["Pancake news", RECIPE[1]], ...numbered(5001)]);
    const service = box.start();
    expect(await service.names("pancake")).toEqual([RECIPE[0]]);
    await eventually(async () => expect(await service.names("pancake")).toEqual(["Pancake news"]));
    truncateSync(file, 900);
    service.send("Close");
    await eventually(async () =>
      expect((await service.search("bm pancake"))[0].description).toBe("it is cut off"),
    );
    // One failure must not make every later change hold up the list.
    const retitle = (title) => {
      renameSync(chromiumProfile(box, "draft", [[title, RECIPE[1]], ...numbered(5001)]), file);
      service.send("Close");
    };
    retitle("Pancake day");
    await eventually(async () => expect(await service.names("pancake")).toEqual(["Pancake day"]));
    retitle("Pancake night");
    expect(await service.names("pancake")).toEqual(["Pancake day"]);
  });

  test("keeps nothing of a profile that is gone", async () => {
    const box = new Sandbox();
    chromiumProfile(box, CHROMIUM, [RECIPE]);
    await allBookmarks(box);
    rmSync(box.path(CHROMIUM), { recursive: true });
    expect(await allBookmarks(box)).toEqual(["No bookmarks found"]);
    expect(readdirSync(box.path(CACHE))).toEqual([]);
  });
});

test.each(Object.keys(SAVED_AS))("Chromium's file is read when saved with %s", async (how) => {
  const box = new Sandbox();
  box.write(
    `${CHROMIUM}/Bookmarks`,
    SAVED_AS[how](chromiumBookmarks([['Café "url": {\\', "https://a.example/"]])),
  );
  expect(await allBookmarks(box)).toEqual(['Café "url": {\\']);
});

test.each(Object.keys(SAVED_AS))("qutebrowser's files are read when saved with %s", async (how) => {
  const box = new Sandbox();
  box.write(
    ".config/qutebrowser/bookmarks/urls",
    SAVED_AS[how]("https://a.example/ Café a\nhttps://b.example/ b\n"),
  );
  box.write(".config/qutebrowser/quickmarks", SAVED_AS[how]("Café c https://c.example/\nd d.example\n"));
  expect(await allBookmarks(box)).toEqual(["Café a", "Café c", "b", "d"]);
});

describe("a bad profile costs only its own rows, and doctor names it", () => {
  const closed = (box) => {
    const { file, db } = firefoxProfile(box, FIREFOX, numbered(300), { pageSize: 1024 });
    db.close();
    return file;
  };
  const edited = (file, edit) => writeFileSync(file, edit(readFileSync(file)));
  const FAULTS = {
    "it is not an SQLite database": (box) => box.write(`${FIREFOX}/places.sqlite`, "Not a database"),
    "it is cut off before page": (box) => truncateSync(closed(box), 5000),
    "it is damaged": (box) => edited(closed(box), (bytes) => bytes.fill(5, 2048)),
    "it is not a regular file": (box) => box.link(`${FIREFOX}/places.sqlite`, "/dev/zero"),
    "it is cut off": (box) => truncateSync(chromiumProfile(box, CHROMIUM, numbered(9)), 900),
    "it is not a browser's list": (box) => box.write(`${CHROMIUM}/Bookmarks`, "<html>"),
    "it is encrypted": (box) => box.write(`${CHROMIUM}/EncryptedBookmarks2`, "v10"),
    "it is nested deeper": (box) => box.write(`${CHROMIUM}/Bookmarks`, '{"a":'.repeat(100_000)),
    "it has more than the limit of 50000 bookmarks": (box) =>
      box.write(".config/qutebrowser/quickmarks", "a b\n".repeat(1_000_000)),
    "its bookmarks have more than the limit of 1000000 words": (box) =>
      chromiumProfile(
        box,
        CHROMIUM,
        numbered(8000).map(([, url]) => ["a ".repeat(150), url]),
      ),
    "it is larger than the limit": (box) => truncateSync(box.write(`${CHROMIUM}/Bookmarks`), 2 ** 30),
  };

  test.each(Object.keys(FAULTS))("%s", async (message) => {
    const box = new Sandbox();
    chromiumProfile(box, ".config/vivaldi/Default", [RECIPE]);
    FAULTS[message](box);
    expect(await allBookmarks(box)).toEqual([RECIPE[0]]);
    expect((await box.search("bm zebra"))[0].description).toContain(message);
    const { stdout } = await box.run(["doctor"]);
    expect(stdout).toMatch(new RegExp(`warning .*(places.sqlite|Bookmarks|quickmarks)\\S* ${message}`));
    expect(stdout).toContain("bookmarks: 1 from Vivaldi");
  });

  test.skipIf(lacksFuse())("on a dead share", async () => {
    const box = new Sandbox();
    chromiumProfile(box, CHROMIUM, [RECIPE]);
    box.link(".mozilla", "nas/mozilla");
    expect(names(await box.start(...withShare(box, "nas")).search("pancake", some))).toEqual([RECIPE[0]]);
    const { stdout } = await box.run(...withShare(box, "nas", ["doctor"]));
    expect(stdout).toMatch(/\.mozilla\/firefox\S* the share at .* does not answer/);
  });
});
