/** The index, and the check that follows an answer. */
import { expect, test } from "bun:test";
import {
  appendFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { BINARY, CONFIG, eventually, lacks, names, Sandbox, which } from "../support/sandbox.ts";

const INDEX = ".cache/pop-launcher/index";

/** A machine whose index is written and true. */
async function indexed() {
  const box = new Sandbox();
  const paths = ["Zebra", "Zebu", "Yak"].map((name) => box.app(name.toLowerCase(), name));
  // Files that have only just changed are not trusted to the index.
  await Bun.sleep(50);
  await box.search("zeb");
  return { box, paths };
}

/** The calls on paths and open files that the main thread makes while `work` drives the service. */
async function traced(box, work) {
  const trace = `${box.root}/trace`;
  const args = ["-o", trace, "-e", "trace=%file,%stat,%fstat,pread64,getdents64,write,sendto", BINARY];
  const service = box.start(args, { binary: which("strace") });
  await work(service);
  await service.exit();
  // The runtime itself looks at its memory use.
  return box
    .read(trace)
    .split("\n")
    .filter((line) => !/statm|newfstatat\(\d+, ""|write\((?!\d+, "\{)/.test(line));
}

const isUpdate = (line) => line.includes("Update");

test("it is one private file, and those of the first release and of killed services are removed", async () => {
  const box = new Sandbox();
  box.write(".cache/pop-launcher/applications.json", "{}");
  box.write(`${INDEX}.4242-0.tmp`);
  await box.search("zeb");
  expect(readdirSync(box.path(".cache/pop-launcher")).sort()).toEqual(["documents", "index"]);
  expect(statSync(box.path(INDEX)).mode & 0o777).toBe(0o600);
});

test("an entry that was installed, replaced or removed is right in the first list", async () => {
  const { box, paths } = await indexed();
  box.app("zebrafish", "Zebrafish");
  rmSync(paths[1]);
  const service = box.start();
  expect(await service.names("zeb")).toEqual(["Zebra", "Zebrafish"]);
  service.send("Close");
  renameSync(box.app("new", "Zebra II", "store"), paths[0]);
  expect(await service.names("zeb")).toEqual(["Zebra II", "Zebrafish"]);
});

test("an opening that is closed at once leaves the next one its look at the folders", async () => {
  const { box, paths } = await indexed();
  appendFileSync(paths[2], "Name=Ox\n");
  const before = statSync(box.path(INDEX)).mtimeMs;
  const service = box.start();
  await service.ask({ Search: "" }, "Close");
  // The work that follows an answer ends with saving the edit, if Close has not stopped it.
  await eventually(() => statSync(box.path(INDEX)).mtimeMs !== before, 1000).catch(() => {});
  box.app("zebrafish", "Zebrafish");
  expect(await service.names("zebraf")).toContain("Zebrafish");
});

test("an edit in place corrects the list, and Enter then goes by the corrected one", async () => {
  const { box, paths } = await indexed();
  appendFileSync(paths[2], "Name=Zeb\n");
  const service = box.start();
  await service.search("zeb", (rows) => rows.length === 3);
  expect(service.updates.map(names)).toEqual([
    ["Zebu", "Zebra"],
    ["Zeb", "Zebu", "Zebra"],
  ]);
  expect((await service.ask({ Activate: 0 })).DesktopEntry.path).toBe(paths[2]);
});

test("a manifest that was edited in place corrects the help", async () => {
  const box = new Sandbox();
  const manifest = box.scriptPlugin("okapi", "#!/bin/sh");
  await Bun.sleep(50);
  await box.search("?okapi");
  writeFileSync(manifest, box.read(manifest).replace('"okapi"', '"Okapi II"'));
  const service = box.start();
  await service.search("?okapi", (rows) => rows[0].name !== "okapi");
  expect(names(service.updates.at(-1))).toEqual(["Okapi II"]);
});

test("an edit that does not alter the list sends nothing more", async () => {
  const { box, paths } = await indexed();
  appendFileSync(paths[2], "Name=Ox\n");
  const { stdout } = await box.run([], { input: '{"Search":"zeb"}\n' });
  expect(stdout.trim().split("\n")).toHaveLength(1);
  expect(await box.start().names("ox")).toEqual(["Ox"]);
});

test.each([
  ["behind a link on PATH", "linked", "../home/opt/tool"],
  ["below a folder of PATH", "tools/tool", "../bin/tools/tool"],
])("a TryExec that appears %s is noticed", async (_, TryExec, target) => {
  const box = new Sandbox();
  box.link(`${box.bin}/linked`, "../home/opt/tool");
  box.write(`${box.bin}/tools/other`);
  box.app("zebra", { Name: "Zebra", TryExec });
  await Bun.sleep(50);
  expect(await box.names("zebra")).toEqual([]);
  box.write(target, "", 0o755);
  expect(await box.names("zebra")).toEqual(["Zebra"]);
});

test("search prints only the checked list", async () => {
  const { box, paths } = await indexed();
  appendFileSync(paths[0], "Name=Zebra II\n");
  expect(await box.names("zeb")).toEqual(["Zebu", "Zebra II"]);
});

test("a changed setting is right in the first list", async () => {
  const { box } = await indexed();
  box.write(CONFIG, 'hidden = ["Zebu"]');
  expect(await box.start().names("zeb")).toEqual(["Zebra"]);
});

test("wherever it is damaged or cut off, the answer is right", async () => {
  const { box } = await indexed();
  const whole = readFileSync(box.path(INDEX));
  for (const at of [
    0,
    5,
    30,
    ...[1, 2, 3, 4, 5, 6, 7].map((part) => (whole.length * part) >> 3),
    whole.length - 1,
  ]) {
    for (const broken of [whole.subarray(0, at), Uint8Array.from(whole).fill(whole[at] ^ 1, at, at + 1)]) {
      writeFileSync(box.path(INDEX), broken);
      const { stdout, stderr } = await box.run([], { input: '{"Search":"zeb"}\n' });
      expect([names(JSON.parse(stdout).Update), stderr]).toEqual([["Zebu", "Zebra"], ""]);
    }
  }
});

test.skipIf(lacks("strace"))("no entry is looked at before the first answer", async () => {
  const { box } = await indexed();
  const calls = await traced(box, (service) => service.search("zeb"));
  const before = calls.slice(0, calls.findIndex(isUpdate));
  expect(before.some((line) => line.includes('/applications"'))).toBe(true);
  expect(before.filter((line) => line.includes(".desktop"))).toEqual([]);
});

test.skipIf(lacks("strace"))("a keystroke makes no file system call, also after a pause", async () => {
  const { box, paths } = await indexed();
  appendFileSync(paths[2], "Name=Ox\n");
  const written = () => statSync(box.path(INDEX)).mtimeMs;
  const before = written();
  const calls = await traced(box, async (service) => {
    await service.search("");
    // The edit makes the service save the index, which is the last thing that it does unasked.
    await eventually(() => written() !== before);
    await Bun.sleep(1600);
    for (const text of ["z", "ze", "zebar", "ox"]) await service.search(text);
  });
  const updates = calls.flatMap((line, at) => (isUpdate(line) ? at : []));
  expect(updates).toHaveLength(5);
  expect(calls.slice(updates[1], updates.at(-1)).filter((line) => !isUpdate(line))).toEqual([]);
});
