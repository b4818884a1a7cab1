/** `files`, `find` and `recent`. */
import { describe, expect, test } from "bun:test";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { CONFIG, names, Sandbox } from "../support/sandbox.ts";

const ODD_NAME = 'it\'s "a" $(x) `y`;.txt';
const XBEL = ".local/share/recently-used.xbel";

function withFiles(...paths) {
  const box = new Sandbox();
  for (const path of paths) box.write(path);
  return box;
}

function xbel(...bookmarks) {
  const entries = bookmarks.map(
    ([
      href,
      day,
      more = "",
    ]) => `<bookmark href="${Bun.escapeHTML(href)}" added="2020-01-01T00:00:00Z" modified="2024-01-0${day}T10:00:00.5Z">
      <info><metadata owner="http://freedesktop.org"><mime:mime-type type="application/x-stored"/>${more}</metadata></info></bookmark>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<xbel version="1.0" xmlns:mime="m" xmlns:bookmark="b">${entries.join("\n")}</xbel>`;
}

describe.each(["~/docs/it", "find it's", "recent it's"])("the row for %s", (text) => {
  async function setUp() {
    const box = withFiles(`docs/${ODD_NAME}`);
    const path = box.path(`docs/${ODD_NAME}`);
    box.write(XBEL, xbel([Bun.pathToFileURL(path).href, 1]));
    const service = box.start();
    expect(names(await service.search(text, (rows) => rows.length > 0))).toEqual([ODD_NAME]);
    return { box, path, service };
  }

  test("opens, shows its folder, and copies its path", async () => {
    const { box, path, service } = await setUp();
    box.stub("xdg-open");
    const copied = box.clipboard();
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(await box.called("xdg-open")).toEqual([path]);
    await service.choose(0, "Open containing folder");
    expect(await box.called("xdg-open", 1)).toEqual([box.path("docs")]);
    await service.choose(0, "Copy path");
    expect(await copied()).toBe(path);
  });

  test("Tab fills in its path, which lists the same choices as rows", async () => {
    const { box, path, service } = await setUp();
    box.stub("xdg-open");
    const copied = box.clipboard();
    const { Fill } = await service.ask({ Complete: 0 });
    expect(Fill).toBe(`~/docs/${ODD_NAME}`);
    expect(await service.names(Fill)).toEqual([ODD_NAME, "Open containing folder", "Copy path"]);
    await service.pick(Fill, "Open containing folder");
    expect(await box.called("xdg-open")).toEqual([box.path("docs")]);
    await service.pick(Fill, "Copy path");
    expect(await copied()).toBe(path);
  });

  test("says what to install, and falls back on gio", async () => {
    const { box, path, service } = await setUp();
    expect((await service.ask({ Activate: 0 })).Update[0].name).toContain("install xdg-utils");
    box.stub("gio");
    await service.pick(text);
    expect(await box.called("gio")).toEqual(["open", path]);
  });
});

describe("files", () => {
  test("the very name that was typed is first, with its choices", async () => {
    const box = withFiles("A.txt", "a-txt", "a.txt");
    expect(await box.names("~/a.txt")).toEqual([
      "a.txt",
      "Open containing folder",
      "Copy path",
      "A.txt",
      "a-txt",
    ]);
  });

  test("Tab goes into folders whose names are not UTF-8, and tells apart two that look alike", async () => {
    const box = new Sandbox();
    const bytes = (path) => Buffer.from(box.path(path), "latin1");
    for (const folder of ["caf\xe8/th\xe9", "caf\xe9/th\xe9"]) {
      mkdirSync(bytes(folder), { recursive: true });
      writeFileSync(bytes(`${folder}/men\xfc`), "");
    }
    box.stub("xdg-open");
    const service = box.start();
    await service.search("~/caf");
    for (const id of [1, 0, 0]) await service.search((await service.ask({ Complete: id })).Fill);
    expect(names(service.updates.at(-1))).toEqual(["men\ufffd", "Open containing folder", "Copy path"]);
    await service.ask({ Activate: 0 });
    expect(await box.called("xdg-open")).toEqual([`file://${box.home}/caf%e9/th%e9/men%fc`]);
    await service.ask({ Activate: 1 });
    expect(await box.called("xdg-open", 1)).toEqual([`file://${box.home}/caf%e9/th%e9`]);
  });

  test("natural order, paths to copy, icons, and dotfiles only after a dot", async () => {
    const box = withFiles("d/file10.txt", "d/File2.png", "d/.hidden", "d/a.hidden", "d/sub/x");
    box.write("d/big.pdf", "");
    const service = box.start();
    expect(
      (await service.search("~/d/")).map(({ name, description, icon }) => [name, description, icon.Mime]),
    ).toEqual([
      ["a.hidden", box.path("d/a.hidden"), "text/plain"],
      ["big.pdf", box.path("d/big.pdf"), "application/pdf"],
      ["File2.png", box.path("d/File2.png"), "image/png"],
      ["file10.txt", box.path("d/file10.txt"), "text/plain"],
      ["sub", box.path("d/sub"), "inode/directory"],
    ]);
    expect((await service.names("~/d/."))[0]).toBe(".hidden");
    expect(await service.names(`${box.home}/d/.hid`)).toEqual([".hidden", "a.hidden"]);
    expect(await service.names("~/missing/")).toEqual([]);
  });

  test("the best match first, Complete goes into a folder, and no listing is stale", async () => {
    const box = withFiles("undocumented", "my docs/x", "Documents/a");
    const service = box.start();
    expect(await service.names("~/doc")).toEqual(["Documents", "my docs", "undocumented"]);
    expect(await service.ask({ Complete: 0 })).toEqual({ Fill: "~/Documents/" });
    expect(await service.names("~/Documents/")).toEqual(["a"]);
    box.write("Documents/b");
    expect(await service.names("~/Documents/")).toEqual(["a", "b"]);
    expect(await service.names("~/docuemnts")).toEqual(["Documents"]);
  });
});

describe("find", () => {
  const paths = async (box, text, args) =>
    (await box.search(`find ${text}`, {}, args)).map((row) => row.description);

  test("the best rows come first, folders too", async () => {
    const box = withFiles(
      "code/shop/index.js",
      "code/shop/shop-api.js",
      "workshop.txt",
      "a/b/c/old-shop.md",
      "other.txt",
    );
    expect(await paths(box, "shop")).toEqual([
      "~/code/shop",
      "~/code/shop/shop-api.js",
      "~/a/b/c/old-shop.md",
      "~/workshop.txt",
      "~/code/shop/index.js",
    ]);
    expect(await paths(box, "index shop")).toEqual(["~/code/shop/index.js"]);
    expect(await paths(box, "code/index")).toEqual(["~/code/shop/index.js"]);
    expect(await paths(box, "~/code index")).toEqual(["~/code/shop/index.js"]);
    expect(await paths(box, `${box.home}/other`)).toEqual(["~/other.txt"]);
    expect(await paths(box, "wrokshop")).toEqual(["~/workshop.txt"]);
    expect(await paths(box, "home")).toEqual([]);
  });

  test("a deep exact name beats many shallow partial ones", async () => {
    const box = withFiles("a/b/c/d/report.odt", ...Array.from({ length: 400 }, (_, at) => `report${at}.odt`));
    expect((await paths(box, "report"))[0]).toBe("~/a/b/c/d/report.odt");
    expect(await paths(box, "report")).toHaveLength(100);
    expect(await paths(box, "report", ["--max-files", "30"])).toHaveLength(30);
    expect(await paths(box, "report", ["--max-search", "5", "--max-files", "30"])).toHaveLength(5);
  });

  test("globs, case and accents", async () => {
    const box = withFiles("tax/Résumé.PDF", "a.pdf", "a.pdf.bak", "tax/[x].txt");
    expect(await paths(box, "*.pdf")).toEqual(["~/a.pdf", "~/tax/Résumé.PDF"]);
    expect(await paths(box, "*.pdf tax")).toEqual(["~/tax/Résumé.PDF"]);
    expect(await paths(box, "resume")).toEqual(["~/tax/Résumé.PDF"]);
    expect(await paths(box, "[x]*")).toEqual(["~/tax/[x].txt"]);
  });

  test("what is skipped, and links", async () => {
    const box = withFiles(
      ".secret/hit",
      "p/node_modules/hit",
      "p/build/hit",
      "p/hit.log",
      "p/sub/hit.log",
      "p/hit",
      "../disk/hit",
    );
    box.write("p/.gitignore", "build/\n*.log\n");
    box.write("p/sub/.gitignore", "!hit.log\n");
    box.write(".gitignore", "*\n");
    box.link("p/loop", "..");
    box.link("self", "self");
    box.link("disk", `${box.root}/disk`);
    box.link("../disk/back", box.home);
    expect(await paths(box, "hit")).toEqual(["~/disk/hit", "~/p/hit", "~/p/sub/hit.log"]);
  });

  test("roots and exclusions are settings", async () => {
    const box = withFiles("a/hit", "a/old/hit", "a/x/hit.tmp", "b/hit", "../disk/hit");
    box.write(
      CONFIG,
      `[find]\nroots = ["~/a", "${box.root}/disk", "/missing"]\nexclude = ["~/a/old", "*.tmp"]`,
    );
    expect((await paths(box, "hit")).sort()).toEqual([`${box.root}/disk/hit`, "~/a/hit"]);
  });

  test("the walk is reused until Close, but a deleted file is never shown", async () => {
    const box = withFiles("hit1", "hit2");
    const service = box.start();
    await service.search("find hit", (rows) => rows.length === 2);
    box.write("hit3");
    rmSync(box.path("hit1"));
    expect(await service.names("find hit")).toEqual(["hit2"]);
    service.send("Close");
    expect(names(await service.search("find hit", (rows) => rows.length > 1))).toEqual(["hit2", "hit3"]);
  });
});

describe("recent", () => {
  test("newest first, by decoded name, without deleted or private files", async () => {
    const box = withFiles("old résumé.odt", "résumé.pdf", "private", "other");
    const uri = (name) => Bun.pathToFileURL(box.path(name)).href;
    box.write(
      XBEL,
      xbel(
        [uri("résumé.pdf"), 1],
        [uri("old résumé.odt"), 3],
        [uri("gone"), 5],
        [uri("private"), 5, "<bookmark:private/>"],
        ["sftp://host/far%20away", 2],
        [uri("other"), 4],
      ),
    );
    expect(await box.names("recent ")).toEqual(["other", "old résumé.odt", "far away", "résumé.pdf"]);
    expect(await box.search("recent resume")).toMatchObject([
      { name: "old résumé.odt", icon: { Mime: "application/x-stored" } },
      { name: "résumé.pdf" },
    ]);
  });

  test.each([
    ["a control character as GLib writes it", "<title>&#x1b;[0m&#7;</title>", ["c", "b", "a"]],
    ["a bare ampersand", "<title>R&D</title>", ["c", "a"]],
    ["a raw control character", "<title>\x1b</title>", ["c", "a"]],
    ["an element that is never closed", "<title>", ["c", "a"]],
  ])("%s costs at most its own entry", async (_fault, text, left) => {
    const box = new Sandbox();
    box.write(XBEL, xbel(["ftp://h/a", 1], ["ftp://h/b", 2, text], ["ftp://h/c", 3]));
    expect(await box.names("recent ")).toEqual(left);
  });

  test("a list that is cut off keeps its whole entries", async () => {
    const box = new Sandbox();
    const text = xbel(["ftp://h/a", 1], ["ftp://h/b", 2]).slice(0, -30);
    box.write(XBEL, text.replace("<bookmark ", '<bookmark href="ftp://h/bare"/><bookmark '));
    expect(await box.names("recent ")).toEqual(["a", "bare"]);
  });

  test("a missing list and a broken one say so", async () => {
    const box = new Sandbox();
    expect(await box.names("recent ")).toEqual(["No recent documents"]);
    box.write(XBEL, "<xbel><bookmark");
    expect((await box.names("recent "))[0]).toStartWith("Cannot read");
  });
});

test.each(["~/caf", "find menu"])(
  "a name that is not UTF-8 is listed by %s, and opened by its URI",
  async (text) => {
    const box = new Sandbox();
    const folder = Buffer.from(`${box.home}/caf\xe9`, "latin1");
    mkdirSync(folder);
    writeFileSync(Buffer.concat([folder, Buffer.from("/menu")]), "");
    box.stub("xdg-open");
    expect(await box.start().pick(text)).toBe("Close");
    expect((await box.called("xdg-open"))[0]).toStartWith(`file://${box.home}/caf%e9`);
  },
);
