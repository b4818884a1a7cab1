/** The managers whose own databases we read. */
import { Database } from "bun:sqlite";
import { describe, expect, test } from "bun:test";
import { mkdirSync, readFileSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { NASTY, names, onCleanUp, Sandbox } from "../support/sandbox.ts";

const APPLET = "cosmic-ext-applet-clipboard-manager";
const databaseIn = (cache, owner = "cosmic_utils") =>
  `${cache}/${APPLET}/io.github.${owner}.${APPLET}-db-7.sqlite`;
const DATABASE = databaseIn(".cache");
const RINGBOARD = ".local/share/clipboard-history";
const PNG = Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), Buffer.alloc(2_000_000, "\0ab")]);
const LONG = `Long déjà vu ${"x".repeat(100_000)} end`;

/** An entry is a text, an image, or its contents by type. The database stays open, with its rows in the log. */
function applet(box, entries, file = DATABASE) {
  mkdirSync(dirname(box.path(file)), { recursive: true });
  const db = new Database(box.path(file));
  onCleanUp(() => db.close());
  db.run(`PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON;
    CREATE TABLE ClipboardEntries (id INTEGER PRIMARY KEY, creation INTEGER);
    CREATE TABLE ClipboardContents (id INTEGER NOT NULL REFERENCES ClipboardEntries ON DELETE CASCADE,
      mime TEXT NOT NULL, content BLOB NOT NULL, PRIMARY KEY (id, mime))`);
  db.transaction(() => {
    for (const [at, entry] of entries.entries()) {
      const id = 1_770_000_000_000 + at;
      db.query("INSERT INTO ClipboardEntries VALUES (?, ?)").run(id, id);
      const asText = { "text/html": "<b>markup</b>", "text/plain;charset=utf-8": entry };
      const contents =
        typeof entry === "string"
          ? asText
          : Buffer.isBuffer(entry)
            ? { "text/html": "<img>", "image/png": entry }
            : entry;
      for (const [mime, content] of Object.entries(contents))
        db.query("INSERT INTO ClipboardContents VALUES (?, ?, ?)").run(id, mime, Buffer.from(content));
    }
  })();
  return db;
}

/** `main` is by slot, with `undefined` for an empty one, and `next` is the slot that would be written next. */
function ringboard(box, main, { next = main.length, favourites = [] } = {}) {
  const rooms = [4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096];
  const buckets = rooms.map(() => []);
  for (const [ring, [name, entries]] of Object.entries({ favorites: favourites, main }).entries()) {
    const slots = entries.map((entry, slot) => {
      if (entry === undefined) return 0;
      const bytes = Buffer.from(entry);
      if (typeof entry !== "string" || bytes.length >= 4096) {
        box.write(`${RINGBOARD}/direct/${String(ring * 2 ** 32 + slot).padStart(13, "0")}`, bytes);
        return 2 ** 31;
      }
      const at = rooms.findIndex((room) => bytes.length <= room);
      return (buckets[at].push(Buffer.concat([bytes], rooms[at])) - 1) * 4096 + bytes.length;
    });
    box.write(
      `${RINGBOARD}/${name}.ring`,
      Uint32Array.from([0x32184d, ring ? next : slots.length, ...slots]),
    );
  }
  for (const [at, room] of rooms.entries())
    box.write(
      `${RINGBOARD}/buckets/(${rooms[at - 1] ?? 0}, ${room}${room === 4096 ? ")" : "]"}`,
      Buffer.concat(buckets[at]),
    );
}

const listed = (box) => box.names("clip ", {}, ["--max-search", "50"]);

