/** Finding an application by what it is for, by another name, and in other letters. */
import { describe, expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";
import { APPLICATIONS } from "./applications.ts";

function machine(env = {}, more = []) {
  const box = new Sandbox(env);
  for (const keys of [...APPLICATIONS, ...more]) box.app(keys.Name.replaceAll(" ", ""), keys);
  return box;
}

/** The first row for each text, from the files and then from the index. */
async function expectFirsts(box, firsts) {
  for (const source of ["files", "index"]) {
    const service = box.start();
    await service.search("t", (rows) => rows.length > 0);
    const found = {};
    for (const text of Object.keys(firsts)) found[text] = (await service.names(text))[0] ?? null;
    expect({ source, found }).toEqual({ source, found: firsts });
    await service.exit();
  }
}

test.each([
  [
    "a purpose, before a name that has the word",
    { writer: "Acme Writer", sound: "Volume Control", svg: "Nib" },
  ],
  ["a kind of file", { mkv: "Reel", pdf: "Leaf", xlsx: "Acme Grid", farb: "Easel" }],
  [
    "an everyday word",
    { wifi: "Connections", unzip: "Cellar", "dark mode": "Appearance", "crop a picture": "Easel" },
  ],
  [
    "another program's name",
    { notepad: "Quillpad", finder: "Dolphin", photoshop: "Easel", winrar: "Cellar" },
  ],
  [
    "a word's other form",
    { partitioning: "Slicewise", printers: "Print Settings", "editing photos": "Easel", knitting: "Knitter" },
  ],
  [
    "one word too many",
    { "pdf reader": "Leaf", "open firefox": "Firefox", "ms excel": "Acme Grid", "steam deck": "Steam" },
  ],
  ["spaces", { "thunder bird": "Thunderbird", systemmonitor: "System Monitor", "spread sheet": "Acme Grid" }],
  [
    "slips, and spelling by sound",
    { thudnerbrid: "Thunderbird", apperence: "Appearance", dolfin: "Dolphin", exel: "Acme Grid" },
  ],
  ["a brand by its sound", { стим: "Steam", スポティファイ: "Spotify", 파이어폭스: "Firefox" }],
  [
    "another layout",
    { σποτιφυ: "Spotify", כןרקכםס: "Firefox", سفثشة: "Steam", بهقثبخط: "Firefox", ㄴㅅㄷ므: "Steam" },
  ],
  [
    "nothing for gibberish",
    { asdfgh: null, rtrt: null, qwerty: null, glarp: null, "steam zzz": null, snarfle: null, ー: null },
  ],
])("%s", (_kind, firsts) => expectFirsts(machine(), firsts));

test("a name that only borrows the word is still listed", async () => {
  const box = machine({}, [{ Name: "Sound" }]);
  expect(await box.names("sound")).toEqual(["Sound", "Volume Control", "Sound Converter"]);
});

test.each([
  [
    "de_DE",
    { stricker: "Musterstricker", systemueberwachung: "Systemüberwachung", drucker: "Print Settings" },
  ],
  [
    "ru_RU",
    {
      vyazanie: "Вязание",
      dzpfybt: "Вязание",
      вязания: "Вязание",
      nastrojki: "Настройки",
      почта: "Thunderbird",
    },
  ],
  ["el_GR", { pleximo: "Πλέξιμο", ΠΛΕΞΙΜΟ: "Πλέξιμο" }],
  ["zh_CN", { bianzhi: "编织", bz: "编织", zhongduan: "终端", liulanqi: "Firefox" }],
  [
    "ja_JP",
    {
      sekkei: "模様設計",
      もよう: "模様設計",
      dentaku: "電卓",
      "ta-minaru": "ターミナル",
      たーみなる: "ターミナル",
    },
  ],
  ["ko_KR", { ㄸㄱㅈ: "뜨개질", Emrowlf: "뜨개질", rPtksrl: "계산기", 곗: "계산기", gyesangi: "계산기" }],
])("in the letters that people type, in %s", (LANG, firsts) => expectFirsts(machine({ LANG }), firsts));

test("the real program wins where it is installed", () =>
  expectFirsts(machine({}, [{ Name: "Adobe Photoshop 2024" }]), { photoshop: "Adobe Photoshop 2024" }));

test("so does one whose name is typed in part, and with a space", () =>
  expectFirsts(
    machine({}, [{ Name: "Sublime Text" }, { Name: "Forge", Categories: "Development;IDE;TextEditor;" }]),
    { "sub lime": "Sublime Text" },
  ));

test("the desktop's own application wins a tie", async () => {
  const apps = [{ Name: "Yak One" }, { Name: "Yak of KDE", Categories: "KDE;" }];
  await expectFirsts(machine({ XDG_CURRENT_DESKTOP: "KDE" }, apps), { yak: "Yak of KDE" });
  await expectFirsts(machine({ XDG_CURRENT_DESKTOP: "GNOME" }, apps), { yak: "Yak One" });
});

describe("mimeapps.list", () => {
  const defaults = (ids) => `[Default Applications]\nvideo/mp4=${ids}\n`;
  test.each([
    ["none", {}, "Reel"],
    ["a default", { "mimeapps.list": defaults("Projector.desktop") }, "Projector"],
    [
      "the first that is installed",
      { "mimeapps.list": defaults("gone.desktop;Projector.desktop;Reel.desktop;") },
      "Projector",
    ],
    [
      "the desktop's own file first",
      { "mimeapps.list": defaults("Reel.desktop"), "xfce-mimeapps.list": defaults("Projector.desktop") },
      "Projector",
    ],
    ["another desktop's file", { "kde-mimeapps.list": defaults("Projector.desktop") }, "Reel"],
    [
      "a removed association",
      { "mimeapps.list": "[Removed Associations]\nvideo/mp4=Reel.desktop;\n" },
      "Projector",
    ],
  ])("%s", async (_case, files, first) => {
    const box = machine({ XDG_CURRENT_DESKTOP: "XFCE" });
    for (const [name, text] of Object.entries(files)) box.write(`.config/${name}`, text);
    await expectFirsts(box, { mp4: first, movie: first });
  });

  test("a new default counts at the next start", async () => {
    const box = machine();
    expect((await box.names("movie"))[0]).toBe("Reel");
    box.write(".config/mimeapps.list", defaults("Projector.desktop"));
    expect((await box.names("movie"))[0]).toBe("Projector");
  });
});

test("no loose match reaches a power action", async () => {
  const box = machine({ LANG: "en_US" });
  box.stub("systemctl");
  const service = box.start();
  expect(await service.names("restart")).toContain("Restart");
  for (const text of ["restrat", "куыефке", "рестарт", "restarting", "restart banana", "re start", "rstrt"])
    expect([text, await service.names(text)]).toEqual([text, expect.not.arrayContaining(["Restart"])]);
});

test.each(
  [
    ["movie", "a purpose or kind of file that it is for"],
    ["notepad", "another name for what it does"],
    ["stricker", "part of a compound word", "de_DE"],
    ["open firefox", "without the filler"],
    ["vyaz", "its text in other letters", "ru_RU"],
    ["ыеуфь", "other keyboard layout"],
    ["стим", "sounds like its name"],
    ["steam deck", "all the words but one"],
  ].map(([text, reason, LANG = "en_US"]) => [text, reason, LANG]),
)("--explain says why %s matches", async (text, reason, LANG) => {
  expect((await machine({ LANG }).run(["search", "--explain", text])).stdout).toContain(reason);
});

test("no application is guessed for what is more likely a file's name", async () => {
  const box = machine({}, [{ Name: "Coins", Categories: "Office;Finance;" }]);
  await expectFirsts(box, {
    "invoice october": null,
    "budget 2024": null,
    "zebra.pdf": null,
    invoice: "Coins",
    "budget planner": "Coins",
  });
});
