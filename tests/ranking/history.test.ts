import { describe, expect, test } from "bun:test";
import { readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { nameHash } from "../../src/ranking/history/name-hash.ts";
import { CONFIG, eventually, HISTORY, Sandbox } from "../support/sandbox.ts";

const DAY = 24 * 60 * 60;

function machine(...apps) {
  const box = new Sandbox();
  for (const name of apps) box.app(name.replaceAll(" ", ""), name);
  return box;
}

const picksOf = (box) => JSON.parse(box.read(HISTORY)).picks;
const pickOf = (name, more = {}) => ({
  key: `${name}.desktop`,
  name,
  count: 9,
  last: Math.floor(Date.now() / 1000),
  uses: 9,
  texts: [],
  ...more,
});

test("picks are remembered for the text that was typed", async () => {
  const box = machine("Zora", "Zorglub", "Zo");
  const service = box.start();
  await service.pick("z", "Zora");
  await service.pick("zor", "Zorglub");
  await service.pick("zor", "Zorglub");
  await service.exit();
  expect((await box.names("zor"))[0]).toBe("Zorglub");
  expect((await box.names("z"))[0]).toBe("Zora");
  expect((await box.names("zo"))[0]).toBe("Zo");
  expect(statSync(box.path(HISTORY)).mode & 0o777).toBe(0o600);
});

describe("a pick carries to fewer letters", () => {
  /** `picks` are text, name and how often. The first rows come from a new process each, and from this one. */
  async function firstsAfter(picks, texts) {
    const box = machine("Dia", "Discord", "Disks", "Dizzy", "Dizzy Two");
    const service = box.start();
    for (const [text, name, times = 1] of picks)
      for (let at = 0; at < times; at++) await service.pick(text, name);
    const firsts = [];
    for (const text of texts) firsts.push((await service.names(text))[0]);
    await service.exit();
    expect(await Promise.all(texts.map(async (text) => (await box.names(text))[0]))).toEqual(firsts);
    return firsts;
  }

  test.each([
    ["past a popular name", "dizz Dizzy 1", { diz: "Dizzy", di: "Dizzy", d: "Dizzy", dis: "Discord" }],
    ["and the latest of equals wins", "disc Discord 1, dizz Dizzy 1", { d: "Dizzy", dis: "Discord" }],
    ["but not past what was picked more", "disc Discord 2, dizz Dizzy 1", { d: "Discord", diz: "Dizzy" }],
    ["or a habit for that text", "d Dia 2, disc Discord 9", { d: "Dia", di: "Discord" }],
    ["or a daily habit with fewer letters", "d Dizzy 12, disc Discord 1", { di: "Dizzy", dis: "Discord" }],
  ])("%s", async (_rule, written, firsts) => {
    const picks = written.split(", ").map((pick) => pick.split(" "));
    expect(await firstsAfter(picks, Object.keys(firsts))).toEqual(Object.values(firsts));
  });

  test("or an exact name", async () => {
    expect(await firstsAfter([["dizzy t", "Dizzy Two", 3]], ["dizzy", "dizz"])).toEqual([
      "Dizzy",
      "Dizzy Two",
    ]);
  });
});

test("two picks overturn a long habit", async () => {
  const service = machine("Zora", "Zorglub").start();
  for (let times = 0; times < 20; times++) await service.pick("zor", "Zora");
  for (let times = 0; times < 2; times++) await service.pick("zor", "Zorglub");
  expect(await service.names("zor")).toEqual(["Zorglub", "Zora"]);
});

test("a version 1 file opens, and old habits in it have faded", async () => {
  const box = machine("Zora", "Zorglub");
  const withAge = (days) =>
    JSON.stringify({
      version: 1,
      picks: [pickOf("Zorglub", { last: Math.floor(Date.now() / 1000) - days * DAY, texts: [["zor", 2.4]] })],
    });
  box.write(HISTORY, withAge(3));
  expect(await box.names("zor")).toEqual(["Zorglub", "Zora"]);
  box.write(HISTORY, withAge(400));
  expect(await box.names("zor")).toEqual(["Zora", "Zorglub"]);
});

test("only applications, scripts and rows that ask for it are recorded", async () => {
  const box = machine("Zora");
  const handlers = (more) =>
    `def Search(q): send(row(0, q + " row"${more}), "Finished")\ndef Activate(id): send("Close")`;
  box.plugin("secret", handlers(""), 'query: (regex: "^secret", isolate: true)');
  box.plugin("top", handlers(""), 'query: (regex: "^top", isolate: true), history: true');
  box.plugin("inner", handlers(""), 'query: (regex: "^inner", isolate: true, history: true)');
  box.plugin("exec", handlers(', exec="x"'), 'query: (regex: "^exec", isolate: true)');
  for (const tool of ["loginctl", "xdg-open"]) box.stub(tool);
  box.write("private.txt");
  const service = box.start();
  for (const text of ["secret", "top", "inner", "exec", "zora", "lock", "=1+1", "~/private", "ddg private"])
    await service.pick(text);
  expect(picksOf(box).map(({ name }) => name)).toEqual(["top row", "inner row", "exec row", "Zora", "Lock"]);
});

test("with history off nothing is stored or used", async () => {
  const box = machine("Zora", "Zorglub");
  const stored = JSON.stringify({ version: 1, picks: [pickOf("Zorglub")] });
  box.write(HISTORY, stored);
  box.write(CONFIG, "history = false");
  const service = box.start();
  expect((await service.pick("zor")).DesktopEntry.path).toEndWith("/Zora.desktop");
  await service.exit();
  expect(box.read(HISTORY)).toBe(stored);
});

test("the file is bounded, and keeps the newest pick", async () => {
  const box = machine("Zora");
  box.write(
    HISTORY,
    JSON.stringify({ version: 1, picks: Array.from({ length: 700 }, (_, at) => pickOf(`Old${at}`)) }),
  );
  await box.start().pick("zora");
  await eventually(() => expect(picksOf(box)).toHaveLength(500));
  expect(picksOf(box).at(-1).name).toBe("Zora");
});

test("a damaged file is set aside", async () => {
  const box = machine("Zora");
  box.write(HISTORY, '{"version":1,"picks":[{"ke');
  const service = box.start();
  await service.pick("zora");
  await service.exit();
  const aside = readdirSync(dirname(box.path(HISTORY))).find((name) => name.includes("damaged"));
  expect(box.read(`${dirname(HISTORY)}/${aside}`)).toBe('{"version":1,"picks":[{"ke');
  expect(picksOf(box)).toHaveLength(1);
});

test("a file from a newer version is left alone", async () => {
  const box = machine("Zora");
  box.write(HISTORY, '{"version":2,"other":true}');
  const service = box.start();
  expect(await service.pick("zora")).toHaveProperty("DesktopEntry");
  await service.exit();
  expect((await box.run(["history", "clear"])).status).toBe(1);
  expect(box.read(HISTORY)).toBe('{"version":2,"other":true}');
  expect(box.log).toContain("newer pop-launcher");
});

test("the original's history is the start, until ours is cleared", async () => {
  const box = machine("Quaffle", "Quad", "Quads", "Zora");
  const original = `[{"${nameHash("Quaffle")}": 12}, [17, ${nameHash("Quaffle")}]]`;
  box.write(".cache/pop-launcher/recent", original);
  expect(await box.names("q")).toEqual(["Quaffle", "Quad", "Quads"]);
  const service = box.start();
  await service.pick("zora");
  await service.exit();
  expect((await box.names("q"))[0]).toBe("Quaffle");
  expect((await box.run(["history"])).stdout).toMatch(/Zora +1 .* zora /);
  expect((await box.run(["history", "clear"])).status).toBe(0);
  expect((await box.names("q"))[0]).toBe("Quad");
  expect((await box.run(["history"])).stdout).toBe("Nothing has been picked yet.\n");
  expect(box.read(".cache/pop-launcher/recent")).toBe(original);
});

test.each([
  ["", "3476900567878811119"],
  ["Firefox", "310333640445932371"],
  ["Terminal", "18257530925172862435"],
  ["Visual Studio Code", "4314864933297606346"],
  ["Настройки 設定", "6738559642684931042"],
])("the key of %j is that of Rust's DefaultHasher", (name, hash) => expect(nameHash(name)).toBe(hash));

test("two services at once lose none of each other's picks", async () => {
  const box = machine("Yak", "Zora");
  await Promise.all(
    ["yak", "zora", "zora"].map(async (text) => {
      const service = box.start();
      for (let times = 0; times < 40; times++) await service.pick(text);
      await service.exit();
    }),
  );
  expect(Object.fromEntries(picksOf(box).map(({ name, count }) => [name, count]))).toEqual({
    Yak: 40,
    Zora: 80,
  });
});

test("200 kills while history is written leave a file that opens, with every saved pick", async () => {
  const box = machine("Yak", "Zora");
  const count = (name) =>
    box.has(HISTORY) ? (picksOf(box).find((pick) => pick.name === name)?.count ?? 0) : 0;
  await Promise.all(
    ["Yak", "Zora"].map(async (name) => {
      for (let kill = 0; kill < 100; kill++) {
        const service = box.start();
        await service.search(name);
        service.send(...Array(20).fill({ Activate: 0 }));
        // On a busy machine, every kill could come before the first write.
        if (kill === 0) await eventually(() => count(name) > 0);
        await Bun.sleep((kill * 7) % 23);
        const saved = count(name);
        service.child.kill("SIGKILL");
        await service.child.exited;
        expect(count(name)).toBeGreaterThanOrEqual(saved);
      }
    }),
  );
  expect(count("Yak")).toBeGreaterThan(0);
  expect((await box.run(["history"])).status).toBe(0);
  expect(
    readdirSync(dirname(box.path(HISTORY))).filter((name) => !/^history\.json(\.tmp)?$/.test(name)),
  ).toEqual([]);
}, 120_000);