describe.each([
  ["COSMIC's clipboard applet", applet],
  ["Ringboard", ringboard],
])("%s", (manager, fill) => {
  test("lists the newest first, and doctor names it", async () => {
    const box = new Sandbox();
    fill(box, ["old invoice", PNG, NASTY, "new invoice"]);
    expect(await listed(box)).toEqual(["new invoice", NASTY, "[Image] png", "old invoice"]);
    expect(await box.names("clip INV")).toEqual(["new invoice", "old invoice"]);
    expect((await box.run(["doctor"])).stdout).toContain(`clipboard history: 4 in ${manager}`);
  });

  test.each([
    ["short", "short\n\ttext №", "text/plain"],
    ["deja", LONG, "text/plain"],
    ["image", PNG, "image/png"],
  ])("Enter on %s copies the whole entry", async (text, entry, type) => {
    const box = new Sandbox();
    fill(box, ["before", entry, "after"]);
    const copied = box.clipboard();
    expect(await box.start().pick(`clip ${text}`)).toBe("Close");
    await copied();
    expect(readFileSync(`${box.root}/clipboard`).equals(Buffer.from(entry))).toBe(true);
    expect(box.calls("wl-copy")).toEqual([["--type", type]]);
  });

  test("the oldest of 10,000 entries is found", async () => {
    const box = new Sandbox();
    fill(box, ["needle", ...Array.from({ length: 9999 }, (_, at) => `entry ${at}`)]);
    expect(names(await box.start().search("clip need", (rows) => rows.length > 0))).toEqual(["needle"]);
  });
});

test("the applet's order is that of the last copy, and a password manager's entry is left out", async () => {
  const box = new Sandbox();
  const secret = { "text/plain": "hunter2", "x-kde-passwordManagerHint": "secret" };
  const db = applet(box, ["again", { STRING: "x11" }, secret, { "application/x-own": "own" }, "last"]);
  db.run("UPDATE ClipboardEntries SET creation = creation + 100 WHERE id = 1770000000000");
  expect(await listed(box)).toEqual(["again", "last", "x11"]);
});

test.each(["cosmic_utils", "wiiznokes"])("the applet is found as the Flatpak of %s", async (owner) => {
  const box = new Sandbox();
  applet(box, ["boxed"], databaseIn(`.var/app/io.github.${owner}.${APPLET}/cache`, owner));
  expect(await listed(box)).toEqual(["boxed"]);
});

test("Ringboard's ring is followed round, past removed entries, to its favourites", async () => {
  const box = new Sandbox();
  const sized = [1, 4, 5, 2048, 2049, 4095, 4096].map((length) => "y".repeat(length));
  ringboard(box, ["c", "d", "a", undefined, Buffer.from([1, 0, 2]), "b"], { next: 2, favourites: sized });
  const shown = (text) => (text.length > 100 ? `${text.slice(0, 100)}…` : text);
  expect(await listed(box)).toEqual(["d", "c", "b", "a", ...sized.reverse().map(shown)]);
});

test("an entry that has been replaced since the list was made is not copied", async () => {
  const [first, second] = [new Sandbox(), new Sandbox()];
  const db = applet(first, [LONG]);
  ringboard(second, [LONG]);
  const replacements = [
    [first, () => db.run("DELETE FROM ClipboardEntries")],
    [second, () => ringboard(second, [`Another ${LONG}`])],
  ];
  for (const [box, replace] of replacements) {
    box.clipboard();
    const service = box.start();
    await service.search("clip long", (rows) => rows.length > 0);
    replace();
    expect((await service.ask({ Activate: 0 })).Update[0].name).toContain("no longer has this entry");
    expect(box.calls("wl-copy")).toEqual([]);
  }
});

test.each([
  ["db-7.sqlite: it is not an SQLite database", (box) => box.write(DATABASE, "hunter2")],
  ["a version of the applet", (box) => applet(box, ["hunter2"]).run("DROP TABLE ClipboardContents")],
  ["the limit of 50000 entries", (box) => applet(box, Array(50_001).fill({}))],
  ["main.ring: it is damaged", (box) => box.write(`${RINGBOARD}/main.ring`, "hunter2 hunter2")],
  [
    "main.ring: it is larger than the limit",
    (box) => truncateSync(box.write(`${RINGBOARD}/main.ring`), 2 ** 30),
  ],
])("a bad file is named and never quoted: %s", async (cause, prepare) => {
  const box = new Sandbox();
  prepare(box);
  const said = JSON.stringify(await box.search("clip "));
  expect(said).toContain(cause);
  expect(said + box.log).not.toContain("hunter2");
});
