import { describe, expect, test } from "bun:test";
import { PHRASES } from "../../src/text/phrases/index.ts";
import { CONFIG, eventually, HISTORY, Sandbox } from "../support/sandbox.ts";

/** Hibernate is a row only where logind allows it. */
const NOT_ROWS = ["Hibernate", "Set Volume", "Confirm", "Cancel"];

function machine(LANG) {
  const box = new Sandbox({ LANG });
  for (const tool of ["wpctl", "system76-power", "systemctl", "loginctl"]) box.stub(tool);
  return box;
}

describe("the built-in rows in other languages", () => {
  test.each([...PHRASES])(
    "%s: each is first for both its names, and found by its words",
    async (language, phrases) => {
      const service = machine(`${language}.UTF-8`).start();
      for (const [english, [name, , ...words]] of Object.entries(phrases)) {
        if (NOT_ROWS.includes(english)) continue;
        for (const text of [name, english])
          expect([text, (await service.names(text))[0]]).toEqual([text, name]);
        for (const word of words)
          expect([word, await service.names(word)]).toEqual([word, expect.arrayContaining([name])]);
      }
      const [setting, , ...words] = phrases["Set Volume"];
      for (const word of ["volume", ...words])
        expect((await service.names(`${word} 40`))[0]).toBe(setting.replace("{}", "40"));
      expect((await service.names("reboot"))[0]).toBe(phrases.Restart[0]);
    },
  );

  test.each([
    [{ LANG: "pt_BR.UTF-8" }, "Bloquear"],
    [{ LANG: "zh_CN.UTF-8" }, "锁屏"],
    [{ LANG: "zh_TW.UTF-8" }, "鎖定"],
    [{ LANGUAGE: "eu:es" }, "Bloquear"],
    [{ LANGUAGE: "en_GB:de" }, "Lock"],
    [{ LANG: "fi_FI.UTF-8" }, "Lock"],
  ])("%j calls Lock %s, whatever language was used before", async (env, name) => {
    const box = new Sandbox();
    const earlier = box.start([], { env: { LANG: "de_DE.UTF-8" } });
    await earlier.search("lock");
    await earlier.exit();
    expect(await box.names("lock", env)).toEqual([name]);
  });

  test("power rows stay strict", async () => {
    const service = machine("de_DE.UTF-8").start();
    for (const text of ["nuestart", "neustrat", "eustart", "asschalten", "fahren", "rechner", "abmledn"])
      expect([text, await service.names(text)]).toEqual([text, []]);
  });

  test.each([false, true])(
    "history and settings go by the English name (a stand-in: %p)",
    async (standIn) => {
      const box = machine("de_DE.UTF-8");
      for (const name of standIn ? ["Enter BIOS", "Restart"] : [])
        box.write(`.local/share/pop-launcher/scripts/${name}`, `# name: ${name}\nsystemctl reboot\n`);
      box.write(CONFIG, 'hidden = ["Enter BIOS", "Volume Up"]\n[aliases]\nzz = "Restart"');
      const service = box.start();
      expect(await service.names("bios")).toEqual([]);
      expect(await service.names("erhöhen")).toEqual([]);
      expect(await service.names("zz")).toEqual(["Neustart"]);
      const { Update } = await service.pick("neustart");
      expect(Update).toMatchObject([
        { description: expect.stringContaining("bestätigen") },
        { name: "Abbrechen" },
      ]);
      await service.ask({ Activate: 0 });
      await eventually(() => expect(box.read(HISTORY)).toContain("scripts:Restart"));
    },
  );
});
