/** The index of the built-in `documents`: how it follows the disk, and what it survives. */
import { describe, expect, test } from "bun:test";
import { linkSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { found, INDEX, indexFiles, pathsOf, withFiles } from "../support/documents.ts";
import { lacksMounts } from "../support/drives.ts";
import { BINARY, CONFIG, eventually, lacks, names, which } from "../support/sandbox.ts";
import { seeded } from "../support/seeded.ts";

/** A folder that was changed more lately than this is read again whatever its stamp. */
const SETTLING_MS = 50;
const some = (rows) => rows.length > 0;

/** A home that takes several segments. Gives the path of a file in its last folder too. */
function largeHome(folders = 400, filesInEach = 25) {
  const box = withFiles();
  let folder;
  for (let at = 0; at < folders; at++) {
    folder = `Work/${at % 20}/${at}`;
    mkdirSync(box.path(folder), { recursive: true });
    for (let file = 0; file < filesInEach; file++)
      writeFileSync(box.path(`${folder}/item ${at} ${file}.txt`), "");
  }
  box.write(`${folder}/deep/zebra.txt`);
  return { box, last: `${folder}/deep/zebra.txt` };
}

/** One opening, which lasts until the text finds something. */
async function opening(box, text) {
  const service = box.start();
  const rows = await service.search(text, some);
  await service.exit();
  return pathsOf(rows);
}

test("only its owner can read it, and an opening with no change writes nothing", async () => {
  const box = withFiles("a/zebra.txt");
  for (const _opening of [1, 2, 3]) await Bun.sleep(SETTLING_MS).then(() => found(box, "zebra"));
  const statuses = () => indexFiles(box).map((name) => statSync(box.path(`${INDEX}/${name}`)));
  expect(new Set(statuses().map(({ mode }) => mode & 0o777))).toEqual(new Set([0o600]));
  expect(statSync(box.path(INDEX)).mode & 0o777).toBe(0o700);
  const before = statuses().map(({ ino, mtimeMs }) => [ino, mtimeMs]);
  expect(await found(box, "zebra")).toEqual(["a/zebra.txt"]);
  expect(statuses().map(({ ino, mtimeMs }) => [ino, mtimeMs])).toEqual(before);
});

test.skipIf(lacks("strace"))("only a folder that changed is read again", async () => {
  const box = withFiles("Documents/same/a.txt", "Documents/changed/a.txt", "x/y/same/a.txt");
  await Bun.sleep(SETTLING_MS);
  await found(box, "zebra");
  box.write("Documents/changed/zebra.txt");
  const args = ["-f", "-y", "-e", "trace=getdents64", BINARY, "search", "zebra"];
  const { stdout, stderr } = await box.run(args, { binary: which("strace") });
  expect(stdout).toContain("zebra.txt");
  expect(stderr).toContain("Documents/changed");
  expect(stderr).not.toContain("/same");
});

test("a file just saved is in the next opening's first Update, and a deleted one is never shown", async () => {
  const box = withFiles("Downloads/zebra 1", "Documents/a/b/zebra 2");
  const service = box.start();
  expect((await service.names("zebra")).sort()).toEqual(["zebra 1", "zebra 2"]);
  rmSync(box.path("Downloads/zebra 1"));
  expect(await service.names("zebra")).toEqual(["zebra 2"]);
  service.send("Close");
  for (const file of ["Desktop/zebra 3", "Documents/a/b/zebra 4"]) box.write(file);
  expect((await service.names("zebra")).sort()).toEqual(["zebra 2", "zebra 3", "zebra 4"]);
  await service.exit();
  box.write("Downloads/cv.pdf");
  expect(await box.start().names("cv")).toEqual(["cv.pdf"]);
});

test("so it is after an opening that was closed at once", async () => {
  const box = withFiles("zebra 1");
  const service = box.start();
  await service.ask({ Search: "" }, "Close");
  await Bun.sleep(4 * SETTLING_MS);
  box.write("Downloads/zebra 2");
  expect(await service.names("zebra")).toContain("zebra 2");
});

test("a frontend that never closes the launcher still sees a new file", async () => {
  const box = withFiles("zebra 1");
  const service = box.start();
  await service.search("zebra");
  box.write("zebra 2");
  await eventually(async () => (await service.names("zebra")).includes("zebra 2"));
});

test("after any changes it finds what is on the disk, and keeps to a few files", async () => {
  const [box, below, files] = [withFiles(), seeded(23), new Set()];
  const service = box.start(["--max-search", "100"]);
  const anyFolder = () => Array.from({ length: 1 + below(3) }, () => "abc"[below(3)]).join("/");
  for (let round = 0; round < 30; round++) {
    const [folder, moved] = [anyFolder(), `moved${round}`];
    const change = box.has(folder) ? below(4) : 0;
    if (change === 1) rmSync(box.path(folder), { recursive: true });
    if (change === 2) renameSync(box.path(folder), box.path(moved));
    for (const file of change === 1 || change === 2 ? [...files] : []) {
      if (!file.startsWith(`${folder}/`)) continue;
      files.delete(file);
      if (change === 2) files.add(file.replace(folder, moved));
    }
    files.add(box.write(`${anyFolder()}/zebra ${round}`).slice(box.home.length + 1));
    expect(pathsOf(await service.search("zebra")).sort()).toEqual([...files].sort());
    await Bun.sleep(SETTLING_MS / 2);
    service.send("Close");
  }
  await service.exit();
  expect((await found(box, "zebra")).sort()).toEqual([...files].sort());
  expect(indexFiles(box).length).toBeLessThan(12);
});

describe("a large home", () => {
  test("is indexed by openings that are each killed once they have saved something", async () => {
    const { box, last } = largeHome();
    const list = () => box.read(`${INDEX}/list`);
    const isComplete = () =>
      indexFiles(box).some((name) => box.read(`${INDEX}/${name}`).includes("zebra.txt"));
    await eventually(async () => {
      const [service, before] = [box.start(), list()];
      await service.search("");
      await eventually(() => list() !== before || isComplete());
      service.child.kill("SIGKILL");
      await service.child.exited;
      return isComplete();
    });
    expect(await opening(box, "zebra")).toEqual([last]);
    expect(await opening(box, "item 0 0")).toContain("Work/0/0/item 0 0.txt");
  });

  test("keeps the file with a name of its own in a folder of too many", async () => {
    const { box } = largeHome(1, 30_000);
    for (const name of ["Yak", "Gnu", "Emu"]) box.write(`Work/0/0/${name} herd.txt`);
    expect(await opening(box, "herd")).toHaveLength(3);
  });

  test("takes so many of a folder's files as have 300,000 words, and the next folder whole", async () => {
    // Each letter of a script without spaces starts a word, also in the folders above a file.
    const letters = (from) => String.fromCodePoint(...Array.from({ length: 80 }, (_, at) => from + at));
    const folder = `Work/${[0x4e00, 0x4f00, 0x5000, 0x5100].map(letters).join("/")}`;
    const files = Array.from({ length: 1000 }, (_, at) => `${folder}/scan ${1000 + at}.txt`);
    const box = withFiles(...files, `${folder}/Yak herd.txt`, `${folder}/More/Gnu herd.txt`);
    const service = box.start();
    expect(names(await service.search("gnu herd", some))).toEqual(["Gnu herd.txt"]);
    expect(await service.names("yak herd")).toEqual(["Yak herd.txt"]);
    await service.exit();
    const stored = indexFiles(box).map((name) => readFileSync(box.path(`${INDEX}/${name}`), "latin1"));
    expect(stored.join("").match(/scan \d+\.txt/g).length).toBeWithin(900, 940);
  });

  test("offers a folder whose list of names is too large, but does not read it", async () => {
    const box = withFiles("Work/Yak herd/Gnu herd.txt");
    const folder = box.path("Work/Yak herd");
    for (let at = 0; at < 50_000; at++)
      linkSync(`${folder}/Gnu herd.txt`, `${folder}/${`.${at}`.padEnd(255, "x")}`);
    // Some file systems, such as tmpfs, give a folder's size by its number of names.
    const isRead = statSync(folder).size <= 12 * 2 ** 20;
    const service = box.start();
    expect(names(await service.search("herd", some)).includes("Gnu herd.txt")).toBe(isRead);
    await service.exit();
    expect(box.log.includes("its list of names is larger than the limit")).toBe(!isRead);
  });

  test("follows more .gitignore files than it keeps in memory", async () => {
    const box = withFiles("Work/0/a/b/zebra kept.txt");
    const patterns = Array.from({ length: 1999 }, (_, at) => `name${at}\n`).join("");
    for (let at = 0; at < 12; at++) {
      box.write(`Work/${at}/.gitignore`, `${patterns}zebra.txt`);
      box.write(`Work/${at}/a/zebra.txt`);
    }
    expect(await opening(box, "zebra")).toEqual(["Work/0/a/b/zebra kept.txt"]);
  });

  test("is indexed by two services at once, and a change deep in it is noticed", async () => {
    const { box, last } = largeHome();
    expect(await Promise.all([opening(box, "zebra"), opening(box, "zebra")])).toEqual([[last], [last]]);
    box.write("Work/7/207/yak.txt");
    expect(await opening(box, "yak")).toEqual(["Work/7/207/yak.txt"]);
    expect(await opening(box, "zebra")).toEqual([last]);
    box.write("Downloads/cv.pdf");
    expect(await opening(box, "cv")).toEqual(["Downloads/cv.pdf"]);
    expect(box.log).not.toContain("documents");
  });
});

const DAMAGE = {
  emptied: () => "",
  "cut off": (bytes) => bytes.subarray(0, bytes.length >> 1),
  "changed in one letter": (bytes) =>
    Buffer.from(bytes.toString("latin1").replace(/zebra|\d/, "7ebra"), "latin1"),
  overwritten: (bytes) => bytes.fill(0xff),
};

test.each(Object.keys(DAMAGE))(
  "an index that is %s is made anew, and harms no running service",
  async (how) => {
    const box = withFiles("a/zebra.txt");
    await Bun.sleep(SETTLING_MS);
    await found(box, "zebra");
    const running = box.start();
    await running.search("zebra");
    for (const isList of [false, true]) {
      for (const name of indexFiles(box).filter((name) => (name === "list") === isList)) {
        const path = box.path(`${INDEX}/${name}`);
        if (box.has(path)) writeFileSync(path, DAMAGE[how](readFileSync(path)));
      }
      expect(await found(box, "zebra")).toEqual(["a/zebra.txt"]);
      expect(await running.names("zebra")).toEqual(["zebra.txt"]);
    }
  },
);

test("a cache that cannot be written costs only the saving", async () => {
  const box = withFiles("zebra.txt", INDEX);
  expect(await found(box, "zebra")).toEqual(["zebra.txt"]);
});

test.skipIf(lacksMounts())("so does a full disk", async () => {
  const { box, last } = largeHome(20);
  const cache = box.path(".cache");
  mkdirSync(cache, { recursive: true });
  const script = `${which("mount")} -t tmpfs -o size=8k none "$1" && "$0" search zebra && exec "$0" search zebra`;
  const asRoot = process.getuid() === 0 ? [] : ["--user", "--map-root-user"];
  const args = [...asRoot, "--mount", which("sh"), "-c", script, BINARY, cache];
  const { stdout, status } = await box.run(args, { binary: which("unshare") });
  expect([status, stdout.split(last).length - 1]).toEqual([0, 2]);
});

describe("turning it off removes the index", () => {
  async function indexed() {
    const box = withFiles("zebra.txt");
    await found(box, "zebra");
    expect(indexFiles(box)).toContain("list");
    return box;
  }

  test("by the command", async () => {
    const box = await indexed();
    await box.run(["plugins", "disable", "documents"]);
    expect(box.has(INDEX)).toBe(false);
  });

  test.each([true, false])("by the setting, with a service running: %p", async (isRunning) => {
    const box = await indexed();
    const running = isRunning && box.start();
    if (running) await running.search("zebra").then(() => running.send("Close"));
    box.write(CONFIG, 'disabled = ["documents"]');
    const service = running || box.start();
    await service.search("");
    await eventually(() => !box.has(INDEX));
    expect(names(await service.search("zebra"))).toEqual([]);
    await service.exit();
    expect(box.has(INDEX)).toBe(false);
  });
});
