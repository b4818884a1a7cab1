/** The built-in `documents`, whose rows come after the first list. */
import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { chromiumProfile } from "../support/browsers.ts";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { CONFIG, HISTORY, names, Sandbox } from "../support/sandbox.ts";

const RECENT = ".local/share/recently-used.xbel";
/** Longer than a pause in typing and a walk of a small folder together. */
const QUIET_MS = 700;
const some = (rows) => rows.length > 0;
const paths = async (box, text) => (await box.search(text)).map((row) => row.description);

function withFiles(...files) {
  const box = new Sandbox();
  for (const file of files) box.write(file);
  return box;
}

/** The first is the newest. */
function useRecently(box, ...files) {
  const marks = files.map(
    (file, at) =>
      `<bookmark href="${Bun.pathToFileURL(box.path(file)).href}" modified="${2024 - at}-01-01T00:00:00Z"/>`,
  );
  box.write(RECENT, `<xbel>${marks.join("")}</xbel>`);
}

test("each of three or more letters' words must start a word of the name", async () => {
  const found = ["Tax Return 2024.pdf", "a/return_of_tax.odt", "a/b/TaxReturn.ods"];
  const box = withFiles(...found, "syntax return.txt", "tax/other return.txt", ".tax return", "tax return~");
  expect((await paths(box, "tax ret")).sort()).toEqual(found.map((file) => `~/${file}`).sort());
  expect(await paths(box, "tax-return 2024.pdf")).toEqual(["~/Tax Return 2024.pdf"]);
  for (const text of ["ta", "t r", "eturn", "retrun"])
    expect((await paths(box, text)).filter((path) => path.startsWith("~/"))).toEqual([]);
});

test("a name that looks like a sum is found, and a sum stands alone", async () => {
  const box = withFiles("Tax 2024.pdf", "Letter to Anna.odt", "120 100.txt");
  expect(await box.names("tax 2024")).toEqual(["Tax 2024.pdf"]);
  expect(await box.names("letter to anna")).toEqual(["Letter to Anna.odt"]);
  expect(await box.names("120 + 100")).toEqual(["220", "Copy 220"]);
});

test("recent files come first, then the document folders, then the rest", async () => {
  const box = withFiles("zebra", "Papiere/a/b/old zebra.txt", "x/y/zebra 1.txt", "../disk/zebra 2.txt");
  box.write(".config/user-dirs.dirs", 'XDG_DOCUMENTS_DIR="$HOME/Papiere"');
  useRecently(box, "../disk/zebra 2.txt", "zebra deleted.txt", "x/y/zebra 1.txt");
  expect(await paths(box, "zebra")).toEqual([
    `${box.root}/disk/zebra 2.txt`,
    "~/x/y/zebra 1.txt",
    "~/Papiere/a/b/old zebra.txt",
    "~/zebra",
  ]);
});

test("the settings of find hold, for recent files too", async () => {
  const box = withFiles("a/zebra", "a/private/zebra", "b/zebra", "../disk/zebra");
  useRecently(box, "a/private/zebra");
  box.write(".config/user-dirs.dirs", `XDG_DOCUMENTS_DIR="${box.root}/disk"`);
  box.write(CONFIG, '[find]\nroots = ["~/a"]\nexclude = ["~/a/private"]');
  expect(await paths(box, "zebra")).toEqual(["~/a/zebra"]);
  box.write(CONFIG, '[find]\nexclude = ["private", "b"]');
  expect(await paths(box, "zebra")).toEqual([`${box.root}/disk/zebra`, "~/a/zebra"]);
  box.write(CONFIG, 'disabled = ["documents"]');
  expect(await paths(box, "zebra")).toEqual([]);
});

test("a folder that is a place shows once", async () => {
  const box = withFiles("Downloads/old downloads.txt");
  expect(await box.names("downloads")).toEqual(["Downloads", "old downloads.txt"]);
  expect(names(await box.start().search("downloads", (rows) => rows.length > 1))).toEqual([
    "Downloads",
    "old downloads.txt",
  ]);
});

test("a document opens, and is not recorded", async () => {
  const box = withFiles("zebra.txt");
  box.stub("xdg-open");
  const service = box.start();
  expect(await service.pick("zebra", "zebra.txt")).toBe("Close");
  expect(await box.called("xdg-open")).toEqual([box.path("zebra.txt")]);
  await service.exit();
  expect(box.read(HISTORY)).not.toContain("zebra");
});

