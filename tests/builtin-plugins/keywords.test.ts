/** What the built-ins behind a keyword have in common. */
import { expect, test } from "bun:test";
import { CONFIG, names, PLUGINS, Sandbox } from "../support/sandbox.ts";

const KEYWORDS = { emoji: "emoji", clipboard: "clip", processes: "kill", ssh: "ssh" };
const ANSWER = `#!/bin/sh
while read -r line; do case $line in *Search*)
  echo '{"Append":{"id":0,"name":"mine","description":""}}'; echo '"Finished"';; esac; done`;
const SCRIPT = `#!/bin/sh\necho '{"results":[{"title":"mine","command":"true"}]}'`;

function withHosts() {
  const box = new Sandbox();
  box.write(".ssh/config", "Host rocket\n");
  return box;
}

test("each is known to ?, and can be turned off", async () => {
  const box = withHosts();
  const service = box.start();
  for (const word of Object.values(KEYWORDS))
    expect(await service.pick(`?${word}`)).toEqual({ Fill: `${word} ` });
  box.write(CONFIG, `disabled = ${JSON.stringify(Object.keys(KEYWORDS))}`);
  for (const word of Object.values(KEYWORDS))
    expect((await box.names(`${word} rocket`)).filter((name) => !name.includes(word))).toEqual([]);
});

test("a keyword alone has its list below the names that it starts, and above the applications that it describes", async () => {
  const box = withHosts();
  box.app("clips", "Clip Studio");
  box.app("putty", { Name: "PuTTY", Keywords: "ssh;" });
  expect(await box.names("ssh")).toEqual(["rocket", "PuTTY"]);
  expect(await box.names("clip")).toEqual(["Clip Studio", "No clipboard manager is running"]);
});

test("an application that the whole text names stands above a keyword's list, and no other does", async () => {
  const box = withHosts();
  box.app("clips", "Clip Studio");
  box.app("characters", { Name: "Characters", GenericName: "Character Map" });
  box.app("rocket", "Rocket");
  expect(await box.names("clip stu")).toEqual(["Clip Studio", "No clipboard manager is running"]);
  expect(await box.names("clip s")).toEqual(["No clipboard manager is running"]);
  expect((await box.names("emoji picker"))[0]).toBe("Characters");
  for (const word of Object.values(KEYWORDS))
    expect(await box.names(`${word} rocket`)).not.toContain("Rocket");
});

for (const [id, word] of Object.entries(KEYWORDS)) {
  const kinds = {
    isolated: (box, folder) =>
      box.executablePlugin(folder, ANSWER, `query: (regex: "^(${word}|zz)\\\\s.*", isolate: true)`),
    sharing: (box, folder) =>
      box.executablePlugin(folder, ANSWER, `query: (regex: "^${word} ", help: "${word} ")`),
    script: (box, folder) => box.scriptPlugin(folder, SCRIPT, { triggers: ["zz ", `${word} `] }),
  };
  test(`a user's plugin keeps "${word}", in a folder named ${id} or any other`, async () => {
    for (const [kind, install] of Object.entries(kinds)) {
      for (const folder of [id, "other"]) {
        const box = withHosts();
        install(box, folder);
        const service = box.start();
        const alone = await service.search(word);
        const found = names(await service.search(`${word} rocket`, (rows) => names(rows).includes("mine")));
        const strangers = names(alone).filter((name) => name !== folder && !name.includes(word));
        expect({ kind, folder, found, strangers }).toEqual({ kind, folder, found: ["mine"], strangers: [] });
      }
    }
  });
}

test("install leaves a user's plugin of the same name as it is", async () => {
  const box = new Sandbox();
  box.executablePlugin("emoji", ANSWER, 'query: (regex: "^emoji ", isolate: true)');
  box.scriptPlugin("clipboard", SCRIPT, { triggers: ["clip "] });
  const manifest = box.read(`${PLUGINS}/emoji/plugin.ron`);
  expect((await box.run(["install"])).status).toBe(0);
  expect(box.read(`${PLUGINS}/emoji/plugin.ron`)).toBe(manifest);
  for (const text of ["emoji rocket", "clip x"]) expect(await box.names(text)).toEqual(["mine"]);
});

test("a keyword can be changed", async () => {
  const box = new Sandbox();
  box.write(`${PLUGINS}/emoji/plugin.ron`, '(name: "Emoji", description: "", query: (regex: "^e "))');
  expect((await box.names("e rocket"))[0]).toBe("🚀  rocket");
});
