/** Files that are built to cost the most: each is refused with its cause, or read in one pass. */
import { expect, test } from "bun:test";
import { parseDesktopEntry } from "../../src/formats/desktop-entry.ts";
import { endOfString, limitValues } from "../../src/formats/json.ts";
import { decodeText } from "../../src/formats/text.ts";
import { found, withFiles } from "../support/documents.ts";
import { CONFIG, HISTORY, names, Sandbox } from "../support/sandbox.ts";

const RECENT = ".local/share/recently-used.xbel";
const nested = (open, close, levels) => open.repeat(levels) + close.repeat(levels);
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");
const doctor = async (box) => (await box.run(["doctor"])).stdout;

test.each([
  [RECENT, nested("<a>", "</a>", 140_000), "its elements are nested too deeply"],
  [".local/share/user-places.xbel", nested("<a>", "</a>", 140_000), "its elements are nested too deeply"],
  [".local/share/gnome-shell/application_state", nested("<a>", "</a>", 140_000), "nested too deeply"],
  [RECENT, `<a>${"<a/>".repeat(300_000)}</a>`, "an element larger than the limit of 1048576 characters"],
  [RECENT, Buffer.alloc(100_001, 0xe9), "it is not UTF-8, and has more than the limit of 100000 characters"],
  [HISTORY, nested("[", "]", 600_000), "more than the limit of 500000 values"],
  [CONFIG, `a = ${nested("[", "]", 100_000)}`, "nesting depth of 500"],
  [
    ".config/cosmic/com.system76.CosmicFiles/v1/favorites",
    nested("[", "]", 100_000),
    "deeper than 64 levels",
  ],
  [".config/chromium/Default/Bookmarks", nested('{"a":', "}", 100_000), "deeper than 1000 levels"],
  [".config/chromium/Default/Bookmarks", Buffer.alloc(2 ** 24 + 1, 0xe9), "it is not UTF-8, and larger than"],
])("doctor names the cause for %s (%#)", async (file, content, cause) => {
  const box = new Sandbox();
  box.write(file, content);
  expect(await doctor(box)).toContain(cause);
});

test("a huge or deep entry of the recent list costs only itself", async () => {
  const box = new Sandbox();
  const entry = (name, inside) => `<bookmark href="file://${box.write(name)}">${inside}</bookmark>`;
  const [huge, deep] = ["<a/>".repeat(300_000), nested("<a>", "</a>", 140_000)];
  box.write(RECENT, `<xbel>${entry("a.txt", huge)}${entry("b.txt", deep)}${entry("c.txt", "")}</xbel>`);
  expect(await box.names("recent txt")).toEqual(["c.txt"]);
});

test.each([
  ['["z",1],', 120_000],
  ["[],", 2_500_000],
])("a history with one huge pick of %s costs no first answer", async (text, count) => {
  const box = new Sandbox();
  box.app("zebra", "Zebra");
  box.write(HISTORY, `{"version":1,"picks":[{"key":"a","texts":[${text.repeat(count)}[]]}]}`);
  expect(await box.names("z")).toEqual(["Zebra"]);
});

test("what the XML parser quotes is cut short", async () => {
  const box = new Sandbox();
  box.write(RECENT, "x".repeat(100_000));
  const [row] = await box.search("recent a");
  expect(row.description).toMatch(/^XML Parse error.{0,200}$/);
});

test.each([".config/gtk-3.0/bookmarks", ".config/user-dirs.dirs"])(
  "%s has 30 mistakes reported",
  async (file) => {
    const box = new Sandbox();
    box.write(file, "wrong\n".repeat(1000));
    const report = await doctor(box);
    expect([30, 31].map((line) => report.includes(`${file}:${line}`))).toEqual([true, false]);
  },
);

test.each([
  [2000, []],
  [2001, ["Work/zebra.txt"]],
])("a .gitignore of %d patterns leaves %p", async (count, left) => {
  const box = withFiles("Work/zebra.txt");
  box.write("Work/.gitignore", `# Notes do not count.\n\n${lines(count - 1, (at) => `*.${at}`)}zebra.txt\n`);
  expect(await found(box, "zebra")).toEqual(left);
  expect(box.log.includes("more than the limit of 2000 patterns")).toBe(left.length > 0);
});

test("a chain of MIME types is followed for 100 of them", async () => {
  const box = withFiles("a.txt");
  box.write(".local/share/mime/globs2", "50:a/0:*.txt\n");
  box.write(
    ".local/share/mime/subclasses",
    lines(200, (at) => `a/${at} a/${at + 1}`),
  );
  box.app("near", { Name: "Near", Exec: "run %f", MimeType: "a/99;" });
  box.app("far", { Name: "Far", Exec: "run %f", MimeType: "a/100;" });
  expect((await box.names("~/a.txt")).filter((name) => name.startsWith("Open with"))).toEqual([
    "Open with Near",
  ]);
});

test("an entry has its first 200 actions", async () => {
  const box = new Sandbox();
  const more = lines(
    201,
    (at) => `[Desktop Action ${at}]\nName=${at < 199 ? "Other" : "Stripe"} ${at}\nExec=run ${at}`,
  );
  box.app("zebra", { Name: "Zebra", Actions: Array.from({ length: 201 }, (_, at) => at).join(";"), more });
  expect((await box.names("zebra stripe")).join().match(/Stripe \d+/g)).toEqual(["Stripe 199"]);
});

test("JSON of too many values is refused with a row", async () => {
  const box = new Sandbox();
  box.stub("clipman");
  box.write(".local/share/clipman.json", nested("[", "]", 500_001));
  box.scriptPlugin(
    "deep",
    `#!/bin/sh\nprintf '{"results":'; cat '${box.path(".local/share/clipman.json")}'`,
    {
      execution: 'output_format = "json"',
    },
  );
  for (const text of ["clip a", "deep a"])
    expect(JSON.stringify(await box.search(text))).toContain("more than the limit of 500000 values");
});

test("what stands in a JSON text is no value", () => {
  const json = Buffer.from(JSON.stringify(["\\", '",['.repeat(300_000)]));
  expect(limitValues(json)).toBe(json);
  expect([1, 6].map((start) => endOfString(json, start))).toEqual([4, json.length - 2]);
});

test("a huge title costs a Chromium bookmark only its title", async () => {
  const box = new Sandbox();
  const children = [{ name: "a ".repeat(600_000), url: "https://zebra.example/" }];
  box.write(".config/chromium/Default/Bookmarks", JSON.stringify({ roots: { other: { children } } }));
  expect(names(await box.search("bm zebra"))).toEqual(["zebra.example"]);
});

test("a run of carriage returns is so many lines, or with a line feed one", () => {
  expect(decodeText(Buffer.from("a\r\r\nb\r\rc\r\n\n"))).toBe("a\nb\n\nc\n\n");
  expect(decodeText(Buffer.alloc(1_000_000, "\r"))).toBe("\n".repeat(1_000_000));
});

test("a file of many groups keeps each, and joins one that comes twice", () => {
  const groups = parseDesktopEntry(`${lines(50_000, (at) => `[${at}]\nA=${at}`)}[7]\nB=again`);
  expect([groups.size, groups.get("7").get("A"), groups.get("7").get("B")]).toEqual([50_000, "7", "again"]);
});