describe("late rows", () => {
  function machine() {
    const box = withFiles("zebra", ...Array.from({ length: 9 }, (_, at) => `zebra ${at}.txt`));
    box.app("viewer", "Wild Zebra Viewer");
    return box;
  }

  test("are appended in one Update, three at most, and every shown row keeps its id", async () => {
    const box = machine();
    chromiumProfile(box, ".config/chromium/Default", [["About the zebra", "https://a.example/"]]);
    const service = box.start();
    await service.search("bm zebra", some);
    const before = service.updates.length;
    const first = await service.search("zebra");
    expect(names(first)).toEqual(["Wild Zebra Viewer", "About the zebra"]);
    const { Update: second } = await service.next();
    expect(second.slice(0, 2)).toEqual(first);
    expect(names(second.slice(2))).toEqual(["zebra", "zebra 0.txt", "zebra 1.txt"]);
    await Bun.sleep(QUIET_MS);
    expect(service.updates).toHaveLength(before + 2);
    expect((await service.ask({ Activate: first[0].id })).DesktopEntry.path).toEndWith("viewer.desktop");
  });

  test("fill the list where no application matches", async () => {
    expect(await machine().start().search("txt", some)).toHaveLength(8);
  });

  test("find room beside many bookmarks, which get what is left of it", async () => {
    const box = withFiles("zebra.txt");
    const marks = Array.from({ length: 20 }, (_, at) => [`Zebra ${at}`, `https://a.example/${at}`]);
    chromiumProfile(box, ".config/chromium/Default", marks);
    const service = box.start();
    await service.search("bm zebra", some);
    const first = await service.search("zebra");
    expect(first).toHaveLength(5);
    const { Update: second } = await service.next();
    expect(second.slice(0, 5)).toEqual(first);
    expect(names(second.slice(5))).toEqual(["zebra.txt", expect.any(String), expect.any(String)]);
    expect(new Set(names(second)).size).toBe(8);
    for (let at = 0; at < 20; at++) box.write(`zebra ${at}.txt`);
    const isFile = (name) => name.endsWith(".txt");
    expect((await box.names("zebra")).filter(isFile).length).toBeOneOf([3, 4, 5]);
  });

  test("find room beside applications that match only one of the words", async () => {
    const box = withFiles("zebra holiday.txt");
    for (let at = 0; at < 10; at++) box.app(`z${at}`, `Zebra ${at}`);
    const has = (rows) => names(rows).includes("zebra holiday.txt");
    expect(names(await box.start().search("zebra holiday", has)).at(-1)).toBe("zebra holiday.txt");
  });

  test("do not come for a text that was replaced, or after Close", async () => {
    const service = machine().start();
    await service.search("");
    service.send({ Search: "zebra" }, { Search: "viewer" });
    await Bun.sleep(QUIET_MS);
    service.send({ Search: "zebra" }, "Close");
    await Bun.sleep(QUIET_MS);
    expect(names(service.updates.flat())).not.toContain("zebra");
  });
});

test("the walk starts at a pause, is shared with find, and ends at Close", async () => {
  const box = withFiles("zebra 1");
  const service = box.start();
  await service.search("");
  service.send({ Search: "zebra" }, { Search: "ze" });
  await Bun.sleep(QUIET_MS);
  box.write("zebra 2");
  expect(names(await service.search("zebra", some))).toEqual(["zebra 1", "zebra 2"]);
  box.write("zebra 3");
  rmSync(box.path("zebra 1"));
  expect(names(await service.search("find zebra", some))).toEqual(["zebra 2"]);
  service.send("Close");
  expect(names(await service.search("zebra", some))).toEqual(["zebra 2", "zebra 3"]);
});

test("a damaged recent list and a missing root cost only their own rows, and doctor names them", async () => {
  const box = withFiles("zebra");
  box.write(RECENT, "<xbel><bookmark");
  box.write(CONFIG, '[find]\nroots = ["~/missing", "~"]');
  expect(await box.names("zebra")).toEqual(["zebra"]);
  const { stdout } = await box.run(["doctor"]);
  expect(stdout).toContain(`warning ${box.path(RECENT)}`);
  expect(stdout).toContain("documents: ~/missing/ is not searched");
});

describe.skipIf(lacksFuse())("a share", () => {
  test("that is dead costs only its own rows, and doctor names it", async () => {
    const box = withFiles("a/b/c/zebra");
    box.link("Documents", "nas/documents");
    box.link(RECENT, box.path("nas/recent.xbel"));
    expect(names(await box.start(...withShare(box, "nas")).search("zebra", some))).toEqual(["zebra"]);
    const { stdout } = await box.run(...withShare(box, "nas", ["doctor"]));
    expect(stdout).toContain("documents: ~/nas/ is not searched: the share at");
  });

  test("that works is searched", async () => {
    const box = new Sandbox();
    const service = box.start(...withShare(box, "nas", [], ["zebra.txt"]));
    expect(names(await service.search("zebra", some))).toEqual(["zebra.txt"]);
  });
});
