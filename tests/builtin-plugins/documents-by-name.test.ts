/** The built-in `documents`: what a text finds, and in what order. */
import { describe, expect, test } from "bun:test";
import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { chromiumProfile } from "../support/browsers.ts";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { found, pathsOf, useRecently, withFiles } from "../support/documents.ts";
import { CONFIG, HISTORY, names, Sandbox } from "../support/sandbox.ts";

const RECENT = ".local/share/recently-used.xbel";
const some = (rows) => rows.length > 0;

describe("matching", () => {
  test("each word must start a word of the name, or all but one that of a folder", async () => {
    const named = ["Tax Return 2024.pdf", "a/return_of_tax.odt", "a/b/TaxReturn.ods"];
    const box = withFiles(
      ...named,
      "syntax return.txt",
      "tax/other return.txt",
      ".tax return",
      "tax return~",
    );
    const paths = await found(box, "tax ret");
    expect(paths.slice(0, 3).sort()).toEqual(named.sort());
    expect(paths.slice(3)).toEqual(["tax/other return.txt"]);
    expect(await found(box, "tax-return 2024.pdf")).toEqual(["Tax Return 2024.pdf"]);
    for (const text of ["ta", "t r", "eturn", "retrun"]) expect(await found(box, text)).toEqual([]);
  });

  test("a folder or an extension narrows a name down, and finds no file alone", async () => {
    const box = withFiles(
      "Harbour Bakery/2026/Ledger.ods",
      "Harbour Bakery/2026/Ledger.pdf",
      "Dental/Ledger.ods",
    );
    expect(await found(box, "harbour ledger ods")).toEqual(["Harbour Bakery/2026/Ledger.ods"]);
    expect(await found(box, "harbour")).toEqual(["Harbour Bakery"]);
    expect(await found(box, "ods")).toEqual([]);
  });

  test("a number after a word of the name is that of the file, before that of a folder", async () => {
    const sheets = Array.from({ length: 30 }, (_, at) => [
      `Term 2/Algebra/Sheet ${at + 1}.pdf`,
      30 * (30 - at),
    ]);
    const box = withFiles(...sheets, "Term 3/Essay.odt");
    expect((await found(box, "algebra sheet 2"))[0]).toBe("Term 2/Algebra/Sheet 2.pdf");
    expect(await found(box, "essay 3")).toEqual(["Term 3/Essay.odt"]);
  });

  test.each([
    ["cv", "CV.odt"],
    ["坚果", "坚果云.txt"],
    ["云", "坚果云.txt"],
    ["보고", "연간 보고서.hwp"],
    ["lecture 5", "Lecture 05.pdf"],
    ["resume", "Résumé.pdf"],
  ])("%s finds %s", async (text, file) => {
    expect(await found(withFiles(file, "cvs export.txt", "Lecture 15.pdf"), text)).toEqual([file]);
  });

  test.each(["notes.md", "setup.py", "photos.zip", "main.cc", "plan.org"])(
    "%s is the file where it exists, however old, and else an address",
    async (name) => {
      const box = withFiles([`code/a/b/c/d/${name}`, 3000], "code/a/.git/HEAD");
      expect((await box.names(name))[0]).toBe(name);
      expect(await withFiles().names(name)).toEqual([`Open https://${name}`]);
    },
  );

  test("a name that looks like a sum is found, and a sum comes first", async () => {
    const box = withFiles("Tax 2024.pdf", "Letter to Anna.odt", "120 100.txt");
    expect(await box.names("tax 2024")).toEqual(["Tax 2024.pdf"]);
    expect(await box.names("letter to anna")).toEqual(["Letter to Anna.odt"]);
    expect(await box.names("120 + 100")).toEqual(["220", "Copy 220"]);
  });

  test("a name that is not UTF-8 comes back from the index whole", async () => {
    const box = new Sandbox();
    mkdirSync(Buffer.from(`${box.home}/caf\xe9`, "latin1"));
    writeFileSync(Buffer.from(`${box.home}/caf\xe9/menu \xfc`, "latin1"), "");
    box.stub("xdg-open");
    await box.search("menu");
    expect(await box.start().pick("menu")).toBe("Close");
    expect(await box.called("xdg-open")).toEqual([`file://${box.home}/caf%e9/menu%20%fc`]);
  });
});

