/** Programs as the package's users write them, compiled against its built declarations. */
import { expect, test } from "bun:test";
import { cpSync } from "node:fs";
import { BINARY, lacks, PLUGINS, ROOT, Sandbox, which } from "../support/sandbox.ts";

function project() {
  const box = new Sandbox();
  box.link("node_modules/pop-launcher", ROOT);
  box.link("node_modules/@types", `${ROOT}/node_modules/@types`);
  box.link(`${box.bin}/pop-launcher`, BINARY);
  box.write("package.json", '{"type":"module"}');
  return box;
}

/** Writes a `.js` beside each file, and gives the compiler's complaints. */
async function compile(box, ...files) {
  const options = "--strict --skipLibCheck --module nodenext --target es2022 --types node".split(" ");
  const args = ["--bun", `${ROOT}/node_modules/.bin/tsc`, ...options, ...files];
  const { stdout, stderr } = await box.run(args, { binary: process.execPath, cwd: box.home });
  return stdout + stderr;
}

test("an action may be asynchronous with no annotation, and a wrong outcome is refused", async () => {
  const box = project();
  box.write(
    "a.ts",
    `import { type Item, runPlugin } from "pop-launcher/plugin";
    export const items: Item[] = [
      { name: "", activate: async () => "close" },
      { name: "", async activate() { await null; return "close"; } },
      { name: "", activate: async () => { if (Date.now()) return "close"; } },
      { name: "", activate: async () => {} },
      { name: "", activate: () => Promise.resolve().then(() => "close") },
      { name: "", activate: async () => ({ show: [{ name: "", activate: async () => "close" }] }) },
      { name: "", actions: async () => [{ name: "", activate: async () => "close" }] },
      // @ts-expect-error
      { name: "", activate: async () => "clsoe" },
      // @ts-expect-error
      { name: "", activate: () => ({ fill: 1 }) },
    ];
    await runPlugin({ search: async (text) => [text].map((name) => ({ name, activate: async () => "close" })) });`,
  );
  expect(await compile(box, "a.ts")).toBe("");
});

test.skipIf(lacks("node"))("programs written against the library of d749f5c compile and run", async () => {
  const box = project();
  cpSync(`${ROOT}/tests/fixtures/released/d749f5c/library`, box.home, { recursive: true });
  expect(await compile(box, "plugin.ts", "frontend.ts")).toBe("");
  box.executablePlugin(
    "p",
    `#!/bin/sh\nexec '${which("node")}' ~/plugin.js`,
    'query: (regex: "^p ", isolate: true)',
  );
  const { stdout, stderr } = await box.run([box.path("frontend.js")], { binary: which("node") });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    name: "p one false",
    menu: [{ id: 0, name: "Refill" }],
    answers: ["p done", { Fill: "p again" }, "Close"],
    code: 0,
    valid: true,
  });
});

test.skipIf(lacks("node"))("the manual's first example works as it is printed", async () => {
  const box = new Sandbox();
  box.allow("node");
  box.link(`${PLUGINS}/shout/node_modules/pop-launcher`, ROOT);
  const manual = box.read(`${ROOT}/docs/library.md`);
  box.write(`${PLUGINS}/shout/plugin.ron`, /```ron\n(.*?)```/s.exec(manual)[1]);
  box.write(`${PLUGINS}/shout/shout.mjs`, /```js\n(.*?)```/s.exec(manual)[1], 0o755);
  expect(await box.names("shout hello")).toEqual(["HELLO"]);
});
