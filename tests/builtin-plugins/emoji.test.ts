import { expect, test } from "bun:test";
import { PHRASES } from "../../src/text/phrases/index.ts";
import { CONFIG, eventually, HISTORY, NASTY, names, Sandbox } from "../support/sandbox.ts";

const characters = (rows) => rows.map((row) => row.description);
const THUMBS = ["👍🏻", "👍🏼", "👍🏽", "👍🏾", "👍🏿"];

test("the obvious emoji or symbol comes first", async () => {
  const service = new Sandbox().start();
  const expected = {
    name: {
      rocket: "🚀",
      "Red Heart": "❤️",
      piñata: "🪅",
      pinata: "🪅",
      "traffic light": "🚥",
      germany: "🇩🇪",
    },
    everyday: { thanks: "🙏", laugh: "😂", heart: "❤️", done: "✅", coffee: "☕", arrow: "➡️", idea: "💡" },
    association: { cuddle: "🫂", "swiss flag": "🇨🇭" },
    code: { ":tada:": "🎉", "+1": "👍", "-1": "👎", thumbsup: "👍", ":)": "🙂", "<3": "❤️", "🚀": "🚀" },
    form: {
      rockets: "🚀",
      cherry: "🍒",
      hugged: "🤗",
      fishing: "🎣",
      "heart blue": "💙",
      "grey heart": "🩶",
    },
    start: { th: "👍", rocke: "🚀", "flag ger": "🇩🇪" },
    near: { rokcet: "🚀", "thums up": "👍", "degree sign": "°", "happy dog": "🐶" },
    symbol: { "em dash": "—", "not equal": "≠", euro: "€", lambda: "λ", "rightwards arrow": "→" },
  };
  for (const [kind, cases] of Object.entries(expected)) {
    const found = {};
    for (const text of Object.keys(cases)) found[text] = characters(await service.search(`emoji ${text}`))[0];
    expect({ [kind]: found }).toEqual({ [kind]: cases });
  }
  for (const text of ["zzqqy", "rocket zzqqy", "campfier", NASTY, "\\(["])
    expect(await service.names(`emoji ${text}`)).toEqual([]);
});

test("Enter copies, and the pick comes first from then on", async () => {
  const box = new Sandbox();
  const copied = box.clipboard();
  const service = box.start();
  expect(await service.pick("emoji heart", "💙  blue heart")).toBe("Close");
  expect(await copied()).toBe("💙");
  await eventually(() => box.has(HISTORY));
  for (const text of ["emoji heart", "emoji ", "emoji"])
    expect((await box.names(text))[0]).toBe("💙  blue heart");
  box.write(CONFIG, "history = false");
  expect((await box.names("emoji heart"))[0]).toBe("❤️  red heart");
});

test("skin tones are in the list, after Tab, by name and in the menu", async () => {
  const box = new Sandbox();
  const copied = box.clipboard();
  const service = box.start();
  expect(characters(await service.search("emoji thumbs up"))).toEqual(["👍", ...THUMBS]);
  const { Fill } = await service.ask({ Complete: 0 });
  expect(characters(await service.search(Fill))).toEqual(THUMBS);
  expect(characters(await service.search("emoji thumbs up medium-dark"))).toEqual(["👍🏾"]);
  const full = await service.search("emoji hand");
  expect(names(full).at(-1)).toBe("✋  Skin tones of raised hand");
  expect(characters((await service.ask({ Activate: full.length - 1 })).Update)).toHaveLength(5);
  await service.search("emoji wave");
  expect(await service.choose(0, "👋🏿  waving hand: dark skin tone")).toBe("Close");
  expect(await copied()).toBe("👋🏿");
  expect(characters(await service.search("emoji wave"))[0]).toBe("👋🏿");
});

test("a picked tone comes first for other words too", async () => {
  const box = new Sandbox();
  box.clipboard();
  await box.start().pick("emoji thumbs up medium");
  await eventually(() => expect(box.read(HISTORY)).toContain("👍🏽"));
  expect(characters(await box.search("emoji like")).slice(0, 2)).toEqual(["👍🏽", "👍"]);
});

const TRANSLATED = {
  ar_EG: { صاروخ: "🚀", ألمانيا: "🇩🇪" },
  de_DE: { Rakete: "🚀", huhn: "🐔", "daumen hoch": "👍", raktee: "🚀", österreich: "🇦🇹" },
  es_MX: { cohete: "🚀", "corazon rojo": "❤️" },
  fr_FR: { poulet: "🐔", chat: "🐈", "coeur rouge": "❤️", fusee: "🚀", "drapeau allemagne": "🇩🇪", pain: "🍞" },
  hi_IN: { रॉकेट: "🚀" },
  id_ID: { roket: "🚀" },
  it_IT: { razzo: "🚀" },
  ja_JP: { ロケット: "🚀", ろけっと: "🚀", 寿司: "🍣" },
  ko_KR: { 로켓: "🚀", 로케: "🚀" },
  pl_PL: { rakieta: "🚀", zolw: "🐢" },
  pt_BR: { foguete: "🚀" },
  ru_RU: { ракета: "🚀", РАКЕТ: "🚀" },
  tr_TR: { kaplumbaga: "🐢" },
  zh_CN: { 火箭: "🚀", 猫: "🐈", 向上箭头: "⬆️" },
  zh_TW: { 火箭: "🚀", 貓: expect.stringMatching(/🐈|🐱/) },
  zh_HK: { 企鵝: "🐧" },
};

test("every language of the phrases has its case here", () => {
  for (const language of PHRASES.keys())
    expect(Object.keys(TRANSLATED).some((locale) => locale.startsWith(language))).toBe(true);
});

test.each(Object.keys(TRANSLATED))(
  "in %s an emoji has that language's names, and keeps the English",
  async (locale) => {
    const service = new Sandbox({ LANG: `${locale}.UTF-8` }).start();
    const expected = { ...TRANSLATED[locale], "thumbs up": "👍", ":tada:": "🎉" };
    const found = {};
    for (const text of Object.keys(expected))
      found[text] = characters(await service.search(`emoji ${text}`))[0];
    expect(found).toEqual(expected);
  },
);

test("only the user's first language counts, and names the rows", async () => {
  const box = new Sandbox({ LANG: "fr_FR.UTF-8" });
  expect((await box.names("emoji rocket"))[0]).toBe("🚀  fusée");
  expect(await box.names("emoji foguete")).toEqual([]);
  for (const env of [{ LANGUAGE: "en_GB:fr" }, { LANG: "fi_FI.UTF-8" }]) {
    expect((await box.names("emoji rocket", env))[0]).toBe("🚀  rocket");
    expect(characters(await box.search("emoji poulet", env))).not.toContain("🐔");
  }
  const service = box.start();
  await service.search("emoji thumbs up");
  const { Fill } = await service.ask({ Complete: 0 });
  expect(characters(await service.search(Fill))).toEqual(THUMBS);
});