describe("the order", () => {
  const returns = () =>
    withFiles(...[2019, 2025, 2022].map((year) => [`Tax return ${year}.pdf`, (2026 - year) * 365]));

  test("the newest is first, also when it was saved in place", async () => {
    const box = returns();
    expect(await found(box, "tax return")).toEqual(
      [2025, 2022, 2019].map((year) => `Tax return ${year}.pdf`),
    );
    utimesSync(box.path("Tax return 2019.pdf"), new Date(), new Date());
    expect((await found(box, "tax return"))[0]).toBe("Tax return 2019.pdf");
  });

  test("an old whole name is not crowded out by newer names that start with it", async () => {
    const box = withFiles(
      ["a/report.odt", 30],
      ...Array.from({ length: 200 }, (_, at) => `reportage ${at}.odt`),
    );
    expect((await box.names("report"))[0]).toBe("report.odt");
  });

  test("recent use raises a file, even from outside the roots, unless the history is off", async () => {
    const box = withFiles(["zebra 1.txt", 10], ["x/y/zebra 2.txt", 500], ["../disk/zebra 3.txt", 900]);
    useRecently(box, "../disk/zebra 3.txt", "zebra deleted.txt", "x/y/zebra 2.txt");
    const order = [`${box.root}/disk/zebra 3.txt`, "x/y/zebra 2.txt", "zebra 1.txt"];
    expect(await found(box, "zebra")).toEqual(order);
    box.write(CONFIG, "history = false");
    expect(await found(box, "zebra")).toEqual(order.toReversed());
  });

  test.each([true, false])("with history = %p, a pick is learnt or not", async (history) => {
    const newer = Array.from({ length: 40 }, (_, at) => `Tax return draft ${at}.pdf`);
    const box = withFiles(["Tax return 2019.pdf", 2000], ...newer);
    box.write(CONFIG, `history = ${history}`);
    box.stub("xdg-open");
    const service = box.start();
    expect(await service.pick("tax return 2019")).toBe("Close");
    expect(await box.called("xdg-open")).toEqual([box.path("Tax return 2019.pdf")]);
    await service.exit();
    expect((await box.names("tax"))[0] === "Tax return 2019.pdf").toBe(history);
    expect(box.read(HISTORY).includes("Tax")).toBe(history);
  });

  test("a few letters mean an application, with three documents below it in the same Update", async () => {
    const box = withFiles(...Array.from({ length: 9 }, (_, at) => `zebra ${at}.txt`));
    box.app("viewer", "Zebra Viewer");
    const service = box.start();
    const rows = await service.search("zeb");
    expect(names(rows)).toEqual(["Zebra Viewer", "zebra 0.txt", "zebra 1.txt", "zebra 2.txt"]);
    expect(await service.search("zebra txt")).toHaveLength(8);
    await service.exit();
    expect(service.updates).toHaveLength(2);
  });

  test("a document keeps a place beside many bookmarks, and beside applications that match one word", async () => {
    const box = withFiles("zebra holiday.txt");
    const marks = Array.from({ length: 20 }, (_, at) => [`Zebra ${at}`, `https://a.example/${at}`]);
    chromiumProfile(box, ".config/chromium/Default", marks);
    expect(await box.names("zebra")).toContain("zebra holiday.txt");
    for (let at = 0; at < 10; at++) box.app(`z${at}`, `Zebra ${at}`);
    expect((await box.names("zebra holiday"))[0]).toBe("zebra holiday.txt");
  });

  test("a project's source stands below a document, even when it was just used", async () => {
    const box = withFiles("shop/package.json", "shop/src/invoice.ts", ["Documents/Invoice March.pdf", 30]);
    useRecently(box, "shop/src/invoice.ts");
    expect(await found(box, "invoice")).toEqual(["Documents/Invoice March.pdf", "shop/src/invoice.ts"]);
  });

  test("a folder that is a place shows once", async () => {
    const box = withFiles("Downloads/old downloads.txt");
    expect(await box.names("downloads")).toEqual(["Downloads", "old downloads.txt"]);
  });
});

test("Enter at once opens the file, with no index yet", async () => {
  const box = withFiles("Documents/Recipes/Lasagne.odt");
  box.stub("xdg-open");
  box.start().send({ Search: "lasagne" }, { Activate: 0 });
  expect(await box.called("xdg-open")).toEqual([box.path("Documents/Recipes/Lasagne.odt")]);
});

test("the settings of find hold, for recent files too", async () => {
  const box = withFiles("a/zebra", "a/private/zebra", "b/zebra", "../disk/zebra");
  useRecently(box, "a/private/zebra");
  box.write(".config/user-dirs.dirs", `XDG_DOCUMENTS_DIR="${box.root}/disk"`);
  expect(await found(box, "zebra")).toHaveLength(4);
  box.write(CONFIG, '[find]\nroots = ["~/a"]\nexclude = ["~/a/private"]');
  expect(await found(box, "zebra")).toEqual(["a/zebra"]);
  box.write(CONFIG, '[find]\nexclude = ["private", "b"]');
  expect((await found(box, "zebra")).sort()).toEqual([`${box.root}/disk/zebra`, "a/zebra"]);
});

test("a link to another disk is followed, and a loop is not", async () => {
  const box = withFiles("a/zebra 1", "../disk/zebra 2");
  box.link("a/loop", "..");
  box.link("disk", `${box.root}/disk`);
  box.link("../disk/back", box.home);
  for (const _opening of [1, 2])
    expect((await found(box, "zebra")).sort()).toEqual(["a/zebra 1", "disk/zebra 2"]);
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

  test("that works is searched, and once it is dead its files say so", async () => {
    const box = new Sandbox();
    const service = box.start(...withShare(box, "nas", [], ["zebra.txt"]));
    expect(pathsOf(await service.search("zebra", some))).toEqual(["nas/zebra.txt"]);
    await service.exit();
    const later = box.start(...withShare(box, "nas"));
    expect(names(await later.search("zebra"))).toEqual(["zebra.txt"]);
    expect((await later.ask({ Activate: 0 })).Update[0].name).toBe("~/nas/zebra.txt does not answer");
  });
});
